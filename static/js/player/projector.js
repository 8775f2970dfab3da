// One verse, as large as the screen allows. It shows a copy of the verse's lines, which the player lights too.

import { nameOf, Place } from "./places.js";
import { actions, playFrom, state } from "./player.js";
import { inRange, neighbour } from "./programme.js";

const WIDTHS = [80, 56, 42, 30, 22, 16]; // rem, at which the lines may be set before they are scaled
const WORTH_WRAPPING = 1.3; // a narrower setting breaks lines, so it must be this much larger
const dialog = document.getElementById("projector");
const [stage, lines, name, trouble] = ["stage", "lines", "name", "error"].map((id) => document.getElementById(`projector-${id}`));
let place = null;

// eslint-disable-next-line compat/compat -- it is undefined where there is no full screen, which is the right answer
const isFullScreen = () => Boolean(document.fullscreenElement);
const isSounding = () => state().isUnderWay && state().place?.element === place.element;

/** The lines to chant from, else a table of syllables, else the running text. */
function textOf(card) {
  const parts = [...card.querySelectorAll("header .speaker, .chant-lines, .padas, .verse-lines")];
  if (parts.some((part) => part.matches(".padas, .verse-lines") || part.querySelector("[data-syllable]"))) return parts;
  const table = card.querySelector(".spelling")?.closest(".sheet-scansion");
  return [...parts, table ?? card.querySelector(".passages") ?? card];
}

function fit() {
  let best = { scale: 0 };
  for (const width of WIDTHS) {
    lines.style.maxWidth = `${width}rem`;
    const scale = Math.min(stage.clientWidth / lines.scrollWidth, stage.clientHeight / lines.offsetHeight);
    if (scale > WORTH_WRAPPING * best.scale) best = { scale, width };
  }
  Object.assign(lines.style, { maxWidth: `${best.width}rem`, transform: `translate(-50%, -50%) scale(${best.scale})` });
}

async function show(shown) {
  place = shown;
  const card = await shown.scannedCard().catch(() => null);
  if (place !== shown || !card) return;
  name.textContent = shown.element ? nameOf(shown.element) : "";
  lines.replaceChildren(...textOf(card).map((part) => part.cloneNode(true)));
  for (const element of lines.querySelectorAll("[id], .sounding, .prompted")) {
    element.removeAttribute("id");
    element.classList.remove("sounding", "prompted");
  }
  for (const button of lines.querySelectorAll("button")) button.tabIndex = -1;
  fit();
}

function move(direction) {
  const next = neighbour(place, direction);
  const { isPlaying, extent } = state();
  if (!next) return;
  if (isPlaying && extent === "all") return playFrom(next, "all", null);
  actions.close();
  show(next);
}

const play = (extent) => (isSounding() && state().extent === extent ? actions.toggle() : playFrom(place, extent, null));
const commands = {
  previous: () => move(-1),
  next: () => move(1),
  verse: () => play("verse"),
  all: () => play("all"),
  close: () => dialog.close(),
};
const KEYS = { ArrowLeft: "previous", ArrowUp: "previous", PageUp: "previous", ArrowRight: "next", ArrowDown: "next", PageDown: "next" };

export function project() {
  const [first] = inRange();
  if (!first) return;
  dialog.showModal();
  stage.focus();
  lines.dataset.mirror = "";
  // A dialog cannot itself go full screen, and an iPhone has no full screen at all.
  dialog.firstElementChild.requestFullscreen?.().catch(() => {});
  show(state().isUnderWay ? state().place : new Place(first));
}

dialog.addEventListener("click", ({ target }) => commands[target.closest("[data-command]")?.dataset.command]?.());
dialog.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const onStage = event.target.matches("button") ? {} : { " ": state().isPlaying ? state().extent : "verse", Enter: "all" };
  const command = { ...KEYS, ...onStage }[event.key];
  if (!command) return;
  event.preventDefault();
  (commands[command] ?? actions.toggle)();
});
dialog.addEventListener("close", () => {
  delete lines.dataset.mirror;
  lines.replaceChildren();
  if (isFullScreen()) document.exitFullscreen?.();
});
// Escape leaves the full screen without the page hearing of the key.
document.addEventListener("fullscreenchange", () => isFullScreen() || dialog.close());
document.addEventListener("uccara:player", ({ detail }) => {
  if (!dialog.open) return;
  trouble.textContent = detail.error;
  for (const button of dialog.querySelectorAll("[aria-pressed]")) {
    button.setAttribute("aria-pressed", detail.isPlaying && detail.extent === button.dataset.command);
  }
  if (detail.isPlaying && detail.place.element !== place?.element) show(detail.place);
});
new ResizeObserver(() => dialog.open && fit()).observe(stage);
document.fonts.addEventListener("loadingdone", () => dialog.open && fit());
