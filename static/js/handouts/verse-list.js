// Moves, removes and adds verses. The server answers with the whole list, but a verse already on show keeps
// its own elements, so that whatever is typed meanwhile stays, with its caret and its undo.

import { showTrouble } from "../site.js";
import { catchUp, discard, sendNow } from "./autosave.js";
import { announceChange, deliver, enqueue, nameForChange, unsaved, whyRefused } from "./changes.js";
import { parse, refreshFrom } from "./refresh.js";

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
  const strays = [...list.children].filter((verse) => !verses.includes(verse) && isInUse(verse));
  for (const verse of [...verses, ...strays]) verse.classList.toggle("stray", strays.includes(verse));
  putInOrder([...verses, ...strays]);
  document.getElementById("list-head").replaceWith(content.getElementById("list-head"));
  // Undo takes the focus only from a button that has gone, and never from someone typing.
  if (document.activeElement === document.body) {
    (document.querySelector("#list-head [data-focus]") ?? document.getElementById("verse-list")).focus({ preventScroll: true });
  }
}

/** Resolves to the reason why the change was not made, or to nothing. */
function change(form, submitter, patience) {
  const body = new FormData(form);
  if (submitter?.name) body.set(submitter.name, submitter.value);
  body.set("change", nameForChange());
  return new Promise((resolve) => {
    enqueue(async () => {
      const reply = await deliver(submitter?.getAttribute("formaction") ?? form.getAttribute("action"), body, patience);
      const content = parse(reply.status === 200 ? reply.text : "");
      if (!content.getElementById("list-head")) return resolve(whyRefused(reply));
      const verse = form.closest(".entries > li");
      if (body.get("action") === "remove") discard(formOf(verse));
      const said = content.getElementById("spread-reply");
      if (said) verse?.querySelector(".spread-reply").replaceChildren(...said.childNodes);
      show(content);
      history.replaceState(history.state, "", reply.headers.get("HX-Replace-Url"));
      announceChange();
      resolve("");
    });
  });
}

async function arrange(form, submitter) {
  const verse = form.closest(".entries > li");
  const isRemoval = submitter?.value === "remove";
  if (verse) sendNow(formOf(verse));
  if (isRemoval) {
    verse.inert = true;
    submitter.blur();
  }
  const refusal = await change(form, submitter);
  if (isRemoval) verse.inert = false;
  if (refusal) showTrouble(refusal);
}

async function add(form) {
  const button = form.querySelector("[data-add]");
  const notice = form.querySelector("[data-refusal]");
  if (button.ariaDisabled === "true") return;
  const { text, file } = form.elements;
  const [sentText, sentFile] = [text.value, file.files[0]];
  button.ariaDisabled = "true";
  notice.textContent = await change(form, null, sentFile ? 0 : undefined); // a large file takes as long as it takes
  notice.hidden = !notice.textContent;
  button.ariaDisabled = null;
  if (notice.textContent) return;
  // What was typed while the request was on its way is the next batch.
  if (text.value.startsWith(sentText)) text.value = text.value.slice(sentText.length);
  if (file.files[0] === sentFile) file.value = "";
  text.dispatchEvent(new Event("input", { bubbles: true }));
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || !form.matches("[data-arrange], #add-verses")) return;
  event.preventDefault();
  if (form.id === "add-verses") add(form);
  else arrange(form, event.submitter);
});
