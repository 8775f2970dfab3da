// The player. Any [data-play] inside a [data-verse] starts it, and it outlives the card that did.

import { listenToKeys } from "./keys.js";
import { Lights } from "./lights.js";
import { describeSliders, fitPitchToVoice, restoreSettings, saveSettings } from "./settings.js";
import { applySpeed, chooseSinger } from "./singer.js";
import { refusalIn, soundTrouble } from "../site.js";

const dock = document.getElementById("player-dock");
const form = document.getElementById("player");
const fields = form.elements;
const audio = dock.querySelector("audio");
const [track, status, error, more] = ["track", "status", "error", "more"].map((name) =>
  document.getElementById(`player-${name}`),
);

let opener = null; // the [data-play] that was pressed
let card = null;
let syllables = []; // the word and pāda of each
let position = 0; // the syllable last heard, or asked for
let pending = null; // how to start the track that has been requested
let typedTune = ""; // for every verse that has no data-tune of its own

const lights = new Lights(audio, dock, findCard, (cue) => {
  if (pending) return; // the old track plays on until the new one comes, and must not undo a step
  position = cue.syllable;
  say(cue.turn ? "Your turn" : syllables[position].name, cue.turn);
});

function findCard() {
  if (!card || card.isConnected) return card;
  const cards = [...document.querySelectorAll("[data-verse]")];
  return cards.find((other) => other.dataset.text === card.dataset.text) ?? null;
}

function say(text, isTurn = false) {
  status.textContent = text;
  status.classList.toggle("your-turn", isTurn);
}

function fail(message) {
  pending = null;
  error.textContent = message;
  say("");
}

/** Asks the server for the track that the form describes. Only the latest request is answered. */
function load({ from = null, play = true, isNew = false } = {}) {
  pending = { from, play, isNew };
  error.textContent = "";
  htmx.trigger(form, "player:load");
}

function start() {
  const { from, play, isNew } = pending;
  const cues = JSON.parse(track.firstElementChild.dataset.cues);
  pending = null;
  syllables = cues.syllables;
  lights.cues = cues.cues;
  if (isNew) fields.scope.value = scopeOfExcerpt();
  audio.src = track.firstElementChild.dataset.source;
  applySpeed(audio, form);
  const resumeAt = cues.cues.findIndex((cue) => cue.syllable === from);
  if (resumeAt > 0) audio.currentTime = cues.cues[resumeAt].start;
  if (play) resume();
}

function resume() {
  // Without this, an iPhone whose switch is on silent plays nothing. Practice sets another type while it records.
  if (navigator.audioSession?.type === "auto") navigator.audioSession.type = "playback";
  // A browser that refuses to start by itself leaves the button ready to be pressed.
  audio.play().catch(() => showState());
}

function showState() {
  dock.classList.toggle("playing", !audio.paused);
  dock.querySelector("[data-action=toggle]").setAttribute("aria-label", audio.paused ? "Resume" : "Pause");
  if (audio.ended) say("");
}

/** The first and last syllable of the word, pāda or other unit that holds syllable `at`. */
function unitAround(scope, at) {
  if (scope === "verse") return [0, syllables.length - 1];
  if (scope === "syllable") return [at, at];
  const isInUnit = (syllable) => syllable[scope] === syllables[at][scope];
  return [syllables.findIndex(isInUnit), syllables.findLastIndex(isInUnit)];
}

function scopeOfExcerpt() {
  const [first, last] = [lights.cues[0].syllable, lights.cues.at(-1).syllable];
  const fits = (scope) => String(unitAround(scope, first)) === String([first, last]);
  return fields.as_word.value ? "word" : (["verse", "syllable", "pada"].find(fits) ?? "word");
}

function playAt(at) {
  if (!syllables.length) return;
  position = Math.max(0, Math.min(at, syllables.length - 1));
  const isWhole = fields.scope.value === "verse";
  [fields.first.value, fields.last.value] = isWhole ? ["", ""] : unitAround(fields.scope.value, position);
  fields.as_word.value = fields.scope.value === "word" ? "on" : "";
  load({ from: isWhole ? position : null });
}

/** Through a whole verse, the steps are pādas. */
function step(direction) {
  if (!syllables.length) return;
  const scope = fields.scope.value === "verse" ? "pada" : fields.scope.value;
  const [first, last] = unitAround(scope, position);
  const neighbour = direction > 0 ? (last + 1) % syllables.length : Math.max(0, first - 1);
  playAt(unitAround(scope, neighbour)[0]);
}

