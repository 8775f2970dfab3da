// Saves each form of the builder a moment after it changes, one request at a time, and never gives up.

import { refusalIn } from "../site.js";

const PAUSE = 500;
const RETRY = 4000;
const status = document.getElementById("saving");
// For each form with changes that the server does not have: { timer, sending, changedAgain, trouble }.
const unsaved = new Map();
let waiting = [];

function report() {
  const states = [...unsaved.values()];
  const trouble = states.find((state) => state.trouble)?.trouble;
  const text = trouble ?? (states.length ? "Saving…" : "Saved");
  if (status.textContent !== text) status.textContent = text;
  status.classList.toggle("problem", Boolean(trouble));
  if (states.some((state) => state.sending)) return;
  for (const resolve of waiting) resolve(states.length === 0);
  waiting = [];
}

function send(form) {
  const state = unsaved.get(form);
  if (!state || state.sending) return;
  clearTimeout(state.timer);
  Object.assign(state, { sending: true, changedAgain: false });
  htmx.trigger(form, "handout:save");
}

function noteChange(form, delay) {
  if (!unsaved.has(form)) unsaved.set(form, {});
  const state = unsaved.get(form);
  clearTimeout(state.timer);
  Object.assign(state, { changedAgain: true, timer: setTimeout(() => send(form), delay) });
  report();
}

/** Resolves to true once everything is saved, or to false if something could not be. */
export function saved() {
  if (!unsaved.size) return Promise.resolve(true);
  const settled = new Promise((resolve) => waiting.push(resolve));
  for (const form of unsaved.keys()) send(form);
  return settled;
}

export const hasUnsaved = () => unsaved.size > 0;

const autosaving = (element) => element.closest?.("form[data-autosave]");

document.addEventListener("input", ({ target }) => {
  const form = autosaving(target);
  if (form) noteChange(form, target.matches("select, [type=radio]") ? 0 : PAUSE);
});

document.addEventListener("submit", (event) => {
  const form = autosaving(event.target);
  if (!form) return;
  event.preventDefault();
  // "Keep mine": start from the revision that has just been shown, and so replace it.
  if (event.submitter?.name === "replace") form.elements.revision.value = event.submitter.value;
  noteChange(form, 0);
});

// "Use theirs": drop this form's changes, save the others, and load what the server has.
document.addEventListener("click", async (event) => {
  const form = event.target.matches("[data-discard]") && autosaving(event.target);
  if (!form) return;
  event.preventDefault();
  clearTimeout(unsaved.get(form)?.timer);
  unsaved.delete(form);
  await saved();
  location.reload();
});

const isOwnReply = (xhr) => xhr.responseText.includes('name="revision"');

document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (!autosaving(detail.requestConfig.elt) || !isOwnReply(detail.xhr)) return;
  Object.assign(detail, { shouldSwap: true, isError: false });
});

document.addEventListener("htmx:afterRequest", ({ detail: { requestConfig, xhr } }) => {
  const form = requestConfig.elt;
  const state = unsaved.get(form);
  if (!state) return;
  state.sending = false;
  if (xhr.status === 200 && isOwnReply(xhr)) {
    state.trouble = undefined;
    if (state.changedAgain) sendAgain(form, state);
    else unsaved.delete(form);
    htmx.trigger(document.body, "handout:changed");
  } else if (xhr.status === 0 || xhr.status === 429 || xhr.status >= 500) {
    state.trouble = "Not saved: the server is not answering. Keep this page open; it will try again.";
    state.timer = setTimeout(() => send(form), RETRY);
  } else {
    const reason = refusalIn(xhr) ?? `Not saved: the server refused it (error ${xhr.status}).`;
    state.trouble = isOwnReply(xhr) ? "Not saved: see the message in the form." : reason;
    form.closest("details")?.setAttribute("open", "");
  }
  report();
});

// htmx holds a form's request until its last event has passed, so the next one waits a turn.
function sendAgain(form, state) {
  state.sending = true;
  setTimeout(() => {
    state.sending = false;
    send(form);
  });
}

// The status line says it once; the site's own message would return with every retry.
for (const name of ["htmx:sendError", "htmx:responseError"]) {
  document.addEventListener(name, (event) => autosaving(event.target) && event.preventDefault());
}

window.addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());
document.addEventListener("visibilitychange", () => document.hidden && saved());
