// Every way of replacing the text goes through here. What is replaced goes into the history with its choices, and can
// be had back from the offer under the box, from the Open menu, or by Undo.

import { earlierTexts, keep } from "./history.js";
import { CHOICES, covers, onShow, show } from "./record.js";
import { codePoints, form, replaceText, textarea } from "./textbox.js";

const OPENING = 60; // characters, by which a text is named
const MOST_LEFT = 20;
const offer = document.getElementById("replaced");
const menu = document.getElementById("earlier-texts");
const examples = new Set([...form.querySelectorAll("[data-example]")].map(({ dataset }) => dataset.example));
const left = new Map(); // by text: the records that Undo or Redo may come back to
let latest = onShow(); // as it was before the edit in hand
let linked = null; // the record that a link brought
let offered = null;
let isReplacing = false;

const opening = ({ text }) => [...text.trim().slice(0, 2 * OPENING).replace(/\s+/g, " ")].slice(0, OPENING).join("");
const announce = () => form.elements.picks.dispatchEvent(new Event("input", { bubbles: true }));

export function current() {
  const record = onShow();
  return { ...record, linked: linked && covers(linked, record) ? "on" : "" };
}

// For a record that was put in the form as the page opened, or by a link.
export function noteOpened(record) {
  latest = onShow();
  linked = record.linked ? latest : null;
}

export const isWorthKeeping = (record) => Boolean(record.text.trim()) && (!examples.has(record.text) || CHOICES.some((name) => record[name]));

// Keeps a record that the one on show has replaced, and offers it back.
export function setAside(record) {
  offer.hidden = !isWorthKeeping(record) || covers(onShow(), record);
  if (offer.hidden) return;
  keep(record);
  offered = record;
  offer.querySelector("q").textContent = opening(record);
}

function leave(record) {
  left.delete(record.text);
  left.set(record.text, record);
  if (left.size > MOST_LEFT) left.delete(left.keys().next().value);
}

function replaceKeeping(change) {
  const before = current();
  leave(before);
  isReplacing = true;
  change();
  isReplacing = false;
  announce();
  setAside(before);
  // A phone's keyboard would cover the verse that was asked for.
  if (matchMedia("(pointer: coarse)").matches) textarea.blur();
}

export function openRecord(record) {
  replaceKeeping(() => {
    show({}, CHOICES);
    replaceText(record.text, 0, codePoints(textarea.value).length);
    show(record, CHOICES);
  });
}

// Writes out a guessed spelling, which is then no longer to be read as plain roman.
export function respell(text, start, end) {
  replaceKeeping(() => {
    form.elements.scheme.value = "";
    replaceText(text, start, end);
  });
}

// Typing or pasting over the whole text is meant, so nothing is offered, but a slip can still be mended after a reload.
textarea.addEventListener("beforeinput", ({ inputType }) => {
  const isWhole = textarea.selectionEnd - textarea.selectionStart === textarea.value.length;
  if (!isWhole || isReplacing || inputType.startsWith("history")) return;
  const before = current();
  if (isWorthKeeping(before)) keep(before);
  leave(before);
  form.elements.choices.value = "";
});

textarea.addEventListener("input", ({ inputType }) => {
  offer.hidden = true;
  const record = inputType?.startsWith("history") && left.get(textarea.value);
  if (!record) return;
  left.delete(record.text);
  leave(latest);
  show(record, CHOICES);
  announce();
});
form.addEventListener("input", () => {
  latest = onShow();
});

function describe({ text, time, metre, picks, choices }) {
  const when = time && new Date(time).toLocaleString("en", { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });
  const pinned = metre && ([...form.elements.metre.options].find(({ value }) => value === metre)?.text ?? metre);
  const lines = text.split("\n").filter((line) => line.trim()).length;
  return [when, lines > 1 && `${lines} lines`, pinned, (picks || choices) && "with your choices"].filter(Boolean).join(" · ");
}

function menuRow(record) {
  const row = menu.querySelector("template").content.firstElementChild.cloneNode(true);
  row.querySelector("[lang]").textContent = opening(record);
  row.querySelector(".muted").textContent = describe(record);
  row.addEventListener("click", () => {
    menu.closest("details").open = false;
    openRecord(record);
  });
  return row;
}

menu.closest("details").querySelector("summary").addEventListener("click", () => {
  const shown = onShow();
  const rows = earlierTexts().filter((record) => !covers(shown, record)).map(menuRow);
  menu.querySelector("ul").replaceChildren(...rows);
  menu.hidden = !rows.length;
});
offer.querySelector("[data-bring-back]").addEventListener("click", () => openRecord(offered));
offer.querySelector("[data-close]").addEventListener("click", () => {
  offer.hidden = true;
  menu.closest("details").querySelector("summary").focus();
});
form.addEventListener("click", (event) => {
  const example = event.target.closest("[data-example]");
  if (!example) return;
  event.preventDefault();
  example.closest("details").open = false;
  openRecord({ text: example.dataset.example });
});
textarea.addEventListener("uccara:open", ({ detail }) => openRecord({ text: detail.text }));
