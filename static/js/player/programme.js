// What is played after what. A piece is one track: a verse, once; or its speaker's line; or an opening or closing
// that the editor keeps on a verse's slot. The next piece is worked out afresh each time, from the page as it then is.

import { isVerse, listed, Place } from "./places.js";

const RANKS = { opening: -1, speaker: 0, closing: Infinity }; // a verse's rank is its round, from 1

/** The student's choices. `first` and `last` count verses from 0. */
export const choices = { first: 0, last: Infinity, times: 1, speakers: true, isTeachers: () => false };

export const versePiece = (place, rank = 1) => ({ place, part: "verse", rank });

/** An opening goes with the verse after it, and a closing with the one before. */
export function inRange() {
  let passed = 0;
  return listed().filter((element) => {
    if (isVerse(element)) passed++;
    const verse = element.dataset.role === "Opening" ? passed : Math.max(passed - 1, 0);
    return choices.first <= verse && verse <= choices.last;
  });
}

/** `extent` is "once" for a verse's own button, "verse" for one verse with its repeats, or "all". */
export function piecesOf(place, extent) {
  const { element } = place;
  if (!element) return [];
  const aside = (part, isWanted) => (isWanted && element.dataset[part] ? [{ place, part, rank: RANKS[part] }] : []);
  const times = extent !== "once" && isVerse(element) ? choices.times : 1;
  return [
    ...aside("opening", extent === "all"),
    // A teacher says the speaker's line in the recording, or leaves it out.
    ...aside("speaker", choices.speakers && !choices.isTeachers(element)),
    ...Array.from({ length: times }, (_, round) => versePiece(place, round + 1)),
    ...aside("closing", extent === "all"),
  ];
}

/** The verse in the range that comes next in `direction`, 1 or -1. */
export function neighbour(place, direction) {
  const all = listed();
  const at = all.indexOf(place.element);
  const beyond = new Set(direction > 0 ? all.slice(at + 1) : all.slice(0, Math.max(at, 0)));
  const found = inRange().filter((element) => beyond.has(element)).at(direction > 0 ? 0 : -1);
  return found && at >= 0 ? new Place(found) : null;
}

export function pieceAfter({ place, rank }, extent) {
  const own = piecesOf(place, extent).find((piece) => piece.rank > rank);
  const next = !own && extent === "all" && neighbour(place, 1);
  return own ?? (next ? piecesOf(next, extent)[0] : null);
}
