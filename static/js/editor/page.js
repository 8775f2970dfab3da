// The editor: asks for a scansion as the text changes, and never touches the text box unless told to.

import { slotAt, watchCards } from "./cards.js";
import { keepDraft } from "./draft.js";
import { followAfterScan } from "./follow.js";
import { markText, offsetOf, span } from "./notes.js";
import { catchUp, scanAll, scanEdit } from "./scanner.js";
import "./syllables.js";
import { caret, codePoints, form, replaceText, select, sliceByCodePoint, textarea } from "./textbox.js";
import { fitToText, refusalInFetched, showTrouble } from "../site.js";

const SUMMARY_PAUSE = 1200;
const results = document.getElementById("results");
let summaryTimer;
let owesSummary = false;

form.addEventListener("input", ({ target }) => {
  if (target.type === "file") return;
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
  const { scheme } = document.getElementById("notes").dataset;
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
  if (!detail.isCurrent || !owesSummary) return;
  owesSummary = false;
  summaryTimer = setTimeout(speakSummary, SUMMARY_PAUSE);
});

results.addEventListener("click", ({ target }) => {
  const pointer = target.closest("[data-select]");
  if (pointer) select(...span(pointer.dataset.select, offsetOf(pointer)));
});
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
form.elements.file.addEventListener("change", async ({ target }) => {
  if (!target.files.length) return;
  const body = new FormData();
  body.append("file", target.files[0]);
  try {
    const reply = await fetch(target.dataset.url, { method: "POST", body, headers: { "HX-Request": "true" } });
    if (reply.ok) replaceAll(await reply.text());
    else showTrouble((await refusalInFetched(reply)) ?? `The server could not take the file (error ${reply.status}).`);
  } catch {
    showTrouble("The file could not be sent: it is too large, or the server cannot be reached.");
  }
  target.value = "";
});

watchCards(catchUp);
showResults();
