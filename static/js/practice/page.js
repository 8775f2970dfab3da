// The Practice page: choose a part, send a take, and replay its syllables beside the model's.

import { decode, hush, play, wake } from "./sound.js";
import { say, Take } from "./take.js";

const byId = (id) => document.getElementById(id);
const [form, model, feedback, listen] = ["take", "model", "feedback", "listen"].map(byId);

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

async function hearSyllable(button) {
  silence();
  wake();
  const press = presses;
  const span = (name) => button.dataset[name].split(" ").map(Number);
  models ??= fetch(button.closest("[data-model]").dataset.model).then(async (reply) => decode(await reply.blob()));
  const theirs = await models.catch(() => {
    models = null;
  });
  if (press !== presses) return;
  say("", theirs ? "" : "The model’s sound could not be loaded. Press the syllable to try again.");
  const yours = take.sound && "yours" in button.dataset && [take.sound, ...span("yours")];
  const stretches = [yours, theirs && [theirs, ...span("models")]].filter(Boolean);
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
  await play([take.sound]);
  button.ariaPressed = "false";
}

function setUp() {
  take = new Take({
    onBegin: silence,
    onRecording(isOn) {
      listen.disabled = form.querySelector("fieldset").disabled = isOn;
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
    form.scrollIntoView();
  });
  feedback.addEventListener("click", ({ target }) => {
    if (target.closest(".attempt")) hearSyllable(target.closest(".attempt"));
    if (target.closest("[data-hear-all]")) hearAll(target);
  });
}

if (form) setUp();
