// The player. Any [data-play] inside a [data-verse] starts it, and it outlives the card that did.
// It tells of each change with "uccara:player", whose detail is `state()`.

import { soundTrouble } from "../site.js";
import { forgetScrolling, showLine, showVerse } from "./follow.js";
import { listenToKeys } from "./keys.js";
import { Lights } from "./lights.js";
import { announce, announceState, offerControls } from "./lock-screen.js";
import { orderFor, tunes, wordingOf } from "./orders.js";
import { isVerse, nameOf, Place } from "./places.js";
import { choices, neighbour, pieceAfter, piecesOf, versePiece } from "./programme.js";
import { describeSliders, fitPitchToVoice, restoreSettings, saveSettings } from "./settings.js";
import { keepOnly, trackFor } from "./shelf.js";
import { applySpeed, isTeachers, showSinger } from "./singer.js";
import { excerptAround, scopeOf, stepFrom } from "./units.js";

const AHEAD = 2; // pieces kept ready, since a speaker's line is over in a moment
const TYPING_PAUSE = 600; // milliseconds before a loop takes up an edit
const dock = document.getElementById("player-dock");
export const form = document.getElementById("player");
const fields = form.elements;
const audio = dock.querySelector("audio");
const [picture, status, error, more] = ["track", "status", "error", "more"].map((name) =>
  document.getElementById(`player-${name}`),
);

let opener = null; // the button that was pressed
let piece = null;
let extent = "once"; // see piecesOf
let excerpt = null;
let heard = null; // the piece in the audio element, with its `syllables` and `wording`
let position = 0; // the syllable last heard, or asked for
let pending = null; // how to start the track that has been requested
let edit = null; // the verse's new wording, and since when

const isOutdated = () => Boolean(heard) && wordingOf(heard.place.card) !== heard.wording;
const isUnderWay = () => !dock.hidden && (Boolean(pending) || (audio.currentTime > 0 && !audio.ended) || !audio.paused);

export function state() {
  const isPlaying = !dock.hidden && (pending ? pending.play : !audio.paused);
  return { place: piece?.place, extent, isPlaying, isUnderWay: isUnderWay(), error: error.textContent };
}

function findLit(syllable) {
  const attribute = { verse: "data-syllable", speaker: "data-speaker-syllable" }[heard.part];
  if (!attribute || isOutdated()) return [];
  const shownIn = [heard.place.card, ...document.querySelectorAll("[data-mirror]")];
  return shownIn.flatMap((element) => [...element.querySelectorAll(`[${attribute}="${syllable}"]`)]);
}

const lights = new Lights(audio, dock, findLit, (cue, lit) => {
  showLine(lit[0], dock);
  if (pending) return; // the old track plays on until the new one comes, and must not undo a step
  position = cue.syllable;
  const line = piece.part === "verse" && extent === "once" ? heard.syllables[position].name : title("v.");
  say(cue.turn ? "Your turn" : line, cue.turn);
});

function title(word = "Verse") {
  const { place, part, rank } = piece;
  if (part === "opening" || part === "closing") return part === "opening" ? "Opening" : "Closing";
  const { element } = place;
  if (!element || !isVerse(element)) return element ? nameOf(element) : "";
  const isRepeated = part === "verse" && extent !== "once" && choices.times > 1;
  return `${word} ${nameOf(element)}${isRepeated ? ` (${rank}/${choices.times})` : ""}`;
}

function say(text, isTurn = false) {
  status.textContent = text;
  status.classList.toggle("your-turn", isTurn);
}

function fail(message) {
  pending = null;
  error.textContent = message;
  say("");
  showState();
}

/** Gets the track of the present piece and excerpt, and starts it. Only the latest request is answered. */
async function load({ from = null, play = true, isNew = false } = {}) {
  const [request, asked] = [{ from, play, isNew }, piece];
  pending = request;
  error.textContent = "";
  showState();
  try {
    const card = await asked.place.scannedCard();
    if (excerpt && !isNew && (heard?.part !== "verse" || wordingOf(card) !== heard.wording)) {
      // The syllables that were picked belong to another text.
      const { syllables } = await trackFor(orderFor(asked, card, form), card);
      if (pending === request) excerpt = excerptAround(syllables, fields.scope.value, position);
    }
    if (pending !== request) return;
    showSinger(dock, form, card);
    const wording = wordingOf(card);
    const order = orderFor(asked, card, form, excerpt);
    const track = await trackFor(order, card);
    if (pending !== request) return;
    start(track, wording);
    lookAhead(order);
  } catch (problem) {
    if (pending === request) fail(problem.message);
  }
}

