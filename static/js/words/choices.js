// The words that the user has chosen or rejected. Each verdict begins with a checksum of its line, and a colon.
// Those of the text in the box are a field of its form, and travel with it. The browser also remembers the latest
// of every text, and they apply to any line on which the field is silent.

import { form } from "../editor/textbox.js";
import { stored } from "../site.js";

const STORE = "uccara-word-choices";
const MOST_KEPT = 500;
const field = form.elements.choices;

const listed = (text) => text?.split(" ").filter(Boolean) ?? [];
const lineOf = (verdict) => verdict.split(":")[0];
const joined = (verdicts) => [...new Set(verdicts)].slice(-MOST_KEPT).join(" ");
// Read afresh each time, since another tab may have added to it.
const remembered = () => listed(stored("localStorage", STORE));

function onOtherLines(verdicts, named) {
  const lines = new Set(named.map(lineOf));
  return verdicts.filter((verdict) => !lines.has(lineOf(verdict)));
}

export function inForce() {
  const own = listed(field.value);
  return joined([...onOtherLines(remembered(), own), ...own]);
}

// The server says which verdicts it applied. Remembered ones then belong to this text too, and go into its link.
export function adopt(applied) {
  field.value = joined([...listed(field.value), ...listed(applied)]);
}

export function change({ choose, forget }) {
  const added = listed(choose);
  const changed = (verdicts) => joined([...onOtherLines(verdicts, listed(forget)).filter((each) => !added.includes(each)), ...added]);
  stored("localStorage", STORE, changed(remembered()));
  field.value = changed(listed(field.value));
  field.dispatchEvent(new Event("input", { bubbles: true }));
}
