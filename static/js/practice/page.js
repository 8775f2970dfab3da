// The Practice page: choose a part, record or pick a file, send it as WAV, and replay syllables from memory.

import { record } from "./microphone.js";
import { decode, hush, play, toWav, wake } from "./sound.js";
import { refusalIn } from "../site.js";

const LARGEST_FILE = 50 * 2 ** 20; // bytes; decoding more could exhaust a phone
const byId = (id) => document.getElementById(id);
const [form, model, feedback, listen, recordButton] = ["take", "model", "feedback", "listen", "record"].map(byId);
const maxSeconds = Number(form?.dataset.maxSeconds);

let microphone = null; // the recording under way
let isOpening = false;
let takes = 0; // so that a slow file never overtakes a later one
let yours = null; // the sound last sent
let models = null; // a promise of the model's, fetched when first wanted
let presses = 0;

function say(status, error = "") {
  byId("take-status").textContent = status;
  byId("take-error").textContent = error;
}

function silence() {
  presses++;
  hush();
  document.querySelector("#player-dock audio").pause();
}

function beginTake() {
  silence();
  htmx.trigger(form, "htmx:abort");
  feedback.replaceChildren();
  say("");
  return ++takes;
}

async function send(blob, unreadable) {
  const take = beginTake();
  if (blob.size > LARGEST_FILE) return say("", `That file is over 50 MB. Send one verse, of at most ${maxSeconds} seconds.`);
  say("Comparing…");
  const sound = await decode(blob).catch(() => null);
  if (take !== takes) return;
  if (!sound) return say("", unreadable);
  if (sound.duration > maxSeconds) {
    return say("", `The recording is longer than ${maxSeconds} seconds. Record one verse at a time.`);
  }
  yours = sound;
  htmx.trigger(form, "recorded");
}

function showRecording(isOn) {
  recordButton.textContent = isOn ? "Stop and compare" : "Record";
  byId("recording").hidden = !isOn;
  byId("upload").hidden = listen.disabled = form.querySelector("fieldset").disabled = isOn;
}

async function toggleRecording() {
  if (microphone) return microphone.stop();
  if (isOpening) return;
  beginTake();
  say("Waiting for the microphone…");
  let ranOut = false;
  try {
    isOpening = true;
    microphone = await record((seconds, level) => {
      byId("level").value = level;
      byId("clock").textContent = `${Math.floor(seconds)} s`;
      ranOut = seconds > maxSeconds - 1;
      if (ranOut) microphone.stop();
    });
  } catch (error) {
    return say("", error.message);
  } finally {
    isOpening = false;
  }
  showRecording(true);
  say("Recording. Chant now, then press Stop.");
  const blob = await microphone.finished;
  microphone = null;
  showRecording(false);
  await send(blob, "Nothing was recorded. Press Record, chant, and then press Stop.");
  if (ranOut) byId("take-error").textContent = `Recording stopped by itself at the limit of ${maxSeconds} seconds.`;
}

function showPart() {
  const { first, last } = form.querySelector("[name=part]:checked").dataset;
  Object.assign(listen.dataset, { first, last });
  for (const syllable of model.querySelectorAll("[data-syllable]")) {
    const number = Number(syllable.dataset.syllable);
    syllable.classList.toggle("left-out", number < Number(first) || number > Number(last));
  }
}

async function hearSyllable(button) {
  silence();
  wake();
  const press = presses;
  const span = (name) => button.dataset[name].split(" ").map(Number);
  models ??= fetch(button.closest("[data-model]").dataset.model).then(async (reply) => decode(await reply.blob()));
  const theirs = await models.catch(() => (models = null));
  if (press !== presses) return;
  say("", theirs ? "" : "The model’s sound could not be loaded. Press the syllable to try again.");
  const stretches = [yours && [yours, ...span("yours")], theirs && [theirs, ...span("models")]].filter(Boolean);
  if (!stretches.length) return;
  button.classList.add("sounding");
  await play(...stretches);
  button.classList.remove("sounding");
}

async function hearAll(button) {
  const wasPlaying = button.ariaPressed === "true";
  silence();
  if (wasPlaying) return;
  button.ariaPressed = "true";
  await play([yours]);
  button.ariaPressed = "false";
}

function setUp() {
  listen.hidden = recordButton.hidden = form.elements.audio.required = false;
  showPart();
  listen.addEventListener("click", hush);
  recordButton.addEventListener("click", toggleRecording);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", ({ target }) => {
    if (target.name === "part") return showPart();
    const [file] = target.files;
    target.value = ""; // so that the same file can be sent again
    if (file) send(file, "That file could not be read as sound. Try WAV, MP3, M4A, FLAC, Ogg or WebM.");
  });
  form.addEventListener("htmx:configRequest", ({ detail }) => {
    detail.formData.set("audio", toWav(yours));
    detail.formData.set("tune", byId("player").elements.tune.value);
  });
  form.addEventListener("htmx:responseError", (event) => {
    event.preventDefault();
    const { xhr } = event.detail;
    say("", refusalIn(xhr) ?? `The server could not take the recording (error ${xhr.status}).`);
  });
  form.addEventListener("htmx:sendError", (event) => {
    event.preventDefault();
    say("", "The server cannot be reached, so the recording was not compared.");
  });
  feedback.addEventListener("htmx:afterSwap", () => {
    models = null;
    byId("take-status").textContent = "";
    for (const part of feedback.querySelectorAll("[hidden]")) part.hidden = false;
    feedback.querySelector("[data-outcome]").focus({ preventScroll: true });
    form.scrollIntoView();
  });
  feedback.addEventListener("click", ({ target }) => {
    if (target.closest(".attempt")) hearSyllable(target.closest(".attempt"));
    if (target.closest("[data-hear-all]")) hearAll(target);
  });
}

// Changing the script reloads the page, which must not lose text that has only been typed.
document.addEventListener("uccara:script", () => {
  const { value, defaultValue } = byId("own-text");
  if (value !== defaultValue) history.replaceState(null, "", `?${new URLSearchParams({ text: value })}`);
});
if (form) setUp();
