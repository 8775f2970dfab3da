// The notes above the verses, and the underlines that they and the faults put in the text.

import { underline } from "./textbox.js";

const notes = () => document.getElementById("notes");
const unreadSpans = ({ dataset }, offset) => dataset.unread.split(" ").filter(Boolean).map((each) => span(each, offset));

export const span = (text, offset = 0) => text.split("-").map((end) => Number(end) + offset);
export const offsetOf = (element) => Number(element.closest("li[data-start]")?.dataset.start ?? 0);

let isCurrent = true;
export const notesAreCurrent = () => isCurrent;

// A vicinity knows only its own notes. Its underlines are taken at once, and the messages wait for the whole text.
export function takeNotes(incoming, vicinity) {
  isCurrent = !vicinity;
  if (!vicinity) {
    if (!notes().isEqualNode(incoming)) notes().replaceWith(incoming);
    return;
  }
  const moved = (ends) => ends.map((end) => vicinity.moved(end));
  const within = (from, to) => ([start]) => start >= from && start < to;
  const [from, to] = vicinity.inside;
  const kept = unreadSpans(notes()).filter((ends) => !within(from, to)(ends));
  const spans = [...kept.map(moved), ...unreadSpans(incoming, vicinity.start).filter(within(from, to + vicinity.growth))];
  notes().dataset.unread = spans.map((ends) => ends.join("-")).join(" ");
  for (const { dataset } of notes().querySelectorAll("[data-select]")) dataset.select = moved(span(dataset.select)).join("-");
}

export function markText() {
  const faults = [...document.querySelectorAll("#verses .faults [data-select]")];
  underline([
    ...unreadSpans(notes()).map((ends) => [...ends, "unread"]),
    ...faults.map((fault) => [...span(fault.dataset.select, offsetOf(fault)), "fault"]),
  ]);
}
