// The list of verses. A reply names every verse but carries only the new ones; the others are left untouched,
// so their open panels, their focus and the syllable that is sounding all survive.

import { FAILURES, isPassingFailure, retryPause } from "./connection.js";
import { form } from "./textbox.js";

const WORDS_PAUSE = 200;
const WORDS_INTERVAL = 1500; // between requests: a split costs several scansions, and a whole class may be typing
const WORDS_FAILED = "The server did not answer with the words. They will come when it does.";
const list = document.getElementById("verses");
const inSight = new Set();
let askForCards, wordsTimer;
let wordsDueAt = 0;
let wordsFailures = 0;

const isFull = (slot) => slot.firstElementChild?.matches("[data-verse]") ?? false;
export const keys = (some) => some.map((slot) => slot.id).join(" ");

export const slots = () => [...list.children];

export function keysOf(present) {
  const previews = present.filter((slot) => !isFull(slot));
  const wanted = previews.filter((slot) => inSight.has(slot) || "wanted" in slot.dataset);
  return { have: keys(present.filter(isFull)), waiting: keys(previews), want: keys(wanted) };
}

export function slotAt(offset) {
  return slots().findLast((slot) => Number(slot.dataset.start) <= offset) ?? list.firstElementChild;
}

// A text of several verses and no numbers of its own is counted through.
export function numberCards() {
  const all = slots();
  const isCounted = all.length > 1 && !all.some(({ dataset }) => dataset.number);
  for (const label of list.querySelectorAll(".verse-number")) {
    const slot = label.closest("li");
    const number = isCounted ? String(all.indexOf(slot) + 1) : slot.dataset.number;
    if (label.textContent !== number) label.textContent = number;
  }
}

// What a request about one card must say.
export function cardFields(card) {
  const { text, scheme, metre, script } = card.dataset;
  const { stress, style, echo } = form.elements;
  const [guess, echoes] = ["guess" in card.dataset, echo.checked].map((isOn) => (isOn ? "on" : ""));
  return { text, scheme, metre, script, guess, stress: stress.value, style: style.value, echo: echoes };
}

function loadWords() {
  for (const slot of inSight) {
    const words = slot.querySelector("[data-words]:not([data-asked])");
    if (!words) continue;
    words.dataset.asked = "";
    wordsDueAt = performance.now() + WORDS_INTERVAL;
    htmx.trigger(words, "wanted");
  }
}

const sight = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) inSight[isIntersecting && target.isConnected ? "add" : "delete"](target);
    if ([...inSight].some((slot) => !isFull(slot))) askForCards();
    loadWordsSoon();
  },
  { rootMargin: "600px" },
);

// Cards off the screen are not painted. Those on it cannot be treated so, because their pop-ups would be clipped.
const screenEdge = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) target.classList.toggle("out-of-sight", !isIntersecting);
});

export function loadWordsSoon() {
  clearTimeout(wordsTimer);
  wordsTimer = setTimeout(loadWords, Math.max(WORDS_PAUSE, wordsDueAt - performance.now()));
}

// The old words stand in, dimmed, until the new ones come, so that the page does not jump at each key.
function lendWords(old, fresh) {
  const [from, to] = [old, fresh].map((slot) => slot?.querySelector("[data-words]"));
  if (!from || !to) return;
  to.append(...from.childNodes);
  to.classList.add("stale");
  to.inert = true;
}

function prepare(slot) {
  slot.querySelector("[data-syllable]")?.setAttribute("tabindex", "0");
  htmx.process(slot);
  sight.observe(slot);
  if (isFull(slot)) screenEdge.observe(slot);
}

function discard(slot) {
  // On a busy server its words may still be waiting, and would hold one of the browser's few connections.
  for (const words of slot.querySelectorAll("[data-words].htmx-request")) htmx.trigger(words, "htmx:abort");
  sight.unobserve(slot);
  screenEdge.unobserve(slot);
  inSight.delete(slot);
  slot.remove();
}

function shift({ dataset }, distance) {
  dataset.start = Number(dataset.start) + distance;
  dataset.stop = Number(dataset.stop) + distance;
}

