// What is typed or ticked in a form marked data-keep stays until it is sent. A tab prefers its own draft to the newest.

import { entriesOf, read, remove, write } from "./storage.js";

const SENT = "handout draft sent";
const STORAGES = ["sessionStorage", "localStorage"];
const KEPT = "[data-keep] :is(textarea, input:not([type]), [type=checkbox])[name]";
const keyOf = (field) => `handout draft ${field.form.dataset.keep} ${field.name}`;
const draftOf = (field) => (field.type === "checkbox" ? String(field.checked) : field.value);

export function forgetDraft(name) {
  for (const storage of STORAGES) for (const [key] of entriesOf(storage, `handout draft ${name} `)) remove(storage, key);
}

// "New handout" leaves the page when it is sent. Its draft is dropped only once the builder has opened.
if (read("sessionStorage", SENT) && document.querySelector(".builder")) forgetDraft(read("sessionStorage", SENT));
remove("sessionStorage", SENT);
for (const field of document.querySelectorAll(KEPT)) {
  const draft = read("sessionStorage", keyOf(field)) ?? read("localStorage", keyOf(field));
  if (draft === null || draft === draftOf(field)) continue;
  if (field.type === "checkbox") field.checked = draft === "true";
  else field.value = draft;
  field.closest("details")?.setAttribute("open", "");
}

document.addEventListener("input", ({ target }) => {
  if (target.matches(KEPT)) for (const storage of STORAGES) write(storage, keyOf(target), draftOf(target));
});
addEventListener("submit", ({ target, defaultPrevented }) => {
  if (target.dataset.keep && !defaultPrevented) write("sessionStorage", SENT, target.dataset.keep);
});