function start({ source, syllables, cues, extras }, wording) {
  const { from, play, isNew } = pending;
  [pending, heard, lights.cues] = [null, { ...piece, syllables, wording }, cues];
  if (isNew) fields.scope.value = scopeOf(syllables, excerpt);
  audio.src = source;
  applyLoop();
  applySpeed(audio, dock, form);
  const resumeAt = cues.findIndex((cue) => cue.syllable === from);
  if (resumeAt > 0) audio.currentTime = cues[resumeAt].start;
  if (play) resume();
  if (extras) showExtras(extras.cloneNode(true), isNew);
  announce(title());
  showState();
}

function showExtras(extras, isNew) {
  const scrolled = isNew ? 0 : (picture.querySelector(".tune-picture")?.scrollLeft ?? 0);
  picture.replaceChildren(extras.firstElementChild);
  for (const { id, childNodes } of extras.children) document.getElementById(id).replaceChildren(...childNodes);
  if (scrolled) picture.querySelector(".tune-picture")?.scrollTo(scrolled, 0);
}

async function lookAhead(order) {
  const [playing, orders] = [heard, [order]];
  try {
    let next = excerpt ? null : pieceAfter(piece, extent);
    for (; next && orders.length <= AHEAD; next = pieceAfter(next, extent)) {
      const card = await next.place.scannedCard();
      if (heard !== playing || pending) return;
      orders.push(orderFor(next, card, form));
      await trackFor(orders.at(-1), card, true);
    }
  } catch {
    // It is asked for again when its turn comes, and the trouble is shown then.
  }
  if (heard === playing && !pending) keepOnly(orders);
}

function applyLoop() {
  audio.loop = fields.loop.checked && heard?.part === "verse";
}

function resume() {
  // Without this, an iPhone whose switch is on silent plays nothing. Practice sets another type while it records.
  if (navigator.audioSession?.type === "auto") navigator.audioSession.type = "playback";
  // A browser that refuses to start by itself leaves the button ready to be pressed.
  audio.play().catch(() => showState());
}

function showState() {
  const detail = state();
  dock.classList.toggle("playing", detail.isPlaying);
  dock.querySelector("[data-action=toggle]").setAttribute("aria-label", detail.isPlaying ? "Pause" : "Resume");
  if (audio.ended && !pending) say("");
  announceState(detail.isPlaying ? "playing" : dock.hidden ? "none" : "paused");
  document.dispatchEvent(new CustomEvent("uccara:player", { detail }));
}

function begin(next, { play = true, part = null } = {}) {
  if (extent === "all" && next.place.element !== piece?.place.element) showVerse(next.place.element);
  [piece, excerpt, position] = [next, part, part?.first ?? 0];
  fields.tune.value = next.place.card?.dataset.tune || tunes.typed;
  load({ isNew: true, play });
}

function onEnded() {
  const next = !pending && !excerpt && pieceAfter(piece, extent);
  if (next) begin(next);
  else showState();
}

/** Call it during a click or a key press. `part` is an excerpt. */
export function playFrom(place, howFar, button, part = null) {
  [opener, extent, heard, piece] = [button, howFar, null, null];
  if ("echo" in (place.card?.dataset ?? {})) fields.echo.checked = true; // the sheet's cues ask for it
  if (howFar === "all") fields.loop.checked = false; // or it would never get past its first verse
  dock.hidden = false;
  lights.cues = [];
  audio.removeAttribute("src");
  audio.load(); // Safari lets an element play later only if it was touched during the click
  say("");
  forgetScrolling();
  begin(part ? versePiece(place) : piecesOf(place, howFar)[0], { part });
}

function playAt(at) {
  if (!heard) return;
  const scope = fields.scope.value;
  const isInVerse = heard.part === "verse" && heard.place === piece.place;
  if (piece.part !== "verse") piece = versePiece(piece.place);
  position = isInVerse ? at : 0;
  excerpt = excerptAround(heard.syllables, scope, position);
  load({ from: excerpt ? null : position });
}

