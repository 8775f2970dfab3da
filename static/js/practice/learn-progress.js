// What has been learnt by heart and when it is due again, kept in this browser. Time is counted in calendar days.

import { askToKeep, keep, kept } from "./storage.js";

const NAME = "uccara.learn";
const WAITS = [1, 3, 7, 14, 30, 60, 120]; // days, after each recitation in a row that was right on its day
const DAY = 86_400_000;

function load() {
  const { cards, ways } = kept(NAME) ?? {};
  const usable = Object.entries({ ...cards }).filter(([, card]) => typeof card?.address === "string");
  return { cards: Object.fromEntries(usable), ways: { ...ways } };
}

/** Reads first, because another tab may have moved on. Says whether the change will outlast the page. */
function change(edit) {
  const all = load();
  edit(all);
  return keep(NAME, all);
}

/** Days since 1970 by the local calendar, so that "tomorrow" begins at midnight. */
function today() {
  const now = new Date();
  return Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY;
}

/** By key. A card has an address and a title; `stage` and `step` say where the student left off, and `due` is set once it is learnt. */
export const cards = () => load().cards;
/** The step into a verse from the one before has a card and a schedule of its own. */
export const stepKey = (key) => `${key}:step`;
export const ways = () => load().ways;
export const isLearnt = (card) => Number.isInteger(card?.due);
export const isDue = (card) => isLearnt(card) && card.due <= today();

export function saveWays(chosen) {
  change((all) => Object.assign(all.ways, chosen));
}

export function saveCard(key, fields) {
  change((all) => Object.assign(all.cards, { [key]: { ...all.cards[key], ...fields, changed: Date.now() } }));
  askToKeep();
}

export const addCards = (added) => change((all) => Object.assign(all, { cards: { ...all.cards, ...added } }));

export function forget(key) {
  change((all) => delete all.cards[key]);
}

/** A recitation from memory. One that comes before its day earns no longer wait, but a miss always counts. */
export function noteRecitation(key, isRight) {
  const card = cards()[key];
  if (!isRight) return saveCard(key, isLearnt(card) ? { streak: 0, due: today() } : {});
  if (isLearnt(card) && !isDue(card)) return;
  const streak = Number.isInteger(card?.streak) ? card.streak : 0;
  saveCard(key, { streak: streak + 1, due: today() + WAITS[Math.min(streak, WAITS.length - 1)] });
}

export function standing(card) {
  if (!card) return "Not started";
  if (!isLearnt(card)) return "Being learnt";
  const days = card.due - today();
  return days <= 0 ? "Due for review" : `Review ${days === 1 ? "tomorrow" : `in ${days} days`}`;
}
