// Undo and redo by words. The browser's own history is kept, so that its menus and gestures work.
// A step of it must end between words, and each engine ends one in its own way. Where a step ends inside a word too,
// as in Chromium at every key, it is followed by more, for as long as the text is as it was in the middle of a word.

import { textarea } from "./textbox.js";

const RUNS = ["insertText", "deleteContentBackward", "deleteContentForward"];
const COMMANDS = { historyUndo: "undo", historyRedo: "redo" };
const REACH = 24; // characters on each side of the caret, by which a state of the text is known again
const MOST_STEPS = 60;
const MOST_REMEMBERED = 2000;
const IS_FIREFOX = CSS.supports("-moz-appearance", "none");
const IS_WEBKIT = navigator.vendor.startsWith("Apple");
const midWord = new Map(); // by the text's length: where the caret was, and what stood around it
let last = null; // the edit before this one
let isStepping = false;

const around = (at) => textarea.value.slice(Math.max(at - REACH, 0), at + REACH);
const isMidWord = () => midWord.get(textarea.value.length)?.some(({ at, text }) => around(at) === text);
const isSpace = (text) => /\s/.test(text ?? "");

// Chromium ends a step when any node leaves the page. A space changes no card, so it would not end one by itself.
// Firefox begins a step only with an edit that replaces a selection. So the space is typed again, with the first letter.
function endStepBefore(event) {
  document.body.appendChild(document.createTextNode("")).remove();
  const { selectionStart: at, selectionEnd, value } = textarea;
  if (!IS_FIREFOX || event.inputType !== "insertText" || !event.cancelable || at !== selectionEnd) return;
  textarea.setSelectionRange(at - 1, at);
  if (document.execCommand("insertText", false, value[at - 1] + event.data)) event.preventDefault();
  else textarea.setSelectionRange(at, at);
}

// WebKit ends a step when the selection changes. It must change after the space has gone in.
function endStepAfter({ inputType }) {
  const at = textarea.selectionEnd;
  if (!IS_WEBKIT || !["insertText", "insertLineBreak"].includes(inputType) || !isSpace(textarea.value[at - 1])) return;
  textarea.setSelectionRange(at - 1, at);
  textarea.setSelectionRange(at, at);
}

textarea.addEventListener("beforeinput", (event) => {
  const { inputType, data } = event;
  const { selectionStart: at, selectionEnd, value } = textarea;
  if (inputType in COMMANDS) return;
  const goesOn = RUNS.includes(inputType) && last?.inputType === inputType && last.at === at && at === selectionEnd;
  const beginsWord = isSpace(value[at - 1]) && !isSpace(data);
  // An earlier visit to this very text no longer counts.
  const others = (midWord.get(value.length) ?? []).filter((state) => around(state.at) !== state.text);
  midWord.delete(value.length);
  midWord.set(value.length, goesOn && !beginsWord ? [...others.slice(-20), { at, text: around(at) }] : others);
  if (midWord.size > MOST_REMEMBERED) midWord.delete(midWord.keys().next().value);
  if (beginsWord) endStepBefore(event);
});

textarea.addEventListener("input", ({ inputType }) => {
  last = { inputType, at: textarea.selectionEnd };
  if (!(inputType in COMMANDS) || isStepping) return;
  isStepping = true;
  for (let steps = 0; steps < MOST_STEPS && isMidWord(); steps++) {
    if (!document.execCommand(COMMANDS[inputType])) break;
  }
  isStepping = false;
  // Firefox selects the space that was typed again, and the next key would delete it.
  const { selectionStart, selectionEnd, value } = textarea;
  if (IS_FIREFOX && selectionEnd === selectionStart + 1 && isSpace(value[selectionStart])) textarea.selectionStart = selectionEnd;
});
textarea.addEventListener("input", endStepAfter);
