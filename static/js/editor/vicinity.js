// In a long text a keystroke sends only its vicinity, the verses around it. The outermost two are anchors, and have no
// fault: if the server reads them as it did in the whole text, what lies between can be trusted. If not, all is sent.

import { codePoints, sharedEnds, sliceByCodePoint } from "./textbox.js";

const NEIGHBOURS = 2; // at least, on each side; the nearer one may gain or lose a line
const SHORT_TEXT = 6; // verses

const startOf = (slot) => Number(slot.dataset.start);
const stopOf = (slot) => Number(slot.dataset.stop);
const isFaulty = (slot) => slot && !slot.hasAttribute("data-faultless");

export class Vicinity {
  /** The vicinity that takes `slots` from `scannedText` to `text`, or null where it would save nothing. */
  static around(scannedText, text, slots) {
    if (slots.length <= SHORT_TEXT) return null;
    const [before, after] = [scannedText, text].map(codePoints);
    const [from, tail] = sharedEnds(before, after);
    const to = before.length - tail;
    let first = slots.findLastIndex((slot) => stopOf(slot) < from) + 1 - NEIGHBOURS;
    let last = slots.findLastIndex((slot) => startOf(slot) <= to) + NEIGHBOURS;
    while (isFaulty(slots[first])) first--;
    while (isFaulty(slots[last])) last++;
    const [above, below] = [slots[first - 1], slots[last + 1]];
    if (!above && !below) return null;
    const start = above ? stopOf(above) : 0;
    const end = below ? startOf(below) : before.length;
    const growth = after.length - before.length;
    return Object.assign(new Vicinity(), {
      text: sliceByCodePoint(text, start, end + growth),
      slots: slots.slice(Math.max(first, 0), last + 1),
      // What lies between the anchors, in the scanned text.
      inside: [above ? stopOf(slots[first]) : 0, below ? startOf(slots[last]) : Infinity],
      ...{ above, below, start, from, growth },
    });
  }

  /** Whether the slots of a reply can take the place of the vicinity's own. */
  accepts(incoming) {
    const keys = incoming.map(({ id }) => id);
    const own = this.slots.map(({ id }) => id);
    const isAnchored = (!this.above || keys[0] === own[0]) && (!this.below || keys.at(-1) === own.at(-1));
    // An edit can turn a verse into the twin of one that stands elsewhere, and only the whole text can number them.
    const isTaken = (key) => !own.includes(key) && document.getElementById(key);
    return isAnchored && new Set(keys).size === keys.length && !keys.some(isTaken);
  }

  /** Where an offset into the scanned text now lies. */
  moved(offset) {
    return offset >= this.from ? Math.max(offset + this.growth, this.from) : offset;
  }
}
