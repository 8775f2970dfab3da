// The builder: its forms, its list of verses, and the buttons that fill a field in.

import { showTrouble } from "../site.js";
import { announceChange, ask, whyRefused } from "./changes.js";
import { afterSaving } from "./page.js";
import "./presets.js";
import { resumeAll } from "./resume.js";

const PREVIEW_RETRY = 3000;

async function copy(button) {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  // A classroom server on plain HTTP has no clipboard API.
  const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
  if (!copied && !document.execCommand("copy")) return;
  button.textContent = "Copied";
  setTimeout(() => {
    button.textContent = "Copy";
  }, 2000);
}

/** Puts the server's suggestion in one of the verse's fields, for the teacher to correct. */
async function suggest(button) {
  const field = button.closest(".entries > li").querySelector(`[name=${button.dataset.into}]`);
  const before = field.value;
  const reply = await ask(button.dataset.suggest);
  if (reply.status !== 200) return showTrouble(whyRefused(reply));
  if (field.value !== before) return showTrouble("You typed there meanwhile, so it was not filled in.");
  if (button.dataset.clears) field.form.elements[button.dataset.clears].value = "";
  field.closest("details").open = true;
  // Someone typing in another field keeps the caret.
  if (document.activeElement !== field && document.activeElement.matches("textarea, input")) {
    field.value = reply.text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    return;
  }
  field.focus();
  field.select();
  document.execCommand("insertText", false, reply.text); // unlike setting the value, this can be undone
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.matches("[data-copy]")) copy(button);
  if (button?.matches("[data-suggest]")) afterSaving(() => suggest(button));
});
document.addEventListener("change", ({ target }) => target.id === "show-key" && announceChange());

// A preview that was lost on its way is asked for again, quietly: the status line reports an outage.
let previewTimer;
for (const name of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  document.getElementById("preview").addEventListener(name, (event) => {
    if (event.detail.xhr.status && event.detail.xhr.status < 502) return;
    event.preventDefault();
    clearTimeout(previewTimer);
    previewTimer = setTimeout(announceChange, PREVIEW_RETRY);
  });
}

resumeAll();
