// What to ask for: a piece of a verse, with the dock's settings.

import { choices } from "./programme.js";

const SETTINGS = ["beat", "pitch", "voice", "svarita", "echo", "drone", "repeat"];
const FROM_THE_CARD = ["text", "scheme", "metre", "blank"];

export const tunes = { typed: "" }; // for every verse that has no data-tune of its own

/** `excerpt` has `first`, `last` and `as_word`, or is null for the whole. */
export function orderFor({ place, part }, card, form, excerpt = null) {
  const { dataset } = card;
  const values = Object.fromEntries([...new FormData(form)].filter(([name]) => SETTINGS.includes(name)));
  values.script = card.closest("[data-script]")?.dataset.script;
  if (part === "verse") {
    for (const name of FROM_THE_CARD) values[name] = dataset[name];
    values.tune = dataset.tune || tunes.typed;
    values.guess = "guess" in dataset && "on";
    values.recording = choices.isTeachers(card) && dataset.recording;
  } else {
    Object.assign(values, { text: place.element?.dataset[part], scheme: "devanagari", blank: dataset.blank });
  }
  const given = Object.entries({ ...values, ...excerpt, part, packed: dataset.packed });
  return new URLSearchParams(given.filter(([, value]) => value || value === 0));
}

/** Changes when the verse is edited. */
export const wordingOf = ({ dataset }) => JSON.stringify([dataset.text, dataset.scheme, dataset.metre, dataset.recording]);
