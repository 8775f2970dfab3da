// Play all, and its menu: which verses, how many times, and how.

import { isVerse, listed, nameOf, Place } from "./places.js";
import { actions, form, playFrom, state } from "./player.js";
import { choices, inRange } from "./programme.js";
import { project } from "./projector.js";

const bar = document.getElementById("play-all-bar");
const [button, summary, first, last, times, way, speakers] = ["", "-summary", "-first", "-last", "-times", "-way", "-speakers"].map(
  (name) => document.getElementById(`play-all${name}`),
);

const isPlayingAll = ({ extent, isUnderWay }) => extent === "all" && isUnderWay;

function describe() {
  const range = choices.first > 0 || choices.last < Infinity ? [first, last].map((end) => end.selectedOptions[0]?.text) : null;
  const remarks = [range && [...new Set(range)].join("–"), choices.times > 1 && `×${choices.times}`];
  summary.textContent = remarks.filter(Boolean).join(" ") || summary.dataset.usual;
}

/** The page's verses may have changed since the menu was last open. */
export function listVerses() {
  const verses = listed().filter(isVerse);
  speakers.closest("label").hidden = !verses.some(({ dataset }) => dataset.speaker);
  way.value = form.elements.repeat.checked ? "repeat" : "listen";
  if (!first) return; // the page has a range of its own
  const names = verses.map(nameOf);
  if (choices.first >= names.length) choices.first = 0;
  if (choices.last >= names.length) choices.last = Infinity;
  for (const [select, chosen] of [[first, choices.first], [last, Math.min(choices.last, names.length - 1)]]) {
    select.replaceChildren(...names.map((name) => new Option(name)));
    select.selectedIndex = chosen;
  }
  describe();
}

function start() {
  listVerses();
  const [element] = inRange();
  if (element) playFrom(new Place(element), "all", button);
}

function onRangeChanged(moved) {
  if (first.selectedIndex > last.selectedIndex) (moved === first ? last : first).selectedIndex = moved.selectedIndex;
  choices.first = first.selectedIndex;
  choices.last = last.selectedIndex === last.length - 1 ? Infinity : last.selectedIndex;
}

// In the editor the menu lies inside the form, whose every change would be scanned.
bar.addEventListener("input", (event) => event.stopPropagation());
bar.addEventListener("change", (event) => {
  const { target } = event;
  event.stopPropagation();
  if (target === first || target === last) onRangeChanged(target);
  Object.assign(choices, { times: Number(times.value), speakers: speakers.checked });
  document.body.classList.toggle("no-speakers", !speakers.checked);
  if (target === way) {
    form.elements.repeat.checked = way.value === "repeat";
    form.elements.repeat.dispatchEvent(new Event("change", { bubbles: true }));
  }
  describe();
});
// A new range is played from its beginning.
document.addEventListener(
  "change",
  ({ target }) => target.matches("[data-range-end]") && isPlayingAll(state()) && actions.close(),
  true,
);
summary.addEventListener("click", listVerses);
button.addEventListener("click", () => (isPlayingAll(state()) ? actions.toggle() : start()));
document.getElementById("project").addEventListener("click", () => {
  summary.parentElement.open = false;
  summary.focus();
  project();
});
document.addEventListener("uccara:player", ({ detail }) => {
  const label = isPlayingAll(detail) ? (detail.isPlaying ? "Pause all" : "Go on") : "Play all";
  if (button.textContent !== label) button.textContent = label;
  button.classList.toggle("playing", label === "Pause all");
});
