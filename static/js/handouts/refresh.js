// The parts of the builder that only the server writes are marked data-refresh, and are found by their ids.

const lastWritten = new WeakMap();
for (const part of document.querySelectorAll("[data-refresh]")) lastWritten.set(part, part.innerHTML);

export function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/** Takes such parts out of a reply and into the page. One that has not changed is left alone: it may be playing. */
export function refreshFrom(reply) {
  for (const fresh of reply.querySelectorAll("[data-refresh]")) {
    const part = document.getElementById(fresh.id);
    fresh.remove();
    if (!part || (lastWritten.get(part) ?? part.innerHTML) === fresh.innerHTML) continue;
    const hadFocus = part.contains(document.activeElement);
    lastWritten.set(part, fresh.innerHTML);
    if (part.querySelector("details")?.open) fresh.querySelector("details")?.setAttribute("open", "");
    part.replaceChildren(...fresh.childNodes);
    if (hadFocus) (part.querySelector("[data-focus]") ?? part.closest("form")?.querySelector("button"))?.focus();
  }
}
