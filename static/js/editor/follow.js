// The verse at the caret: kept in sight under the text box, played from it, and reached by a button.

import { slotAt } from "./cards.js";
import { catchUp } from "./scanner.js";
import { caret, form, textarea } from "./textbox.js";

const PASTE_LENGTH = 200;
const LINGER = 700; // the cards around it arrive a little later, and push it aside
const MOVING_KEY = /^(Arrow|Page|Home$|End$)/;
let knownLength = textarea.value.length;
let followUntil = 0; // Infinity while the reply to an edit is awaited
let isGoingThere = false;

const cardAtCaret = () => slotAt(caret())?.querySelector("[data-verse]");
const isFollowing = () => performance.now() < followUntil;

function show() {
  if (!isFollowing()) return;
  if (isGoingThere) {
    slotAt(caret())?.scrollIntoView({ block: "start" });
    if (form.contains(document.activeElement)) cardAtCaret()?.querySelector("[data-play]").focus({ preventScroll: true });
  } else if (getComputedStyle(form).position === "sticky") {
    slotAt(caret())?.scrollIntoView({ block: "nearest" });
  }
}

function follow(goThere) {
  isGoingThere = goThere;
  const isWaiting = slotAt(caret()) && !cardAtCaret();
  followUntil = isWaiting ? Infinity : performance.now() + LINGER;
  show();
  if (isWaiting) catchUp();
}

function onCaretMoved() {
  if (textarea.selectionStart === textarea.selectionEnd && form.matches(".long")) follow(false);
}

textarea.addEventListener("input", () => {
  // A pasted chapter leaves the caret at its end, but is read from its beginning.
  followUntil = Math.abs(textarea.value.length - knownLength) < PASTE_LENGTH ? Infinity : 0;
  isGoingThere = false;
});
textarea.addEventListener("click", onCaretMoved);
textarea.addEventListener("keyup", ({ key, isComposing }) => !isComposing && MOVING_KEY.test(key) && onCaretMoved());
textarea.addEventListener("uccara:which-verse", ({ detail }) => (detail.verse = cardAtCaret()));
document.getElementById("go-to-verse").addEventListener("click", () => follow(true));
for (const type of ["wheel", "touchmove", "pointerdown", "keydown"]) {
  document.addEventListener(type, ({ target }) => target === textarea || (followUntil = 0), { passive: true });
}
// The toolbar wraps on a tablet, so the room that the box takes from the cards is measured.
new ResizeObserver(() => {
  if (form.matches(".long")) document.getElementById("results").style.setProperty("--editor-height", `${form.offsetHeight}px`);
}).observe(form, { box: "border-box" });

export function followAfterScan(isCurrent) {
  show();
  if (!isCurrent) return;
  followUntil = Math.min(followUntil, performance.now() + LINGER);
  knownLength = textarea.value.length;
}
