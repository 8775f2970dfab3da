// "Hear and repeat": the model chants some lines, the student repeats them in a silence as long, and lines are added one by one.

import { setSession } from "./sound.js";
import { refusalInFetched, soundTrouble } from "../site.js";

const LONGEST_RUN = 4; // lines; in a longer text, the oldest drops out as each is added
const BEFORE_TURN = 0.5; // seconds
const AFTER_TURN = 1.2;
const TICK = 40; // ms

/** The first and last line of each step, from 0: 1, 2, 1–2, 3, 1–3, and so on. */
export function stepsFor(lineCount) {
  const steps = [[0, 0]];
  for (let line = 1; line < lineCount; line++) steps.push([line, line], [Math.max(0, line - LONGEST_RUN + 1), line]);
  return steps;
}

export class Repeating {
  step = 0;
  round = 0; // repeats done in this step
  isPlaying = false;
  isTurn = false;
  #run = null; // aborts whatever is under way

  /** `page` has the lesson's `audio`, the `ways` form, `fetchTrack`, and the callbacks `light`, `changed`, `finished` and `failed`. */
  constructor(lineCount, page) {
    this.steps = stepsFor(lineCount);
    this.page = page;
  }

  /** Call during a click: Safari lets an element play later only if it was touched then. */
  start() {
    this.#run?.abort();
    this.#run = new AbortController();
    const { signal } = this.#run;
    setSession("playback");
    this.page.audio.load();
    this.isPlaying = true;
    this.#play(signal).catch((error) => {
      if (signal.aborted) return;
      this.stop();
      this.page.failed(error.message);
    });
  }

  stop() {
    this.#run?.abort();
    this.page.audio.pause();
    this.isPlaying = this.isTurn = false;
    this.page.light(null);
    this.page.changed();
  }

  goTo(step) {
    const wasPlaying = this.isPlaying;
    [this.step, this.round] = [Math.max(0, step), 0];
    if (this.step >= this.steps.length) return this.#finish();
    this.stop();
    if (wasPlaying) this.start();
  }

  #finish() {
    this.step = this.round = 0;
    this.stop();
    this.page.finished();
  }

  async #play(signal) {
    const { audio, ways } = this.page;
    for (; this.step < this.steps.length; this.step++, this.round = 0) {
      this.#setTurn(false);
      const { source, cues } = await this.#fetchTrack(signal);
      audio.src = source;
      for (; this.round < Number(ways.repeats.value); this.round++) {
        this.#setTurn(false);
        const speed = Number(ways.speed.value);
        Object.assign(audio, { currentTime: 0, preservesPitch: true, webkitPreservesPitch: true, playbackRate: speed });
        await audio.play().catch(() => Promise.reject(new Error(soundTrouble(audio))));
        await this.#follow(cues, signal, () => (audio.ended ? Infinity : audio.currentTime));
        this.#setTurn(true);
        const began = performance.now();
        const clock = () => cues[0].start + ((performance.now() - began) / 1000 - BEFORE_TURN) * speed;
        await this.#follow(cues, signal, clock, AFTER_TURN);
      }
    }
    this.#finish();
  }

  async #fetchTrack(signal) {
    const unreachable = () => Promise.reject(new Error("The server cannot be reached. Press Go on to try again."));
    const reply = await this.page.fetchTrack(...this.steps[this.step], signal).catch(unreachable);
    if (reply.ok) return reply.json();
    throw new Error((await refusalInFetched(reply)) ?? `The server could not answer (error ${reply.status}).`);
  }

  #setTurn(isTurn) {
    this.isTurn = isTurn;
    this.page.changed();
  }

  /** Lights each syllable as `clock` passes it, until `linger` seconds after the last. */
  async #follow(cues, signal, clock, linger = 0) {
    for (let now = clock(); now < cues.at(-1).end + linger; now = clock()) {
      signal.throwIfAborted();
      if (this.page.audio.error) throw new Error(soundTrouble(this.page.audio));
      this.page.light(cues.findLast((cue) => cue.start <= now && now < cue.end)?.syllable, this.isTurn);
      await new Promise((resolve) => setTimeout(resolve, TICK));
    }
    signal.throwIfAborted();
    this.page.light(null);
  }
}