function skipVerse(direction) {
  const place = neighbour(piece.place, direction) ?? (direction < 0 ? piece.place : null);
  forgetScrolling();
  if (!place?.element) return;
  audio.pause();
  begin(piecesOf(place, extent)[0]);
}

function step(direction) {
  const scope = fields.scope.value;
  if (extent === "all" && scope === "verse") skipVerse(direction);
  else if (heard?.syllables.length) playAt(stepFrom(heard.syllables, scope, Math.min(position, heard.syllables.length - 1), direction));
}

function open(button) {
  const { first = "", last = "", asWord } = button.dataset;
  // A verse's own button pauses it. One for a part starts that part again.
  if (button === opener && !pending && isUnderWay() && first === "" && !excerpt) return actions.toggle();
  const part = first === "" ? null : { first: Number(first), last: Number(last), as_word: asWord !== undefined && "on" };
  playFrom(new Place(button.closest("[data-verse]")), "once", button, part);
}

export const actions = {
  pause() {
    if (pending) pending.play = false;
    audio.pause();
    showState();
  },
  play() {
    if (!piece) return;
    dock.hidden = false;
    if (pending) load({ ...pending, play: true });
    else if (!heard || audio.error || error.textContent || isOutdated()) load({ isNew: !heard });
    else resume();
  },
  toggle: () => (state().isPlaying ? actions.pause() : actions.play()),
  previous: () => step(-1),
  next: () => step(1),
  more() {
    more.hidden = !more.hidden;
    dock.querySelector("[data-action=more]").setAttribute("aria-expanded", !more.hidden);
  },
  close() {
    pending = null;
    if (dock.contains(document.activeElement)) opener?.focus();
    dock.hidden = true;
    actions.pause();
  },
  playOrPause(target) {
    // The editor's text box answers with the verse at its caret.
    const asked = { verse: target.closest?.("[data-verse]") ?? document };
    target.dispatchEvent(new CustomEvent("uccara:which-verse", { detail: asked }));
    const isCurrent = !dock.hidden && asked.verse?.contains(piece.place.card ?? null) && !isOutdated();
    if (!audio.paused || isCurrent) return actions.toggle();
    const button = asked.verse?.querySelector("[data-play]:not([data-first])");
    if (button) open(button);
  },
};

function onSettingChanged({ target }) {
  if (target === fields.voice) fitPitchToVoice(form);
  saveSettings(form);
  describeSliders(form);
  if (dock.hidden || target === fields.picture) return;
  if (target === fields.tune) {
    if (piece.place.card?.dataset.tune) piece.place.card.dataset.tune = target.value;
    else tunes.typed = target.value;
    load();
  } else if (target === fields.scope) {
    playAt(target.value === "verse" ? 0 : position);
  } else if (target === fields.loop) {
    applyLoop();
  } else if (target === fields.speed) {
    applySpeed(audio, dock, form);
  } else {
    load({ from: audio.ended ? null : position, play: target.name === "singer" || state().isPlaying });
  }
}

/** A single hearing plays on to its end while its verse is edited, but a loop would never end. */
function takeUpEdits() {
  if (!audio.loop || audio.paused || pending || !heard) return;
  if (!heard.place.element) return actions.close();
  const wording = wordingOf(heard.place.card);
  if (edit?.wording !== wording) edit = { wording, since: performance.now() };
  if (!isOutdated() || performance.now() - edit.since < TYPING_PAUSE) return;
  audio.pause();
  load();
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
audio.addEventListener("error", () => pending || fail(soundTrouble(audio))); // an old track must not cancel the next
audio.addEventListener("ended", onEnded);
audio.addEventListener("timeupdate", takeUpEdits);
audio.addEventListener("play", () => {
  const { play, pause, previous, next, close } = actions;
  offerControls({ play, pause, previoustrack: previous, nexttrack: next, stop: close });
  showState();
});
audio.addEventListener("pause", () => audio.ended || showState());
new ResizeObserver(() => {
  document.documentElement.style.setProperty("--dock-height", `${dock.offsetHeight}px`);
}).observe(dock);

choices.isTeachers = (card) => isTeachers(form, card);
restoreSettings(form);
tunes.typed = fields.tune.value;
listenToKeys(dock, form, actions);
