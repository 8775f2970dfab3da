// A student's take, for any page with practice/recorder.html: record or pick a file, and send it as WAV through the form #take.

import { canRecord, record } from "./microphone.js";
import { decode, toWav } from "./sound.js";
import { refusalIn } from "../site.js";

const LARGEST_FILE = 50 * 2 ** 20; // bytes; decoding more could exhaust a phone
const byId = (id) => document.getElementById(id);

export function say(status, error = "") {
  byId("take-status").textContent = status;
  byId("take-error").textContent = error;
}

export class Take {
  sound = null; // the one last sent
  #form = byId("take");
  #button = byId("record");
  #label = this.#button.textContent;
  #maxSeconds = Number(this.#form.dataset.maxSeconds);
  #microphone = null; // the recording under way
  #isOpening = false;
  #wanted = 0; // the count of the take for which the microphone was last asked
  #count = 0; // so that a slow file never overtakes a later one

  /** `onBegin` is called before each take, and `onRecording` with true and then false while the microphone is on. */
  constructor({ onBegin, onRecording, instruction = "Chant now" }) {
    Object.assign(this, { onBegin, onRecording, instruction });
    const form = this.#form;
    form.elements.audio.required = false;
    this.#button.hidden = !canRecord();
    byId("device-recorder").hidden = byId("no-microphone").hidden = canRecord();
    this.#button.addEventListener("click", () => this.#toggle());
    byId("resend").addEventListener("click", () => {
      this.#button.focus();
      this.#upload();
    });
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("change", ({ target }) => {
      const file = target.files?.[0];
      if (!file) return;
      target.value = ""; // so that the same file can be sent again
      this.#send(file, "That file could not be read as sound. Try WAV, MP3, M4A, FLAC, Ogg or WebM.");
    });
    form.addEventListener("htmx:configRequest", ({ detail }) => detail.formData.set("audio", toWav(this.sound)));
    form.addEventListener("htmx:responseError", (event) => {
      event.preventDefault();
      const { xhr } = event.detail;
      say("", refusalIn(xhr) ?? `The server could not take the recording (error ${xhr.status}).`);
      byId("resend").hidden = xhr.status < 500 && xhr.status !== 429; // any other refusal would only come again
    });
    form.addEventListener("htmx:sendError", (event) => {
      event.preventDefault();
      say("", "The server cannot be reached, so the recording was not compared. It is kept on this page.");
      byId("resend").hidden = false;
    });
    byId("feedback").addEventListener("htmx:afterSwap", () => {
      byId("take-status").textContent = "";
    });
  }

  /** Drops the take under way, and what was said about the last. */
  clear() {
    this.#count++;
    this.#microphone?.stop();
    htmx.trigger(this.#form, "htmx:abort");
    byId("feedback").replaceChildren();
    byId("resend").hidden = true;
    say("");
  }

  /** Records anew, with the phone's own recorder where the page cannot have the microphone. */
  again() {
    const control = canRecord() ? this.#button : byId("device-recorder").querySelector("input");
    control.focus();
    control.click();
  }

  #begin() {
    this.clear();
    this.onBegin();
    return this.#count;
  }

  async #send(blob, unreadable) {
    const [count, limit] = [this.#begin(), this.#maxSeconds];
    if (blob.size > LARGEST_FILE) return say("", `That file is over 50 MB. Send one verse, of at most ${limit} seconds.`);
    say("Comparing…");
    const sound = await decode(blob).catch(() => null);
    if (count !== this.#count) return;
    if (!sound) return say("", unreadable);
    if (sound.duration > limit) return say("", `The recording is longer than ${limit} seconds. Record one verse at a time.`);
    this.sound = sound;
    this.#upload();
  }

  #upload() {
    byId("resend").hidden = true;
    say("Comparing…");
    htmx.trigger(this.#form, "recorded");
  }

  #show(isOn) {
    this.#button.textContent = isOn ? "Stop and compare" : this.#label;
    byId("recording").hidden = !isOn;
    byId("upload").hidden = isOn;
    this.onRecording(isOn);
  }

  async #toggle() {
    if (this.#microphone) return this.#microphone.stop();
    this.#wanted = this.#begin();
    say("Waiting for the microphone…");
    if (this.#isOpening) return;
    const isDropped = () => this.#wanted !== this.#count;
    let ranOut = false;
    try {
      this.#isOpening = true;
      this.#microphone = await record((seconds, level) => {
        byId("level").value = level;
        byId("clock").textContent = `${Math.floor(seconds)} s`;
        ranOut = seconds > this.#maxSeconds - 1;
        if (ranOut) this.#microphone.stop();
      });
    } catch (error) {
      return isDropped() || say("", error.message);
    } finally {
      this.#isOpening = false;
    }
    if (isDropped()) this.#microphone.stop();
    else {
      this.#show(true);
      say(`Recording. ${this.instruction}, then press Stop.`);
    }
    const blob = await this.#microphone.finished;
    this.#microphone = null;
    this.#show(false);
    if (isDropped()) return;
    await this.#send(blob, `Nothing was recorded. Press ${this.#label}, chant, and then press Stop.`);
    if (ranOut) byId("take-error").textContent = `Recording stopped by itself at the limit of ${this.#maxSeconds} seconds.`;
  }
}

// Changing the script reloads the page, which must not lose text that has only been typed.
document.addEventListener("uccara:script", () => {
  const { value, defaultValue } = byId("own-text") ?? {};
  if (value !== defaultValue) history.replaceState(null, "", `?${new URLSearchParams({ text: value })}`);
});
