// Learning one verse by heart: hear and repeat it, recite it from its first syllables, and then from nothing.
// In a passage, the last stage is the step to it from the verse before.

import { addressOf, showLists } from "./learn-lists.js";
import { clearMarks, markRecitation } from "./learn-marks.js";
import { cards, isDue, isLearnt, noteRecitation, saveCard, saveWays, standing, stepKey, ways } from "./learn-progress.js";
import { Repeating } from "./learn-repeating.js";
import { offerProgressFile } from "./progress-file.js";
import { say, Take } from "./take.js";

const TASKS = {
  cues: "Recite the whole verse, with only the first syllable of each word to help you.",
  memory: "Recite the whole verse from memory.",
  step: "What comes next? Recite the first line of the verse that follows this one.",
};
const byId = (id) => document.getElementById(id);
const [lesson, text] = ["lesson", "lines"].map(byId);
const { key, address, title, unit } = lesson?.dataset ?? {};
const lines = [...(text?.children ?? [])];

let stage = "repeat";
let missedLine = 0; // the first on which the last recitation went wrong
let cardBefore = null; // as it was before the last recitation, for a student who overrules the verdict
let repeating = null;
let take = null;

const cardKey = () => (stage === "step" ? stepKey(key) : key);

function remember(fields) {
  const names = stage === "step" ? { address: `${address}&stage=step`, title: byId("before").dataset.title } : { address, title };
  saveCard(cardKey(), { ...names, ...fields });
  showStanding();
}

function showStanding() {
  byId("standing").textContent = standing(cards()[cardKey()]);
  showLists();
}

function showOnly(...ids) {
  for (const id of ["by-eye", "next-stage", "to-step", "mend", "again", "next-verse"]) byId(id).hidden = !ids.includes(id);
}

/** Puts the text back as the stage has it, with no marks. */
function cover() {
  text.dataset.stage = stage;
  lesson.classList.toggle("asking", stage === "step");
  clearMarks();
  byId("verdict").textContent = "";
  byId("reveal").hidden = false;
  showOnly();
}

function enter(name) {
  stage = name;
  lesson.querySelector(`[name=stage][value=${name}]`).checked = true;
  byId("repeating").hidden = name !== "repeat";
  byId("take").hidden = name === "repeat";
  byId("task").textContent = TASKS[name] ?? "";
  byId("take").elements.stage.value = name;
  byId("before")?.toggleAttribute("hidden", name !== "step");
  repeating.stop();
  take.clear();
  cover();
  showStanding();
}

function moveOn(name) {
  enter(name);
  remember({ stage });
  byId(name === "repeat" ? "start" : "task").focus();
}

function showStep() {
  const { steps, step, round, isPlaying, isTurn } = repeating;
  const [first, last] = steps[step];
  lines.forEach((line, at) => {
    line.classList.toggle("resting", stage === "repeat" && (at < first || at > last));
  });
  const which = first === last ? `${unit} ${first + 1}` : `${unit}s ${first + 1} to ${last + 1}`;
  const times = `${round + 1} of ${byId("ways").elements.repeats.value}`;
  const waiting = `${which}, step ${step + 1} of ${steps.length}. Listen, then repeat it aloud.`;
  byId("prompt").textContent = isPlaying ? `${isTurn ? "Your turn" : "Listen"}: ${which.toLowerCase()}, ${times}` : waiting;
  byId("prompt").classList.toggle("your-turn", isTurn);
  byId("start").textContent = isPlaying ? "Pause" : step || round ? "Go on" : "Start";
  if (isPlaying && cards()[key]?.step !== step) remember({ stage, step });
}

function light(number, isTurn) {
  for (const syllable of text.querySelectorAll("[data-syllable]")) {
    const isLit = Number(syllable.dataset.syllable) === number;
    syllable.classList.toggle("sounding", isLit && !isTurn);
    syllable.classList.toggle("prompted", isLit && Boolean(isTurn));
  }
}

function fetchTrack(first, last, signal) {
  const body = new URLSearchParams({ first, last, singer: byId("ways").elements.singer.value });
  for (const { name, value } of byId("take").querySelectorAll("[type=hidden]")) body.set(name, value);
  // The header asks for a refusal as a plain sentence, and not as a page.
  return fetch(lesson.dataset.track, { method: "POST", body, signal, headers: { "HX-Request": "true" } });
}

