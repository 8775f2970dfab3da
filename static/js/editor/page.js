// The editor: asks for a scansion as the text changes, and never touches the text box unless told to.

import { numberCards, slotAt, watchCards } from "./cards.js";
import { keepDraft } from "./draft.js";
import { followAfterScan } from "./follow.js";
import { markText, notesAreCurrent, offsetOf, span } from "./notes.js";
import { showOptions } from "./options.js";
import { respell } from "./replacing.js";
import { catchUp, guessIfDue, isScanned, scanAll, scanEdit } from "./scanner.js";
import "./syllables.js";
import "./undo.js";
import { caret, codePoints, form, replaceText, select, sliceByCodePoint, textarea } from "./textbox.js";
import { fitToText, rememberTypedScript } from "../site.js";

const SUMMARY_PAUSE = 1200;
const results = document.getElementById("results");
let summaryTimer;
let owesSummary = false;
let typedScript;

form.addEventListener("input", ({ target }) => {
  if (target.type === "file" || target === form.elements.choices) return;
  clearTimeout(summaryTimer);
  owesSummary = true;
  (target === textarea ? scanEdit : scanAll)();
});
form.addEventListener("submit", (event) => event.preventDefault());
document.addEventListener("uccara:script", (event) => {
  event.preventDefault();
  scanAll();
});

function speakSummary() {
  const source = results.querySelector("#notes .error") ?? slotAt(caret())?.firstElementChild;
  const summary = (source ?? results.querySelector("[data-summary]"))?.dataset.summary;
  if (summary) document.getElementById("spoken-summary").textContent = summary;
}

function showResults() {
  const { scheme, typedScript: script } = document.getElementById("notes").dataset;
  if (script && script !== typedScript) {
    typedScript = script;
    rememberTypedScript(script);
  }
  showOptions(scheme, script);
  const count = document.getElementById("verses").childElementCount;
  form.classList.toggle("long", count > 2);
  document.getElementById("long-text").toggleAttribute("hidden", count < 2);
  numberCards();
  fitToText(textarea);
  markText();
}

results.addEventListener("uccara:scanned", ({ detail }) => {
  showResults();
  followAfterScan(detail.isCurrent);
  if (!detail.isCurrent || !owesSummary || "guessDue" in document.getElementById("notes").dataset) return;
  owesSummary = false;
  summaryTimer = setTimeout(speakSummary, SUMMARY_PAUSE);
});

results.addEventListener("click", ({ target }) => {
  const pointer = target.closest("[data-select]");
  if (pointer) select(...span(pointer.dataset.select, offsetOf(pointer)));
  const swap = target.closest("[data-swap]");
  if (swap) makeSwap(swap);
});

// A note's offsets are those of the text when it was last read whole.
function makeSwap(button) {
  if (!isScanned() || !notesAreCurrent()) return catchUp();
  const replace = button.closest(".guess") ? respell : replaceText;
  replace(button.dataset.text, ...span(button.dataset.swap));
}

results.addEventListener("uccara:replace", ({ target, detail }) => {
  const offset = offsetOf(target);
  const source = target.closest("[data-verse]").dataset.text;
  // The card may be a keystroke behind the text, and its offsets would then point at the wrong letters.
  if (sliceByCodePoint(textarea.value, offset, offset + codePoints(source).length) !== source) return;
  replaceText(detail.text, offset + detail.start, offset + detail.end);
});

htmx.process(form); // a draft is scanned at once, before htmx would have started by itself
keepDraft(scanAll);

watchCards(catchUp);
if (isScanned()) guessIfDue(document.getElementById("notes"));
showResults();
