// Asks the server for the scansion, and hands the newest reply to the cards and the notes.

import { cardFields, keys, keysOf, slots, takeSlots } from "./cards.js";
import { takeNotes } from "./notes.js";
import { Stretch } from "./stretch.js";
import { caret, textarea } from "./textbox.js";

const BURST = 25; // edits closer than this, in milliseconds, share a request
const SETTLE_PAUSE = 900; // after which the whole text is read, for its notes and to confirm each stretch
const RETRY_PAUSE = 3000;
const scanner = document.getElementById("scanner");
const results = document.getElementById("results");
const connection = document.getElementById("connection");
let scannedText = textarea.defaultValue;
let request, timer;
let sentAt = -Infinity;
let needsWholeText = false;

function send(stretch) {
  clearTimeout(timer);
  sentAt = performance.now();
  request = { text: textarea.value, stretch };
  htmx.trigger(scanner, "refresh");
}

function later(action, pause) {
  clearTimeout(timer);
  timer = setTimeout(action, pause);
}

// For a change that bears on every verse: no stretch is sent until the answer has come.
export function scanAll() {
  needsWholeText = true;
  send(null);
}

export const catchUp = () => send(null);

// The request leaves at once, so that the server works while the browser paints the key.
export function scanEdit() {
  const wait = sentAt + BURST - performance.now();
  if (wait > 0) later(scanEdit, wait);
  else send(needsWholeText ? null : Stretch.around(scannedText, textarea.value, slots()));
}

scanner.addEventListener("htmx:configRequest", ({ detail }) => {
  const { text, stretch } = request;
  Object.assign(detail.parameters, keysOf(stretch?.slots ?? slots()), {
    text: stretch?.text ?? text,
    caret: Math.max(caret() - (stretch?.start ?? 0), 0),
    script: cardFields().script,
  });
  if (stretch) detail.parameters.stretch = keys(stretch.slots);
});
scanner.addEventListener("htmx:beforeSend", ({ detail }) => (request.xhr = detail.xhr));
results.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target === results && detail.xhr !== request?.xhr) detail.shouldSwap = false;
});
scanner.addEventListener("htmx:sendError", (event) => {
  event.preventDefault();
  connection.hidden = false;
  later(scanAll, RETRY_PAUSE);
});

function take(reply) {
  const { text, stretch } = request;
  const incoming = [...reply.querySelector("#verses").children];
  connection.hidden = true;
  if (stretch && !stretch.accepts(incoming)) return later(scanAll, 0);
  takeNotes(reply.querySelector("#notes"), stretch);
  takeSlots(incoming, stretch);
  scannedText = text;
  needsWholeText = false;
  const isCurrent = text === textarea.value;
  if (stretch && isCurrent) later(catchUp, SETTLE_PAUSE);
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
