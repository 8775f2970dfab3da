// All the handout pages. Whatever reads the handout or leaves the builder first waits for autosave.

import { showTrouble } from "../site.js";
import { hasUnsaved, saved } from "./changes.js";
import "./drafts.js";
import { download } from "./jobs.js";

export async function afterSaving(action) {
  if (await saved()) action();
  else showTrouble("Some changes are not saved yet. Settle those first, so that they are not lost.");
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
  } else if (control.matches("[data-print]")) window.print();
});

document.addEventListener("submit", (event) => {
  if (!event.target.matches("[data-after-saving]") || !hasUnsaved()) return;
  event.preventDefault();
  afterSaving(() => (event.submitter ?? event.target.querySelector("button")).click());
});

// The Script menu changes nothing here, and its reload would lose a half-typed handout.
document.addEventListener("uccara:script", (event) => event.preventDefault());