// Puts the slots of a reply in place of all the list's, or of those of one vicinity.
export function takeSlots(incoming, vicinity) {
  const present = vicinity?.slots ?? slots();
  const named = new Map(incoming.map((slot) => [slot.id, slot]));
  const outdated = present.filter((slot) => !named.has(slot.id) || isFull(named.get(slot.id)));
  const lenders = outdated.filter((slot) => isFull(slot) && !named.has(slot.id));
  outdated.forEach(discard);
  if (vicinity) {
    for (const slot of incoming) shift(slot, vicinity.start);
    for (let slot = vicinity.below; slot; slot = slot.nextElementSibling) shift(slot, vicinity.growth);
  }
  let next = vicinity?.above ? vicinity.above.nextElementSibling : list.firstElementChild;
  for (const slot of incoming) {
    const kept = document.getElementById(slot.id);
    if (kept) {
      // A vicinity may have been cut off from the lines above or below it.
      if (!vicinity) for (const part of ["opening", "speaker", "closing"]) delete kept.dataset[part];
      Object.assign(kept.dataset, slot.dataset);
      if (kept === next) next = next.nextElementSibling;
      else list.insertBefore(kept, next);
      continue;
    }
    if (isFull(slot)) lendWords(lenders.shift(), slot);
    list.insertBefore(slot, next);
    prepare(slot);
  }
}

// The scansion knows only the spaces that were typed. The words, which come later, know where the others begin.
function markWordStarts(words) {
  const starts = words.querySelector("[data-word-starts]")?.dataset.wordStarts.split(" ");
  if (!starts) return;
  for (const pada of words.closest("[data-verse]")?.querySelectorAll(".pada") ?? []) {
    for (const syllable of [...pada.querySelectorAll("[data-syllable]")].slice(1)) {
      syllable.classList.toggle("split-start", starts.includes(syllable.dataset.syllable));
    }
  }
}

list.addEventListener("htmx:configRequest", ({ target, detail }) => {
  if (target.matches("[data-words]")) Object.assign(detail.parameters, cardFields(target.closest("[data-verse]")));
});
// Words that arrive above the keyboard's focus would push it off the screen.
let focusedInSight;
list.addEventListener("htmx:beforeSwap", () => {
  const focused = list.querySelector(":focus-visible");
  const box = focused?.getBoundingClientRect();
  focusedInSight = box && box.bottom > 0 && box.top < innerHeight ? focused : null;
});
list.addEventListener("htmx:afterRequest", ({ target, detail }) => {
  if (!target.matches("[data-words]")) return;
  if (!detail.successful && target.matches(".stale")) target.replaceChildren();
  if (detail.successful) wordsFailures = 0;
  markWordStarts(target);
  target.classList.remove("stale");
  target.inert = false;
  if (focusedInSight === document.activeElement) focusedInSight.scrollIntoView({ block: "nearest" });
  focusedInSight = null;
});

function retryWords(event) {
  const { target, detail } = event;
  if (!target.matches("[data-words]") || !isPassingFailure(detail.xhr.status)) return;
  event.preventDefault();
  target.replaceChildren(Object.assign(document.createElement("p"), { className: "muted small", textContent: WORDS_FAILED }));
  delete target.dataset.asked;
  wordsDueAt = performance.now() + retryPause(wordsFailures++);
  loadWordsSoon();
}
for (const failure of FAILURES) list.addEventListener(failure, retryWords);

// A card outlasts a change of text if its verse does, but the choices of words may then be others.
form.addEventListener("uccara:choices", () => {
  for (const words of list.querySelectorAll("[data-words][data-asked]")) delete words.dataset.asked;
  loadWordsSoon();
});

// Play all needs a verse's card before it comes into sight.
list.addEventListener("uccara:want-card", ({ target, detail: onScanned }) => {
  target.dataset.wanted = "";
  list.parentElement.addEventListener("uccara:scanned", onScanned, { once: true });
  askForCards();
});

export function watchCards(refresh) {
  askForCards = refresh;
  slots().forEach(prepare);
}
