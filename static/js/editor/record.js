// A record is a text with all that the user has chosen for it. The draft, a link, an earlier text and a step of Undo
// are each a record, so none of them can drop a choice that another keeps.

import { notePickedText } from "./guess.js";
import { form } from "./textbox.js";

export const CHOICES = ["scheme", "metre", "picks", "choices"]; // belong to one text
export const SETTINGS = ["stress", "style", "echo", "roman"]; // stay when the text is replaced
export const FIELDS = ["text", ...CHOICES, ...SETTINGS];

function shownIn(field) {
  if (field.type === "checkbox") return field.checked ? "on" : "";
  return field.value;
}

export const onShow = (names = FIELDS) => Object.fromEntries(names.map((name) => [name, shownIn(form.elements[name])]));
export const part = (record, names) => Object.fromEntries(names.map((name) => [name, record[name] ?? ""]));
export const filled = (record) => Object.fromEntries(Object.entries(record).filter(([name, value]) => value || name === "text"));
export const areAlike = (one, other, names) => names.every((name) => (one[name] ?? "") === (other[name] ?? ""));

// Whether nothing of `other` is lost by having `one` in its place.
export const covers = (one, other) => one.text === other.text && CHOICES.every((name) => !other[name] || other[name] === one[name]);

export const toQuery = (record) => new URLSearchParams(filled(record)).toString();

export function fromQuery(query) {
  const record = Object.fromEntries(new URLSearchParams(query ?? ""));
  return "text" in record ? record : null;
}

export function show(record, names) {
  const { value: choices } = form.elements.choices;
  for (const name of names) {
    const [field, value] = [form.elements[name], record[name] ?? ""];
    // The menu lists the familiar metres, but any can be pinned.
    if (name === "metre" && ![...field.options].some((option) => option.value === value)) field.add(new Option(value, value));
    if (field.type === "checkbox") field.checked = Boolean(value);
    else field.value = value;
    if (field.selectedIndex < 0) field.selectedIndex = 0;
  }
  notePickedText();
  if (form.elements.choices.value !== choices) form.dispatchEvent(new Event("uccara:choices"));
}
