// The handout pages. Whatever reads the handout or redraws its forms first waits for autosave.

import { hasUnsaved, saved } from "./autosave.js";
import { download } from "./download.js";
import { showTrouble } from "../site.js";

async function afterSaving(action) {
  if (await saved()) action();
  else showTrouble("Some changes are not saved yet. Settle those first, so that they are not lost.");
}

async function copy(button) {
  const field = document.getElementById(button.dataset.copy);
  field.select();
  // A classroom server on plain HTTP has no clipboard API.
  const copied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
  if (!copied && !document.execCommand("copy")) return;
  button.textContent = "Copied";
  setTimeout(() => (button.textContent = "Copy"), 2000);
}

async function suggestSplit(button) {
  const field = button.form.elements.split;
  const response = await fetch(button.dataset.suggest, { headers: { "HX-Request": "true" } }).catch(() => null);
  if (!response?.ok) return showTrouble("The word split could not be fetched. Please try again.");
  const suggestion = await response.text();
  field.focus();
  field.select();
  document.execCommand("insertText", false, suggestion); // unlike setting the value, this can be undone
}

document.addEventListener("click", (event) => {
  const control = event.target.closest("a, button");
  if (!control || event.ctrlKey || event.metaKey) return;
  if (control.matches("[data-download]")) {
    event.preventDefault();
    const menu = control.closest("details.menu");
    menu?.querySelector("summary").focus();
    afterSaving(() => download(control.href)).then(() => setTimeout(() => menu?.removeAttribute("open")));
  } else if (control.matches("a[data-after-saving]") && hasUnsaved()) {
    event.preventDefault();
    afterSaving(() => location.assign(control.href));
  } else if (control.matches("[data-copy]")) copy(control);
  else if (control.matches("[data-suggest]")) afterSaving(() => suggestSplit(control));
  else if (control.matches("[data-print]")) window.print();
});

document.addEventListener("submit", (event) => {
  if (!event.target.matches("[data-after-saving]") || !hasUnsaved()) return;
  event.preventDefault();
  afterSaving(() => event.target.requestSubmit(event.submitter));
});

// The list of verses is redrawn whole; the verses that were open stay open.
let openEntries = [];
const redrawsList = (detail) => detail.target?.id === "verse-list";

document.addEventListener("htmx:confirm", (event) => {
  if (!redrawsList(event.detail) || !hasUnsaved()) return;
  event.preventDefault();
  const { elt: form, triggeringEvent } = event.detail;
  afterSaving(() => form.requestSubmit(triggeringEvent.submitter));
});
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (!redrawsList(detail) || !detail.shouldSwap) return;
  openEntries = [...detail.target.querySelectorAll("details[open]")].map((entry) => entry.id);
  if (detail.requestConfig.elt.id === "add-verses") detail.requestConfig.elt.reset();
});
document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (target.id !== "verse-list") return;
  for (const id of openEntries) document.getElementById(id)?.setAttribute("open", "");
  if (document.activeElement === document.body) target.focus({ preventScroll: true });
  htmx.trigger(document.body, "handout:changed");
});

document.addEventListener("change", ({ target }) => {
  if (target.id === "show-key") htmx.trigger(document.body, "handout:changed");
});

// The Script menu changes nothing here, and its reload would lose a half-typed handout.
document.addEventListener("uccara:script", (event) => event.preventDefault());
