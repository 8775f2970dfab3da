// Sends the builder's changes one at a time and in order, and says whether all are saved.
//
// A request with no answer may have reached the server. It is therefore sent again unchanged until it is
// answered, and the server takes a repeat as done. Only then does anything newer follow.

import { refusalInFetched } from "../site.js";

const PATIENCE = 20_000; // milliseconds before a request counts as lost
const RETRY_AFTER = [300, 1000, 2000, 4000];
const TRY_AGAIN = [408, 429, 502, 503, 504];
const NO_ANSWER = "The server is not answering.";

const queue = [];
let outage = "";
let waiting = [];

/** Each form with changes that the server does not have, and its `trouble` if the server refused them. */
export const unsaved = new Map();

export const hasUnsaved = () => unsaved.size > 0 || queue.length > 0;

export function report() {
  const trouble = outage || [...unsaved.values()].find((state) => state.trouble)?.trouble;
  const text = trouble || (hasUnsaved() ? "Saving…" : "Saved");
  const status = document.getElementById("saving");
  if (status.textContent !== text) status.textContent = text;
  status.classList.toggle("problem", Boolean(trouble));
  if (!outage && (queue.length || (unsaved.size && !trouble))) return;
  for (const resolve of waiting) resolve(!hasUnsaved());
  waiting = [];
}

/** Resolves to true once everything is saved, or to false if something could not be. */
export function saved() {
  if (!hasUnsaved()) return Promise.resolve(true);
  const settled = new Promise((resolve) => waiting.push(resolve));
  for (const state of unsaved.values()) state.sendNow();
  return settled;
}

/** `change` is an async function. It runs when all those before it have finished. */
export async function enqueue(change) {
  queue.push(change);
  report();
  if (queue.length > 1) return;
  while (queue.length) {
    await queue[0]().catch(reportError);
    queue.shift();
    report();
  }
}

/** A name by which the server knows a repeat. Plain HTTP has no crypto.randomUUID. */
export const nameForChange = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

/** One try. Resolves to { status, text, refusal, headers }; the status is 0 if there was no whole answer. */
export async function ask(address, body, patience = PATIENCE) {
  const asking = new AbortController();
  const { signal } = asking;
  if (patience) setTimeout(() => asking.abort(), patience);
  try {
    const response = await fetch(address, { method: body ? "POST" : "GET", body, signal, headers: { "HX-Request": "true" } });
    const refusal = response.ok ? null : await refusalInFetched(response);
    return { status: response.status, text: refusal ?? (await response.text()), refusal, headers: response.headers };
  } catch {
    return { status: 0, text: "", refusal: null };
  }
}

/** Asks until the server itself answers. Call it from a change in the queue. */
export async function deliver(address, body, patience = PATIENCE) {
  for (let tries = 0; ; tries++) {
    const reply = await ask(address, body, patience);
    if (reply.status && !TRY_AGAIN.includes(reply.status)) {
      outage = "";
      return reply;
    }
    outage = `Not saved. ${reply.refusal ?? NO_ANSWER} Keep this page open; it will try again.`;
    report();
    await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER[tries] ?? RETRY_AFTER.at(-1)));
  }
}

export const whyRefused = ({ status, refusal }) =>
  refusal ?? (status ? `The server could not answer (error ${status}).` : NO_ANSWER);

export const announceChange = () => document.body.dispatchEvent(new Event("handout:changed", { bubbles: true }));

addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
document.addEventListener("visibilitychange", () => document.hidden && saved());
