// What is typed in a form marked data-keep survives a reload, for as long as the tab is open.

const SENT = "handout draft sent";
const keyOf = (field) => `handout draft ${field.form.dataset.keep} ${field.name}`;
const isKept = (field) => field.matches("[data-keep] :is(textarea, input:not([type]))[name]");

function withStorage(use) {
  try {
    use(sessionStorage);
  } catch {
    // Storage is full or forbidden. The text is still in its box.
  }
}

export function forgetDraft(name) {
  withStorage((storage) => {
    for (const key of Object.keys(storage)) if (key.startsWith(`handout draft ${name} `)) storage.removeItem(key);
  });
}

withStorage((storage) => {
  // "New handout" leaves the page when it is sent. Its draft is dropped only once the builder has opened.
  if (storage.getItem(SENT) && document.querySelector(".builder")) forgetDraft(storage.getItem(SENT));
  storage.removeItem(SENT);
  for (const field of [...document.querySelectorAll("[data-keep] [name]")].filter(isKept)) {
    const draft = storage.getItem(keyOf(field));
    if (draft === null || draft === field.value) continue;
    field.value = draft;
    field.closest("details")?.setAttribute("open", "");
  }
});

document.addEventListener("input", ({ target }) => {
  if (isKept(target)) withStorage((storage) => storage.setItem(keyOf(target), target.value));
});
addEventListener("submit", ({ target, defaultPrevented }) => {
  if (target.dataset.keep && !defaultPrevented) withStorage((storage) => storage.setItem(SENT, target.dataset.keep));
});