function open(button) {
  const verse = button.closest("[data-verse]");
  const isUnderWay = !dock.hidden && !pending && audio.currentTime > 0 && !audio.ended;
  const { first = "", last = "" } = button.dataset;
  // A verse's own button pauses it. One for a part starts that part again.
  if (button === opener && isUnderWay && first === "" && fields.first.value === "") return actions.toggle();

  [opener, card, syllables, position] = [button, verse, [], Number(first)];
  for (const name of ["text", "scheme", "metre", "blank"]) fields[name].value = verse.dataset[name] ?? "";
  fields.guess.value = "guess" in verse.dataset ? "on" : "";
  chooseSinger(dock, form, verse);
  [fields.first.value, fields.last.value] = [first, last];
  fields.as_word.value = "asWord" in button.dataset ? "on" : "";
  fields.tune.value = verse.dataset.tune || typedTune;
  if ("echo" in verse.dataset) fields.echo.checked = true; // the sheet's cues ask for it
  dock.hidden = false;
  audio.removeAttribute("src");
  audio.load(); // Safari lets an element play later only if it was touched during the click
  say("");
  load({ isNew: true });
}

const actions = {
  toggle() {
    if (!audio.paused) audio.pause();
    else if (audio.getAttribute("src") && !audio.error) resume();
    else load({ isNew: true });
  },
  previous: () => step(-1),
  next: () => step(1),
  more() {
    more.hidden = !more.hidden;
    dock.querySelector("[data-action=more]").setAttribute("aria-expanded", !more.hidden);
  },
  close() {
    pending = null;
    audio.pause();
    if (dock.contains(document.activeElement)) opener?.focus();
    dock.hidden = true;
  },
  playOrPause(target) {
    // The editor's text box answers with the verse at its caret.
    const asked = { verse: target.closest?.("[data-verse]") ?? document };
    target.dispatchEvent(new CustomEvent("uccara:which-verse", { detail: asked }));
    const isCurrent = !dock.hidden && asked.verse?.contains(findCard());
    if (!audio.paused || isCurrent) return actions.toggle();
    const button = asked.verse?.querySelector("[data-play]:not([data-first])");
    if (button) open(button);
  },
};

function onSettingChanged({ target }) {
  if (target === fields.voice) fitPitchToVoice(form);
  if (target.name === "singer") chooseSinger(dock, form, findCard() ?? card);
  saveSettings(form);
  describeSliders(form);
  if (target === fields.tune) {
    if (findCard()?.dataset.tune) findCard().dataset.tune = target.value;
    else typedTune = target.value;
    load();
  } else if (target === fields.scope) {
    playAt(target.value === "verse" ? 0 : position);
  } else if (target === fields.loop) {
    audio.loop = target.checked;
  } else if (target === fields.speed) {
    applySpeed(audio, form);
  } else if (target.name === "singer") {
    load({ from: audio.ended ? null : position });
  } else if (target !== fields.picture) {
    load({ from: audio.ended ? null : position, play: pending?.play ?? !audio.paused });
  }
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-verse] [data-play]");
  if (!button) return;
  event.preventDefault(); // without JavaScript the button may submit a form
  open(button);
});
dock.addEventListener("click", ({ target }) => {
  const column = target.closest("[data-column]");
  if (column) playAt(Number(column.dataset.column));
  actions[target.closest("[data-action]")?.dataset.action]?.();
});
form.addEventListener("change", onSettingChanged);
form.addEventListener("input", () => describeSliders(form));
form.addEventListener("submit", (event) => event.preventDefault());

let scrolled = 0;
track.addEventListener("htmx:beforeSwap", () => {
  scrolled = pending?.isNew ? 0 : (track.querySelector(".tune-picture")?.scrollLeft ?? 0);
});
track.addEventListener("htmx:afterSwap", () => {
  if (pending) start();
  if (scrolled) track.querySelector(".tune-picture")?.scrollTo(scrolled, 0); // it forces a layout, which delays the sound
});
form.addEventListener("htmx:responseError", (event) => {
  event.preventDefault(); // the message belongs beside the controls, not at the top of the page
  const { xhr } = event.detail;
  fail(refusalIn(xhr) ?? `The server could not answer (error ${xhr.status}). Press play to try again.`);
});
form.addEventListener("htmx:sendError", (event) => {
  event.preventDefault();
  fail("The server cannot be reached. Press play to try again.");
});
audio.addEventListener("error", () => fail(soundTrouble(audio)));
for (const type of ["play", "pause", "ended", "emptied"]) audio.addEventListener(type, showState);
new ResizeObserver(() => {
  document.documentElement.style.setProperty("--dock-height", `${dock.offsetHeight}px`);
}).observe(dock);

restoreSettings(form);
typedTune = fields.tune.value;
listenToKeys(dock, form, actions);
