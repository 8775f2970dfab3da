// Leitner boxes, kept in this browser. Time is counted in questions answered, so a break costs nothing.

import { askToKeep, keep, kept } from "./storage.js";

export const DRILL_PREFIX = "uccara.drill.";
const WAITS = [2, 10, 30, 90, 270]; // questions before one in each box returns; a wrong answer goes to the first
const FIRST_TIME_RIGHT = 2; // what was never missed need not return soon

function recordUnder(name) {
  const { answered, right, cards } = kept(name) ?? {};
  return Number.isInteger(answered) && Number.isInteger(right) && cards ? { answered, right, cards } : unstarted();
}

const unstarted = () => ({ answered: 0, right: 0, cards: {} });

/** One record, as if the later answers had followed straight on the earlier. */
function joined(earlier, later) {
  const moved = Object.entries(later.cards).map(([key, { box, due }]) => [key, { box, due: due + earlier.answered }]);
  const cards = { ...earlier.cards, ...Object.fromEntries(moved) };
  return { answered: earlier.answered + later.answered, right: earlier.right + later.right, cards };
}

/** Reads the storage each time, because another tab may have moved on. */
export class Progress {
  constructor(drill) {
    this.name = DRILL_PREFIX + drill;
    this.asideName = `${this.name}.set-aside`;
  }

  get answered() {
    return recordUnder(this.name).answered;
  }

  get canBringBack() {
    return recordUnder(this.asideName).answered > 0;
  }

  note(key, isRight) {
    const record = recordUnder(this.name);
    const higher = record.cards[key] ? Math.min(record.cards[key].box + 1, WAITS.length - 1) : FIRST_TIME_RIGHT;
    const box = isRight ? higher : 0;
    record.answered += 1;
    if (isRight) record.right += 1;
    record.cards[key] = { box, due: record.answered + WAITS[box] };
    keep(this.name, record);
    askToKeep();
  }

  /** What is due, misses first; else something new; else what falls due soonest. */
  next(keys) {
    const { cards, answered } = recordUnder(this.name);
    const seen = keys.filter((key) => cards[key]).sort((one, other) => cards[one].due - cards[other].due);
    const due = seen.filter((key) => cards[key].due <= answered);
    const unseen = keys.filter((key) => !cards[key]);
    const fresh = unseen[Math.floor(Math.random() * unseen.length)];
    return due.find((key) => cards[key].box === 0) ?? due[0] ?? fresh ?? seen[0];
  }

  /** Nothing is erased: `bringBack` restores it, with whatever has been answered since. */
  startAfresh() {
    this.#gather(this.asideName, this.name);
  }

  bringBack() {
    this.#gather(this.name, this.asideName);
  }

  #gather(into, emptied) {
    keep(into, joined(recordUnder(this.asideName), recordUnder(this.name)));
    keep(emptied, null);
  }

  toString() {
    const { answered, right, cards } = recordUnder(this.name);
    if (!answered) return "Not started.";
    const missed = Object.values(cards).filter((card) => card.box === 0).length;
    return `${right} right of ${answered}${missed ? `; ${missed} to try again` : ""}.`;
  }
}
