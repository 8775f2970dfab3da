// Saves each form of the builder a moment after it changes, and never gives up.
//
// The server refuses a save that did not start from its newest revision, and sends its own copy. The form merges that
// box by box, and saves again.

import { Boxes, copyIn } from "./boxes.js";
import { announceChange, deliver, enqueue, report, saved, unsaved } from "./changes.js";
import { askAbout } from "./conflict.js";
import { keep, release } from "./kept.js";
import { parse, refreshFrom } from "./refresh.js";

const PAUSE = 500;
const AFTER_A_FAULT = 4000;
const SEE_THE_FORM = "Not saved: see the message in the form.";
const allBoxes = new WeakMap();

const autosaving = (element) => element.closest?.("form[data-autosave]");

function boxesOf(form) {
  if (!allBoxes.has(form)) allBoxes.set(form, new Boxes(form));
  return allBoxes.get(form);
}

function noteChange(form, delay) {
  if (!unsaved.has(form)) unsaved.set(form, { sendNow: () => sendNow(form) });
  const state = unsaved.get(form);
  clearTimeout(state.timer);
  state.timer = setTimeout(state.sendNow, delay);
  keep(form.id, boxesOf(form));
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
  if (unsaved.delete(form)) release(form.id, boxesOf(form));
}

function bodyOf(form, { revision, boxes }) {
  const body = new URLSearchParams({ csrfmiddlewaretoken: form.elements.csrfmiddlewaretoken.value, revision });
  for (const [name, value] of Object.entries(boxes)) {
    for (const each of name === "scripts" ? value.split(" ") : [value]) body.append(name, each);
  }
  return body;
}

/** Resolves to the reason why the server refused the form, or to nothing. */
async function send(form, boxes) {
  // A save that may have been stored goes again before a newer one. A refused one is merged, and goes again too.
  let isDone = false;
  while (!isDone && !boxes.stored.isRemoved) {
    const isNewest = !boxes.sent;
    boxes.sent ??= boxes.nextSave();
    keep(form.id, boxes);
    const reply = await deliver(form.getAttribute("action"), bodyOf(form, boxes.sent));
    const content = parse(reply.refusal ? "" : reply.text);
    const isOwnReply = Boolean(content.querySelector("[name=revision]"));
    const copy = copyIn(content);
    if (copy && reply.status === 200) boxes.confirm(copy);
    else if (copy) boxes.merge(copy);
    if (reply.status < 500) boxes.sent = null;
    content.querySelector(".conflict")?.remove();
    refreshFrom(content);
    if (isOwnReply) form.querySelector(".save-state").replaceChildren(content);
    if (!copy && (isNewest || boxes.sent)) {
      if (isOwnReply) return SEE_THE_FORM;
      return reply.refusal ? `Not saved. ${reply.refusal}` : `Not saved: the server refused it (error ${reply.status}).`;
    }
    isDone = isNewest && reply.status === 200;
  }
  boxes.sent = null;
  return "";
}

async function save(form) {
  const state = unsaved.get(form);
  if (!state) return;
  state.isQueued = false;
  const boxes = boxesOf(form);
  const refusal = await send(form, boxes);
  state.trouble = askAbout(boxes) ? SEE_THE_FORM : refusal;
  state.wasRemoved ||= boxes.stored.isRemoved;
  keep(form.id, boxes);
  if (state.trouble) form.closest("details")?.setAttribute("open", "");
  if (boxes.sent) state.timer = setTimeout(state.sendNow, AFTER_A_FAULT);
  if (refusal) return;
  announceChange();
  if (!boxes.stored.isRemoved && boxes.changed.some((name) => !boxes.disputed.includes(name))) sendNow(form);
  else if (!state.trouble) {
    discard(form);
    if (state.wasRemoved) form.dispatchEvent(new Event("handout:list-outdated", { bubbles: true }));
  }
}

/** Brings a verse's form up to the copy in a newer list. */
export function catchUp(form, fresh) {
  const [boxes, copy] = [boxesOf(form), copyIn(fresh)];
  if (copy.revision <= boxes.stored.revision) return;
  boxes.merge(copy);
  sendNow(form);
}

/** Puts back what another page left in this form. Resolves to false if the form has changes that it would overwrite. */
export async function resume(form, left) {
  if (unsaved.has(form)) await saved();
  if (unsaved.has(form)) return false;
  const boxes = boxesOf(form);
  boxes.resume(left);
  if (boxes.changed.length) form.closest("details")?.setAttribute("open", "");
  noteChange(form, 0);
  sendNow(form);
  return true;
}

document.addEventListener("input", ({ target }) => {
  const form = autosaving(target);
  if (form) noteChange(form, target.matches("select, [type=radio]") ? 0 : PAUSE);
});

document.addEventListener("submit", (event) => {
  const form = autosaving(event.target);
  if (!form) return;
  event.preventDefault();
  noteChange(form, 0);
});

document.addEventListener("click", (event) => {
  const answer = event.target.closest("[data-answer]");
  if (!answer) return;
  event.preventDefault();
  const form = autosaving(answer);
  if (answer.dataset.answer === "mine") boxesOf(form).keepMine();
  else boxesOf(form).useTheirs();
  askAbout(boxesOf(form));
  noteChange(form, 0);
});
