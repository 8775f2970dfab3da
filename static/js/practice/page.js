// The Practice page: choose a part, send a take, and replay its syllables beside the model's.

import { decode, hush, play, wake } from "./sound.js";
import { say, Take } from "./take.js";

const byId = (id) => document.getElementById(id);
const [form, model, feedback, listen] = ["take", "model", "feedback", "listen"].map(byId);

const HEADINGS = ["Nothing left to work on", "One thing to work on", "Two things to work on", "Three things to work on"];

let take = null;
let models = null; // a promise of the model's sound, fetched when first wanted
let presses = 0;

function silence() {
  presses++;
  hush();
  document.querySelector("#player-dock audio").pause();
}

function showPart() {
  const { first, last } = form.querySelector("[name=part]:checked").dataset;
  Object.assign(listen.dataset, { first, last });
  for (const syllable of model.querySelectorAll("[data-syllable]")) {
    const number = Number(syllable.dataset.syllable);
    syllable.classList.toggle("left-out", number < Number(first) || number > Number(last));
  }
}

function modelSound() {
  models ??= fetch(feedback.querySelector("[data-model]").dataset.model).then(async (reply) => decode(await reply.blob()));
  return models.catch(() => {
    models = null;
  });
}

/** Plays whichever of the two stretches the button has: the student's, and then the model's. */
async function hearStretch(button) {
  silence();
  wake();
  const press = presses;
  const span = (name) => button.dataset[name].split(" ").map(Number);
  const wantsModel = "models" in button.dataset;
  const theirs = wantsModel && (await modelSound());
  if (press !== presses) return;
  say("", wantsModel && !theirs ? "The model’s sound could not be loaded. Press again to retry." : "");
  const yours = take.sound && "yours" in button.dataset && [take.sound, ...span("yours")];
  const stretches = [yours, theirs && [theirs, ...span("models")]].filter(Boolean);
  if (!stretches.length) return;
  button.classList.add("sounding");
  await play(...stretches);
  button.classList.remove("sounding");
}

async function hearAll(button) {
  const wasPlaying = button.getAttribute("aria-pressed") === "true";
  silence();
  if (wasPlaying) return;
  button.setAttribute("aria-pressed", true);
  await play([take.sound]);
  button.setAttribute("aria-pressed", false);
}

/** The student's word stands against ours. A second press takes it back. */
function overrule(button) {
  const tip = button.closest(".tip");
  const isOverruled = tip.classList.toggle("overruled");
  button.setAttribute("aria-pressed", isOverruled);
  const placesOf = (selector) => [...feedback.querySelectorAll(selector)].flatMap((each) => each.dataset.syllables.split(" "));
  const [cleared, standing] = [placesOf(".tip.overruled"), placesOf(".tip:not(.overruled)")];
  feedback.querySelectorAll(".attempt").forEach((cell, at) => {
    cell.classList.toggle("overruled", cleared.includes(String(at)) && !standing.includes(String(at)));
  });
  feedback.querySelector("[data-outcome]").textContent = HEADINGS[feedback.querySelectorAll(".tip:not(.overruled)").length];
  tip.dispatchEvent(new CustomEvent("uccara:overruled", { bubbles: true, detail: { topic: tip.dataset.topic, isOverruled } }));
}

function setUp() {
  take = new Take({
    onBegin: silence,
    onRecording(isOn) {
      listen.disabled = form.querySelector("fieldset").disabled = isOn;
      if (isOn) form.scrollIntoView(); // Stop and the verse under it, both in sight
    },
  });
  listen.hidden = false;
  showPart();
  listen.addEventListener("click", hush);
  form.addEventListener("change", ({ target }) => target.name === "part" && showPart());
  form.addEventListener("htmx:configRequest", ({ detail }) => {
    detail.formData.set("tune", model.dataset.tune || byId("player").elements.tune.value);
  });
  feedback.addEventListener("htmx:afterSwap", () => {
    models = null;
    for (const part of feedback.querySelectorAll("[hidden]")) part.hidden = false;
    feedback.querySelector("[data-outcome]").focus({ preventScroll: true });
    feedback.scrollIntoView();
  });
  feedback.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (button?.matches("[data-yours], [data-models]")) hearStretch(button);
    if (button?.matches("[data-hear-all]")) hearAll(button);
    if (button?.matches("[data-overrule]")) overrule(button);
    if (button?.matches("[data-again]")) take.again();
  });
}

if (form) setUp();
