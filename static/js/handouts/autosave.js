// Saves each form of the builder a moment after it changes, and never gives up.

import { announceChange, deliver, enqueue, report, saved, unsaved } from "./changes.js";
import { parse, refreshFrom } from "./refresh.js";

const PAUSE = 500;
const AFTER_A_FAULT = 4000;
const lastSaved = new WeakMap(); // each form's values as the server has them

const autosaving = (element) => element.closest?.("form[data-autosave]");

function noteChange(form, delay) {
  if (!unsaved.has(form)) unsaved.set(form, { sendNow: () => sendNow(form) });
  const state = unsaved.get(form);
  clearTimeout(state.timer);
  Object.assign(state, { isChanged: true, timer: setTimeout(state.sendNow, delay) });
  report();
}

export function sendNow(form) {
  const state = unsaved.get(form);
  if (!state || state.isQueued) return;
  clearTimeout(state.timer);
  state.isQueued = true;
  enqueue(() => save(form));
}

export function discard(form) {
  clearTimeout(unsaved.get(form)?.timer);
  unsaved.delete(form);
}

async function save(form) {
  const state = unsaved.get(form);
  if (!state) return;
  state.isQueued = false;
  // A save that met a fault in the server may still have been stored, so it goes again before a newer one.
  if (!state.sent) Object.assign(state, { sent: new URLSearchParams(new FormData(form)), isChanged: false });
  const { sent } = state;
  const reply = await deliver(form.getAttribute("action"), sent);
  if (unsaved.get(form) !== state) return;
  if (reply.status < 500) state.sent = null;
  else state.timer = setTimeout(state.sendNow, AFTER_A_FAULT);

  const content = parse(reply.refusal ? "" : reply.text);
  const isOwnReply = Boolean(content.querySelector("[name=revision]"));
  if (isOwnReply) {
    refreshFrom(content);
    form.querySelector(".save-state").replaceChildren(content);
  }
  if (isOwnReply && reply.status === 200) {
    state.trouble = "";
    lastSaved.set(form, sent);
    if (state.isChanged) sendNow(form);
    else discard(form);
    announceChange();
  } else {
    const reason = reply.refusal ? `Not saved. ${reply.refusal}` : `Not saved: the server refused it (error ${reply.status}).`;
    state.trouble = isOwnReply ? "Not saved: see the message in the form." : reason;
    form.closest("details")?.setAttribute("open", "");
  }
}

/** Brings a verse's form up to the server's newer copy of it, unless both have changed the same field. */
export function catchUp(form, fresh) {
  if (Number(fresh.elements.revision.value) <= Number(form.elements.revision.value)) return;
  const fields = [...form.querySelectorAll("textarea, input:not([type=hidden])")];
  const before = (field) => lastSaved.get(form)?.get(field.name) ?? field.defaultValue;
  const theirs = (field) => fresh.elements[field.name].value;
  const changed = fields.filter((field) => theirs(field) !== before(field) && theirs(field) !== field.value);
  if (changed.some((field) => field.value !== before(field))) return; // the next save will ask which to keep
  for (const field of changed) field.value = theirs(field);
  form.elements.revision.value = fresh.elements.revision.value;
  lastSaved.set(form, new FormData(fresh));
}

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
  discard(form);
  await saved();
  location.reload();
});
