// Undo and redo by words. Chromium ends an undo step whenever the page changes, which here is at every key.
// The browser's own history is kept, so its menus and gestures work: one of its steps is just followed by more,
// for as long as the text is as it was in the middle of a word.

import { textarea } from "./textbox.js";

const RUNS = ["insertText", "deleteContentBackward", "deleteContentForward"];
const COMMANDS = { historyUndo: "undo", historyRedo: "redo" };
const REACH = 24; // characters on each side of the caret, by which a state of the text is known again
const MOST_STEPS = 60;
const MOST_REMEMBERED = 2000;
const midWord = new Map(); // by the text's length: where the caret was, and what stood around it
let last = null; // the edit before this one
let isStepping = false;

const around = (at) => textarea.value.slice(Math.max(at - REACH, 0), at + REACH);
const isMidWord = () => midWord.get(textarea.value.length)?.some(({ at, text }) => around(at) === text);
const isSpace = (text) => /\s/.test(text ?? "");

// A space changes no card, so it would share a step with the next word. Removing any node from the page ends the step.
const endStep = () => document.body.appendChild(document.createTextNode("")).remove();

textarea.addEventListener("beforeinput", ({ inputType, data }) => {
  const { selectionStart: at, selectionEnd, value } = textarea;
  if (inputType in COMMANDS) return;
  const goesOn = RUNS.includes(inputType) && last?.inputType === inputType && last.at === at && at === selectionEnd;
  const beginsWord = isSpace(value[at - 1]) && !isSpace(data);
  if (beginsWord) endStep();
  // An earlier visit to this very text no longer counts.
  const others = (midWord.get(value.length) ?? []).filter((state) => around(state.at) !== state.text);
  midWord.delete(value.length);
  midWord.set(value.length, goesOn && !beginsWord ? [...others.slice(-20), { at, text: around(at) }] : others);
  if (midWord.size > MOST_REMEMBERED) midWord.delete(midWord.keys().next().value);
});

textarea.addEventListener("input", ({ inputType }) => {
  last = { inputType, at: textarea.selectionEnd };
  if (!(inputType in COMMANDS) || isStepping) return;
  isStepping = true;
  for (let steps = 0; steps < MOST_STEPS && isMidWord(); steps++) {
    if (!document.execCommand(COMMANDS[inputType])) break;
  }
  isStepping = false;
});
