// A form that answers as it is typed in: Enter has nothing to send, and what was typed survives a reload.

import { rememberTypedScript, stored } from "./site.js";

document.querySelector("[data-live]").addEventListener("submit", (event) => event.preventDefault());

addEventListener("load", () => {
  for (const field of document.querySelectorAll("[data-draft]")) {
    // A link that fills the form in has a draft of its own, so it never shows an older text instead.
    const key = `${location.pathname}${location.search} ${field.name}`;
    const draft = stored("sessionStorage", key);
    field.addEventListener("input", () => stored("sessionStorage", key, field.value));
    if (draft === null) continue;
    field.value = draft;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
});

// A word's page opens in the script that the word was shown in.
document.addEventListener("click", ({ target }) => {
  const script = target.closest("a")?.closest("[data-typed-script]")?.dataset.typedScript;
  if (script) rememberTypedScript(script);
});
