// The user's own choices in a guessed spelling. Each pick is "start-end-letters", and moves with the text around it.

import { offsetOf } from "./notes.js";
import { codePoints, form, sharedEnds, textarea } from "./textbox.js";

const field = form.elements.picks;
const results = document.getElementById("results");
let pickedText = textarea.value; // that the picks' offsets point into
let switched = null; // the syllable that gets the focus back, and where its verse starts

function parse(pick, offset = 0) {
  const [start, end, letters] = pick.split("-");
  return { start: Number(start) + offset, end: Number(end) + offset, letters };
}
const picks = () => field.value.split(" ").filter(Boolean).map((pick) => parse(pick));

function setPicks(list) {
  field.value = list.map(({ start, end, letters }) => `${start}-${end}-${letters}`).join(" ");
}

export function notePickedText() {
  pickedText = textarea.value;
}

textarea.addEventListener("input", () => {
  if (field.value) {
    const [before, after] = [pickedText, textarea.value].map(codePoints);
    const [head, tail] = sharedEnds(before, after);
    const growth = after.length - before.length;
    const untouched = picks().filter(({ start, end }) => end <= head || start >= before.length - tail);
    setPicks(untouched.map((pick) => (pick.end <= head ? pick : { ...pick, start: pick.start + growth, end: pick.end + growth })));
  }
  notePickedText();
});

results.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-pick]");
  if (!button || results.matches(".guessing, .out-of-date")) return; // its offsets are those of an older text
  const offset = offsetOf(button);
  const pick = parse(button.dataset.pick, offset);
  setPicks([...picks().filter(({ start, end }) => end <= pick.start || start >= pick.end), pick]);
  switched = { offset, number: button.closest("[data-verse]").querySelector("[data-syllable][aria-expanded]").dataset.syllable };
  field.dispatchEvent(new Event("input", { bubbles: true }));
});

results.addEventListener("uccara:scanned", () => {
  const syllable = switched && results.querySelector(`[data-start="${switched.offset}"] [data-syllable="${switched.number}"]`);
  switched = null;
  if (!syllable || document.activeElement !== document.body) return;
  syllable.closest(".padas").querySelector('[data-syllable][tabindex="0"]').tabIndex = -1;
  syllable.tabIndex = 0;
  syllable.focus();
});
