// What every page does: the Script menu, messages for failed requests, growing text boxes, and closing menus.

const NOTE_WIDTH = 300; // pixels, a little more than a .term-note has
const trouble = document.getElementById("trouble");
let troubleTimer;

export function showTrouble(message) {
  trouble.textContent = message;
  clearTimeout(troubleTimer);
  troubleTimer = setTimeout(() => trouble.replaceChildren(), 12_000);
}

// An empty value removes the cookie.
function setCookie(name, value) {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS, which a classroom's server may lack.
  document.cookie = `${name}=${value}; path=/; max-age=${value ? 31536000 : 0}; samesite=lax`;
}

// Storage may be full or forbidden, and every page works on without it. Reads the key, or writes it if given a value.
export function stored(storage, key, value) {
  try {
    return value === undefined ? window[storage].getItem(key) : window[storage].setItem(key, value);
  } catch {
    return null;
  }
}

export function rememberScript(script) {
  setCookie("script", script);
}

// Until a script is chosen, the other pages follow the one that was last typed in the editor.
export function rememberTypedScript(script) {
  setCookie("typed-script", script);
}

// The server gives its reason as plain text. Anything else came from a proxy or a crash.
const isReason = (contentType) => contentType?.startsWith("text/plain");
export const refusalIn = (xhr) => (isReason(xhr.getResponseHeader("Content-Type")) ? xhr.responseText : null);
export const refusalInFetched = async (response) => (isReason(response.headers.get("Content-Type")) ? response.text() : null);

export function soundTrouble({ error }) {
  return error?.code === MediaError.MEDIA_ERR_DECODE
    ? "This browser could not play the sound. Check that a speaker or headphones are connected."
    : "The sound could not be loaded. Press again to retry.";
}

// Does what field-sizing does, in browsers that lack it, for a box whose style has --grows: yes.
export function fitToText(box) {
  if (CSS.supports("field-sizing", "content")) return;
  const { scrollTop } = box;
  box.style.height = "";
  const grows = getComputedStyle(box).getPropertyValue("--grows").trim() === "yes";
  if (grows && box.scrollHeight > box.clientHeight) box.style.height = `${box.scrollHeight + 2 * box.clientTop}px`;
  box.scrollTop = scrollTop;
}
const fitAll = (within) => within.querySelectorAll("textarea").forEach(fitToText);
document.addEventListener("input", ({ target }) => target.matches("textarea") && fitToText(target));
document.addEventListener("toggle", ({ target }) => fitAll(target), true);
window.addEventListener("load", () => fitAll(document));

// A page that can redraw itself in the new script cancels this event; any other is reloaded.
document.getElementById("script-menu")?.addEventListener("change", ({ target }) => {
  rememberScript(target.value);
  const event = new CustomEvent("uccara:script", { cancelable: true, detail: target.value });
  if (!document.dispatchEvent(event)) return;
  const address = new URL(location.href);
  address.searchParams.delete("script");
  history.replaceState(history.state, "", address);
  location.reload();
});

// A page that shows a failure in its own way cancels the event.
window.addEventListener("htmx:responseError", (event) => {
  if (event.defaultPrevented) return;
  const { xhr } = event.detail;
  showTrouble(refusalIn(xhr) ?? `The server could not answer (error ${xhr.status}). Your text is safe.`);
});
window.addEventListener("htmx:sendError", (event) => {
  if (!event.defaultPrevented) showTrouble("The server cannot be reached. Your text is safe.");
});
trouble.addEventListener("click", () => trouble.replaceChildren());

document.addEventListener("click", ({ target }) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) menu.open = menu.contains(target);
});
document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape") return;
  trouble.replaceChildren();
  if (target.matches(".term")) target.classList.add("dismissed");
  const menu = target.closest("details.menu[open]");
  if (!menu) return;
  menu.open = false;
  menu.querySelector("summary").focus();
});
// An open menu would cover whatever Tab reaches next.
document.addEventListener("focusin", ({ target }) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) menu.open = menu.contains(target);
});
document.addEventListener("focusout", ({ target }) => target.classList?.remove("dismissed"));

// A term near the right edge opens its note to the left.
for (const type of ["focusin", "mouseover"]) {
  document.addEventListener(type, ({ target }) => {
    if (!target.matches?.(".term")) return;
    const room = document.documentElement.clientWidth - target.getBoundingClientRect().left;
    target.classList.toggle("leftward", room < NOTE_WIDTH);
  });
}
