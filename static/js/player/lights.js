// Follows the audio: lights the syllable being heard, in the verse and in the picture of the tune.

const CLASSES = ["sounding", "prompted"];
const calm = matchMedia("(prefers-reduced-motion: reduce)");

export class Lights {
  #lit = [];
  #cue = null;
  #frame = 0;
  cues = [];

  /** `findLit` gives a syllable's elements in the page. `onCue` hears of each cue, with those elements. */
  constructor(audio, dock, findLit, onCue) {
    Object.assign(this, { audio, dock, findLit, onCue });
    audio.addEventListener("playing", () => this.#follow());
    audio.addEventListener("timeupdate", () => audio.paused || this.#update()); // a hidden tab draws no frames
    for (const type of ["pause", "emptied"]) audio.addEventListener(type, () => this.#show(null));
  }

  #follow() {
    cancelAnimationFrame(this.#frame);
    if (this.audio.paused) return;
    this.#update();
    this.#frame = requestAnimationFrame(() => this.#follow());
  }

  #update() {
    const now = this.audio.currentTime;
    const latest = this.cues.findLast((cue) => cue.start <= now);
    const cue = latest && now < latest.end ? latest : null;
    if (cue !== this.#cue) this.#show(cue);
  }

  #show(cue) {
    this.#cue = cue;
    for (const element of this.#lit) element.classList.remove(...CLASSES);
    this.#lit = [];
    if (!cue) return;
    const column = this.dock.querySelector(`[data-column="${cue.syllable}"]`);
    const inVerse = this.findLit(cue.syllable);
    this.#lit = [column, ...inVerse].filter(Boolean);
    for (const element of this.#lit) element.classList.add(cue.turn ? "prompted" : "sounding");
    if (column) keepInView(column);
    this.onCue(cue, inVerse);
  }
}

/** Turns the picture a page at a time, which is easier to read than a steady crawl. */
function keepInView(column) {
  const strip = column.closest(".tune-picture");
  const { x, width } = column.getBBox();
  const margin = strip.clientWidth / 6;
  if (x < strip.scrollLeft || x + width > strip.scrollLeft + strip.clientWidth - margin) {
    strip.scrollTo({ left: x - margin, behavior: calm.matches ? "auto" : "smooth" });
  }
}
