// The lessons whose sounds the student has lately got wrong, kept in this browser.

import { keep, kept } from "../practice/storage.js";

export const WEAK_SOUNDS = "uccara.sounds";
const RIGHT_TRIES = 2; // in a row, after which a sound is no longer weak

/** By lesson, the right tries that are still owed. */
const owed = () => ({ ...kept(WEAK_SOUNDS) });

let beforeTake = {};

function note(topic, tries) {
  const all = { ...owed(), [topic]: tries };
  keep(WEAK_SOUNDS, Object.fromEntries(Object.entries(all).filter(([, count]) => count > 0)));
  showWeak();
}

/** The topics of one recording: those with a slip, and those that were checked and had none. */
export function noteTake(slipped, right) {
  beforeTake = owed();
  for (const topic of right) note(topic, beforeTake[topic] - 1);
  for (const topic of slipped) note(topic, RIGHT_TRIES);
}

/** A slip that the student denies counts for nothing. */
export function noteOverruled(topic, isOverruled) {
  note(topic, isOverruled ? beforeTake[topic] : RIGHT_TRIES);
}

/** Marks the weak lessons in any list of them, and returns their items. */
export function showWeak() {
  const all = owed();
  const items = [...document.querySelectorAll("li[data-lesson]")];
  const weak = items.filter((item) => all[item.dataset.lesson] > 0);
  for (const item of items) item.querySelector(".weak").hidden = !weak.includes(item);
  const count = document.getElementById("weak-here");
  if (count) Object.assign(count, { hidden: !weak.length, textContent: `${weak.length} to work on` });
  return weak;
}
