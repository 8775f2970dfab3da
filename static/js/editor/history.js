// The earlier texts: a short list of records, newest first, which all tabs share.

import { stored } from "../site.js";
import { CHOICES, covers, filled, part } from "./record.js";

const HISTORY = "uccara.history";
const LONE_TEXT = "uccara.earlier-draft"; // where earlier releases kept one text, with no choices
const MOST_ENTRIES = 12;
const MOST_CHARACTERS = 500_000; // leaves room in the browser's storage for the draft
let unstored = []; // entries that storage refused, which last as long as the page

const isEntry = (entry) => typeof entry?.text === "string";
const size = (entries) => entries.reduce((sum, { text }) => sum + text.length, 0);

function readStored() {
  try {
    return JSON.parse(stored("localStorage", HISTORY)).filter(isEntry);
  } catch {
    return [];
  }
}

// Read afresh each time, since another tab may have added to it.
export function earlierTexts() {
  const lone = stored("localStorage", LONE_TEXT);
  const all = [...unstored, ...readStored(), ...(lone ? [{ text: lone }] : [])];
  return all.filter((entry, at) => !all.slice(0, at).some((newer) => covers(newer, entry)));
}

// A text that came by a link and was never changed can be had again, so it goes before any of the user's own.
function trim(entries) {
  while (entries.length > MOST_ENTRIES || (entries.length > 1 && size(entries) > MOST_CHARACTERS)) {
    const linked = entries.findLastIndex((entry) => entry.linked);
    entries.splice(linked > 0 ? linked : -1, 1);
  }
  return entries;
}

// A record that names its `tab` is that tab's draft, and takes the place of the same tab's older one.
export function keep(record) {
  const entry = filled(part(record, ["text", ...CHOICES, "linked", "tab"]));
  const earlier = earlierTexts();
  if (earlier.some((other) => !other.linked && covers(entry, other))) delete entry.linked;
  const others = earlier.filter((other) => !covers(entry, other) && !(entry.tab && entry.tab === other.tab));
  const entries = trim([{ ...entry, time: Date.now() }, ...others]);
  const json = JSON.stringify(entries);
  stored("localStorage", HISTORY, json);
  const isStored = stored("localStorage", HISTORY) === json;
  unstored = isStored ? [] : entries;
  if (isStored) localStorage.removeItem(LONE_TEXT);
}
