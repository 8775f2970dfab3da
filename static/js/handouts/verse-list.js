// Moves, removes and adds verses. The server answers with the whole list, but a verse already on show keeps
// its own elements, so that whatever is typed meanwhile stays, with its caret and its undo.

import { showTrouble } from "../site.js";
import { catchUp, discard, sendNow } from "./autosave.js";
import { announceChange, deliver, enqueue, nameForChange, unsaved, whyRefused } from "./changes.js";
import { keep, release } from "./kept.js";
import { parse, refreshFrom } from "./refresh.js";

const BUILDER = location.pathname; // left out of what is kept, since it is the key to the handout
const list = document.querySelector(".entries");
const formOf = (verse) => verse.querySelector("form[data-autosave]");
const isInUse = (verse) => unsaved.has(formOf(verse)) || Boolean(verse.querySelector("[data-busy]"));

function renumber(verse, fresh) {
  verse.querySelector(".entry-number").textContent = fresh.querySelector(".entry-number").textContent;
  const [controls, freshControls] = [verse, fresh].map((each) => each.querySelectorAll("[data-numbered]"));
  controls.forEach((control, place) => {
    for (const { name, value } of freshControls[place].attributes) control.setAttribute(name, value);
    if (control.type === "number" && control !== document.activeElement) control.value = control.defaultValue;
  });
}

/** An element that is moved loses the focus, so the others are moved around the one that has it. */
function putInOrder(verses) {
  for (const verse of [...list.children]) if (!verses.includes(verse)) verse.remove();
  const focused = verses.findIndex((verse) => verse.contains(document.activeElement));
  if (focused < 0 && verses[0] !== list.firstElementChild) list.prepend(verses[0]);
  const fixed = Math.max(focused, 0);
  for (let at = fixed - 1; at >= 0; at--) {
    if (verses[at].nextElementSibling !== verses[at + 1]) verses[at + 1].before(verses[at]);
  }
  for (let at = fixed + 1; at < verses.length; at++) {
    if (verses[at].previousElementSibling !== verses[at - 1]) verses[at - 1].after(verses[at]);
  }
}

function show(content) {
  const fetched = [...content.querySelectorAll("#strays > li")].filter(({ id }) => !document.getElementById(id));
  const verses = [...content.querySelector(".entries").children].map((fresh) => {
    const verse = document.getElementById(fresh.id);
    if (!verse) return fresh;
    if (formOf(verse)) {
      renumber(verse, fresh);
      catchUp(formOf(verse), formOf(fresh));
      refreshFrom(fresh);
    }
    return verse;
  });
  // A verse that is now on another page, or that another tab has removed, stays until its work is saved.
  const strays = [...list.children].filter((verse) => !verses.includes(verse) && isInUse(verse)).concat(fetched);
  for (const verse of [...verses, ...strays]) verse.classList.toggle("stray", strays.includes(verse));
  putInOrder([...verses, ...strays]);
  document.getElementById("list-head").replaceWith(content.getElementById("list-head"));
  refreshFrom(content.getElementById("list-foot"));
  // Undo takes the focus only from a button that has gone, and never from someone typing.
  if (document.activeElement === document.body) {
    (document.querySelector("#list-head [data-focus]") ?? document.getElementById("verse-list")).focus({ preventScroll: true });
  }
}

/** Shows the list as the server has it, and also the verses with these keys. Resolves to whether it could. */
export function relist(also = []) {
  return new Promise((resolve) => {
    enqueue(async () => {
      const query = new URLSearchParams([["page", document.getElementById("list-page").value], ...also.map((key) => ["also", key])]);
      const reply = await deliver(`${BUILDER}list/?${query}`);
      if (reply.status === 200) show(parse(reply.text));
      resolve(reply.status === 200);
    });
  });
}

/** Resolves to the reason why the change was not made, or to nothing. A file is not kept: it is on the teacher's disk. */
function change(wanted, file) {
  const { address, fields, verseId } = wanted;
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  body.set("csrfmiddlewaretoken", document.querySelector("[name=csrfmiddlewaretoken]").value);
  if (file) body.set("file", file);
  else keep(fields.change, wanted);
  return new Promise((resolve) => {
    enqueue(async () => {
      const reply = await deliver(BUILDER + address, body, file ? 0 : undefined); // a large file takes as long as it takes
      release(fields.change, {});
      const content = parse(reply.status === 200 ? reply.text : "");
      if (!content.getElementById("list-head")) return resolve(whyRefused(reply));
      const verse = document.getElementById(verseId);
      if (verse && fields.action === "remove") discard(formOf(verse));
      const said = content.getElementById("spread-reply");
      if (said) verse?.querySelector(".spread-reply").replaceChildren(...said.childNodes);
      show(content);
      history.replaceState(history.state, "", reply.headers.get("HX-Replace-Url"));
      announceChange();
      resolve("");
    });
  });
}

async function arrange(wanted) {
  const verse = document.getElementById(wanted.verseId);
  const isRemoval = verse && wanted.fields.action === "remove";
  if (verse) sendNow(formOf(verse));
  if (isRemoval) {
    if (verse.contains(document.activeElement)) document.activeElement.blur();
    verse.inert = true;
  }
  const refusal = await change(wanted);
  if (isRemoval) verse.inert = false;
  if (refusal) showTrouble(refusal);
}

async function add(wanted, sentFile) {
  const form = document.getElementById("add-verses");
  const button = form.querySelector("[data-add]");
  const notice = form.querySelector("[data-refusal]");
  const { text, file } = form.elements;
  button.ariaDisabled = "true";
  notice.textContent = await change(wanted, sentFile);
  notice.hidden = !notice.textContent;
  button.ariaDisabled = null;
  if (notice.textContent) return;
  // What was typed while the request was on its way is the next batch.
  if (text.value.startsWith(wanted.fields.text)) text.value = text.value.slice(wanted.fields.text.length);
  if (file.files[0] === sentFile) file.value = "";
  text.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Sends a change that an earlier page kept. The server knows it by its name if it has been made already. */
export const resend = (wanted) => ("text" in wanted.fields ? add(wanted) : arrange(wanted));

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (event.defaultPrevented || !form.matches("[data-arrange], #add-verses")) return;
  event.preventDefault();
  const { csrfmiddlewaretoken, file, ...fields } = Object.fromEntries(new FormData(form));
  if (submitter?.name) fields[submitter.name] = submitter.value;
  fields.change = nameForChange();
  const wanted = { address: form.getAttribute("action").slice(BUILDER.length), fields, verseId: form.closest(".entries > li")?.id };
  if (form.id !== "add-verses") return arrange(wanted);
  fields.text = form.elements.text.value; // some browsers give a form's text other line breaks
  if (form.querySelector("[data-add]").ariaDisabled !== "true") add(wanted, form.elements.file.files[0]);
});
document.addEventListener("handout:list-outdated", () => relist());
