// The editor: asks for a scansion as the text changes, and never touches the text box unless told to.

import { slotAt, watchCards } from "./cards.js";
import { keepDraft } from "./draft.js";
import { followAfterScan } from "./follow.js";
import { markText, notesAreCurrent, offsetOf, span } from "./notes.js";
import { catchUp, guessIfDue, isScanned, scanAll, scanEdit } from "./scanner.js";
import "./syllables.js";
import "./undo.js";
import { caret, codePoints, form, replaceText, select, sliceByCodePoint, textarea } from "./textbox.js";
import { fitToText, rememberTypedScript } from "../site.js";

const SUMMARY_PAUSE = 1200;
const results = document.getElementById("results");
const stressRules = document.querySelectorAll("[data-stress-rule]");
let summaryTimer;
let owesSummary = false;
let typedScript;

form.addEventListener("input", ({ target }) => {
  if (target.type === "file" || target.closest("dialog")) return;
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
  const isRoman = (document.getElementById("script-menu").value || script) === "iast";
  const romanChoice = form.elements.roman.parentElement;
  if (romanChoice.hidden !== isRoman) romanChoice.hidden = isRoman;
  for (const rule of stressRules) rule.toggleAttribute("hidden", rule.dataset.stressRule !== form.elements.stress.value);
  const label = scheme && !form.elements.scheme.value ? `${scheme} (detected)` : "detected";
  const detected = document.getElementById("detected");
  if (detected.textContent !== label) detected.textContent = label;
  form.classList.toggle("long", document.getElementById("verses").childElementCount > 2);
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
  if (button.closest(".guess")) form.elements.scheme.value = "";
  replaceText(button.dataset.text, ...span(button.dataset.swap));
}

results.addEventListener("uccara:replace", ({ target, detail }) => {
  const offset = offsetOf(target);
  const source = target.closest("[data-verse]").dataset.text;
  // The card may be a keystroke behind the text, and its offsets would then point at the wrong letters.
  if (sliceByCodePoint(textarea.value, offset, offset + codePoints(source).length) !== source) return;
  replaceText(detail.text, offset + detail.start, offset + detail.end);
});

htmx.process(form); // a draft is scanned at once, before htmx would have started by itself
const replaceAll = keepDraft(scanAll);
form.addEventListener("click", (event) => {
  const example = event.target.closest("[data-example]");
  if (!example) return;
  event.preventDefault();
  example.closest("details").open = false;
  replaceAll(example.dataset.example);
});
textarea.addEventListener("uccara:open", ({ detail }) => replaceAll(detail.text));

watchCards(catchUp);
if (isScanned()) guessIfDue(document.getElementById("notes"));
showResults();
