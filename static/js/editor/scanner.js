// Asks the server for the scansion, and hands the newest reply to the cards and the notes.

import { refusalIn } from "../site.js";
import { keys, keysOf, loadWordsSoon, slots, takeSlots } from "./cards.js";
import { clearFailure, FAILURES, isPassingFailure, retryPause, showFailure } from "./connection.js";
import { takeNotes } from "./notes.js";
import { Vicinity } from "./vicinity.js";
import { caret, textarea } from "./textbox.js";

const BURST = 25; // edits closer than this, in milliseconds, share a request
const SETTLE_PAUSE = 900; // after which the whole text is read, for its notes and to confirm each vicinity
const GUESS_PAUSE = 250; // plain roman is restored only when typing pauses, since that takes far longer than a scansion
const PATIENCE = 20_000; // for a scansion; a guess may wait in a queue, so it gets more
const scanner = document.getElementById("scanner");
const results = document.getElementById("results");
const scriptMenu = document.getElementById("script-menu");
let scannedText = textarea.defaultValue;
let request, timer;
let sentAt = -Infinity;
let needsWholeText = false;
let isPlain = false; // the text is roman without diacritics
let failures = 0;

const showsGuess = () => Boolean(results.querySelector("[data-guess]"));
export const isScanned = () => scannedText === textarea.value;

function send(vicinity, isGuess = false) {
  clearTimeout(timer);
  sentAt = performance.now();
  request = { text: textarea.value, vicinity, isGuess };
  htmx.trigger(scanner, "refresh");
}

function later(action, pause) {
  clearTimeout(timer);
  timer = setTimeout(action, pause);
}

// For a change that bears on every verse: no vicinity is sent until the answer has come.
export function scanAll() {
  needsWholeText = true;
  catchUp();
}

export const catchUp = () => send(null, isPlain);

// The request leaves at once, so that the server works while the browser paints the key.
export function scanEdit() {
  const wait = sentAt + BURST - performance.now();
  if (wait > 0) later(scanEdit, wait);
  else send(needsWholeText || isPlain ? null : Vicinity.around(scannedText, textarea.value, slots()));
}

scanner.addEventListener("htmx:configRequest", ({ detail }) => {
  const { text, vicinity, isGuess } = request;
  if (isGuess) detail.path = scanner.dataset.guessUrl;
  detail.timeout = isGuess ? 6 * PATIENCE : PATIENCE;
  Object.assign(detail.parameters, keysOf(vicinity?.slots ?? slots()), {
    text: vicinity?.text ?? text,
    caret: Math.max(caret() - (vicinity?.start ?? 0), 0),
    script: scriptMenu.value,
    shows_guess: isPlain && showsGuess() ? "on" : "",
  });
  if (vicinity) detail.parameters.vicinity = keys(vicinity.slots);
});
scanner.addEventListener("htmx:beforeSend", ({ detail }) => (request.xhr = detail.xhr));
results.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target === results && detail.xhr !== request?.xhr) detail.shouldSwap = false;
});
for (const failure of FAILURES) {
  scanner.addEventListener(failure, (event) => {
    event.preventDefault();
    const { xhr } = event.detail;
    if (xhr !== request.xhr) return;
    showFailure(xhr.status, refusalIn(xhr));
    if (isPassingFailure(xhr.status)) later(scanAll, retryPause(failures++));
  });
}
window.addEventListener("online", () => failures && scanAll());

// Asks for the spelling, if these notes say that the text is plain roman and not yet restored.
export function guessIfDue({ dataset }) {
  const isDue = "guessDue" in dataset;
  isPlain = isDue || showsGuess();
  if (isDue) later(catchUp, GUESS_PAUSE);
}

function take(reply) {
  const { text, vicinity } = request;
  const incoming = [...reply.querySelector("#verses").children];
  const notes = reply.querySelector("#notes");
  const isDue = "guessDue" in notes.dataset;
  failures = 0;
  if (clearFailure()) loadWordsSoon();
  if (vicinity && (isDue || !vicinity.accepts(incoming))) return later(scanAll, 0);
  // The last guess stays on show until the next comes. The letters as typed would only flicker in between.
  const keepsGuess = results.classList.toggle("guessing", isDue && showsGuess());
  if (keepsGuess) return text === textarea.value && guessIfDue(notes);
  takeNotes(notes, vicinity);
  takeSlots(incoming, vicinity);
  scannedText = text;
  needsWholeText = false;
  const isCurrent = text === textarea.value;
  if (vicinity && isCurrent) later(catchUp, SETTLE_PAUSE);
  else if (isCurrent) guessIfDue(notes);
  results.dispatchEvent(new CustomEvent("uccara:scanned", { detail: { isCurrent } }));
}

htmx.defineExtension("cards", {
  isInlineSwap: () => false,
  // Percent-encoding would make Devanagari three times as long, and slow to decode.
  encodeParameters(xhr, parameters) {
    const escaped = (value) => String(value).replace(/[%&+]/g, encodeURIComponent);
    return Object.entries(parameters).map(([name, value]) => `${name}=${escaped(value)}`).join("&");
  },
  handleSwap(style, target, fragment) {
    if (style !== "cards") return false;
    take(fragment);
    return [];
  },
});
