// The words under a verse: opening a word or a junction, choosing between readings, and supplying a missing sandhi.

import { cardFields } from "../editor/cards.js";
import { adopt, change, inForce } from "./choices.js";
import "./meanings.js";
import "./yatis.js";

const OPENERS = "[data-word], [data-junction]";
const list = document.getElementById("verses");
const focusAfterReply = new WeakMap();

function close(slot) {
  const open = slot.querySelector('[aria-expanded="true"]');
  open?.setAttribute("aria-expanded", "false");
  slot.querySelector("[data-details]")?.remove();
  for (const variants of slot.querySelectorAll("[data-variant-list]")) variants.hidden = true;
  return open;
}

function moveTo(opener, slot) {
  slot.querySelector('.split [tabindex="0"]')?.setAttribute("tabindex", "-1");
  opener.tabIndex = 0;
  opener.focus();
}

function toggle(opener, slot) {
  if (opener.matches(OPENERS)) moveTo(opener, slot);
  if (close(slot) === opener) return;
  opener.setAttribute("aria-expanded", "true");
  const line = opener.closest("[data-line]");
  if (opener.matches("[data-variants]")) {
    line.querySelector("[data-variant-list]").hidden = false;
    return;
  }
  const details = Object.assign(document.createElement("div"), { className: "words-panel panel" });
  details.dataset.details = "";
  line.querySelector(".words-tools").after(details);
  const { word, junction } = opener.dataset;
  const values = {
    ...cardFields(slot.closest("[data-verse]")),
    choices: inForce(),
    number: word ?? junction,
    part: word ? "word" : "junction",
  };
  htmx
    .ajax("POST", "/words/details/", { source: details, target: details, values })
    .catch(() => {})
    .then(() => details.isConnected && !details.hasChildNodes() && close(slot));
}

function choose(button, slot) {
  change(button.dataset);
  focusAfterReply.set(slot, button.closest("[data-line]").dataset.line);
  slot.inert = true; // the numbers on its buttons belong to the reading that is being replaced
  htmx.trigger(slot, "wanted");
}

function replace(button) {
  const { replace: text, from, to } = button.dataset;
  const detail = { text, start: Number(from), end: Number(to) };
  button.dispatchEvent(new CustomEvent("uccara:replace", { bubbles: true, detail }));
}

list.addEventListener("click", ({ target }) => {
  const slot = target.closest("[data-words]");
  const button = slot && target.closest("button");
  if (!button) return;
  if (button.matches(`${OPENERS}, [data-variants]`)) toggle(button, slot);
  else if (button.matches("[data-choose], [data-forget]")) choose(button, slot);
  else if (button.matches("[data-replace]")) replace(button);
  else if (button.matches("[data-close]")) close(slot)?.focus();
});

// A verse's words are one stop for Tab, and the arrow keys walk through them and their junctions.
list.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const slot = target.closest("[data-words]");
  if (!slot) return;
  if (key === "Escape") close(slot)?.focus();
  if (!target.matches(OPENERS) || event.altKey || event.ctrlKey || event.metaKey) return;
  const all = [...slot.querySelectorAll(OPENERS)];
  const at = all.indexOf(target);
  const line = target.closest("[data-line]");
  const to = {
    ArrowLeft: all[at - 1],
    ArrowRight: all[at + 1],
    ArrowUp: line.previousElementSibling?.querySelector(OPENERS),
    ArrowDown: line.nextElementSibling?.querySelector(OPENERS),
    Home: all[0],
    End: all.at(-1),
  }[key];
  if (!to) return;
  event.preventDefault();
  moveTo(to, slot);
});

list.addEventListener("htmx:configRequest", ({ target, detail }) => {
  if (target.matches("[data-words]")) detail.parameters.choices = inForce();
});
list.addEventListener("htmx:afterSwap", ({ target }) => {
  if (!target.matches("[data-words]")) return;
  for (const { dataset } of target.querySelectorAll("[data-forget]")) adopt(dataset.forget);
});
list.addEventListener("htmx:afterRequest", ({ target }) => {
  const key = focusAfterReply.get(target);
  if (!key) return;
  focusAfterReply.delete(target);
  target.inert = false;
  const line = target.querySelector(`[data-line="${key}"]`);
  const word = line?.querySelector(".chosen") ?? line?.querySelector(OPENERS);
  if (word && document.activeElement === document.body) moveTo(word, target);
});