function reveal() {
  text.dataset.stage = "shown";
  lesson.classList.remove("asking");
  byId("reveal").hidden = true;
}

function conclude(isRight) {
  remember({ stage });
  if (stage !== "cues") noteRecitation(cardKey(), isRight);
  showStanding();
  if (!isRight) return showOnly("mend", "again");
  if (stage === "cues") return showOnly("next-stage");
  byId("verdict").textContent = `${stage === "step" ? "You know what comes next" : "You have it by heart"}. ${standing(cards()[cardKey()])}.`;
  const isStepNext = stage === "memory" && Boolean(byId("before")) && !isLearnt(cards()[stepKey(key)]);
  // Reviews come before new verses.
  const due = Object.values(cards()).find(isDue);
  const link = byId("next-verse");
  link.href = due ? addressOf(due) : link.dataset.following;
  link.textContent = due ? `Review ${due.title}` : "Learn the next verse";
  link.classList.toggle("primary", !isStepNext);
  showOnly("again", isStepNext && "to-step", ...(due || link.dataset.following ? ["next-verse"] : []));
}

function showRecitation() {
  const verdict = markRecitation();
  if (!verdict) return;
  missedLine = Math.max(0, lines.indexOf(text.querySelector(".missed")?.parentElement));
  if (!verdict.isStuck) reveal(); // a student who is stuck sees the text only as far as the prompt
  cardBefore = cards()[cardKey()];
  conclude(verdict.isRight);
}

function setUpRepeating() {
  const fields = byId("ways").elements;
  for (const [name, value] of Object.entries(ways())) {
    const isOffered = [...(fields.namedItem(name)?.options ?? [])].some((option) => option.value === value);
    // A teacher's recording is the model wherever there is one.
    if (isOffered && fields[name].value !== "teacher") fields[name].value = value;
  }
  repeating = new Repeating(lines.length, {
    audio: lesson.querySelector("audio"),
    ways: fields,
    fetchTrack,
    light,
    changed: showStep,
    finished() {
      remember({ step: 0 });
      moveOn("cues");
    },
    failed: (message) => say("", message),
  });
  byId("ways").addEventListener("change", ({ target }) => {
    if (target.value !== "teacher") saveWays({ [target.name]: target.value });
    repeating.goTo(repeating.step);
  });
}

const ACTIONS = {
  start() {
    say("");
    if (repeating.isPlaying) repeating.stop();
    else repeating.start();
  },
  back: () => repeating.goTo(repeating.step - 1),
  skip: () => repeating.goTo(repeating.step + 1),
  reveal() {
    take.clear();
    reveal();
    missedLine = 0;
    showOnly("by-eye");
    byId("by-eye").firstElementChild.focus();
  },
  overrule() {
    take.clear();
    cover();
    reveal();
    saveCard(cardKey(), { ...cardBefore });
    conclude(true);
    byId("onward").querySelector(":not([hidden])").focus();
  },
  "next-stage": () => moveOn("memory"),
  "to-step": () => moveOn("step"),
  again: () => moveOn(stage),
  mend() {
    moveOn("repeat");
    repeating.goTo(repeating.steps.findIndex(([first, last]) => first === missedLine && last === missedLine));
    repeating.start();
  },
};

function setUp() {
  setUpRepeating();
  take = new Take({
    onBegin: cover,
    onRecording(isOn) {
      byId("stages").disabled = byId("reveal").disabled = isOn;
    },
  });
  const card = cards()[key];
  if (repeating.steps[card?.step]) repeating.step = Number(card.step);
  const leftAt = ["cues", "memory"].includes(card?.stage) ? card.stage : "repeat";
  enter(text.dataset.stage ?? (isLearnt(card) ? "memory" : leftAt)); // a link may name the stage
  byId("stages").hidden = false;
  byId("stages").addEventListener("change", ({ target }) => enter(target.value));
  byId("feedback").addEventListener("htmx:afterSwap", showRecitation);
  lesson.addEventListener("click", ({ target }) => {
    ACTIONS[target.closest("button")?.id]?.();
    if (!target.dataset.knew) return;
    conclude(target.dataset.knew === "yes");
    byId("onward").querySelector(":not([hidden])").focus();
  });
}

if (lesson) setUp();
else showLists();
offerProgressFile(lesson ? showStanding : showLists);
