// The course: the list of lessons, and saying a pair in a lesson.

import { offerProgressFile } from "../practice/progress-file.js";
import { decode, hush, play, wake } from "../practice/sound.js";
import { playSound, stopSound } from "../practice/sounds-chart.js";
import { say, Take } from "../practice/take.js";
import { noteOverruled, noteTake, showWeak } from "./weak-sounds.js";

const byId = (id) => document.getElementById(id);
const [form, feedback, listen] = ["take", "feedback", "listen"].map(byId);
const modelAddress = () => form.querySelector("[name=pair]:checked").dataset.model;

let presses = 0; // so that a model that loads late does not play into the microphone

function silence() {
  presses++;
  hush();
  stopSound();
}

function showList() {
  const link = showWeak()[0]?.querySelector("a");
  if (link) Object.assign(byId("go-on"), { href: link.href, textContent: `Work on: ${link.textContent}` });
}

async function compare(yours) {
  silence();
  wake();
  const press = presses;
  const model = await fetch(modelAddress())
    .then(async (reply) => decode(await reply.blob()))
    .catch(() => null);
  if (press !== presses) return;
  say("", model ? "" : "The model’s sound could not be loaded. Press again to retry.");
  play([yours], ...(model ? [[model]] : []));
}

function overrule(button) {
  const said = button.closest("[data-outcome]");
  const isOverruled = said.classList.toggle("overruled");
  button.setAttribute("aria-pressed", isOverruled);
  noteOverruled(said.dataset.topic, isOverruled);
}

function showResult() {
  const said = feedback.querySelector("[data-outcome]");
  const { outcome, topic } = said.dataset;
  noteTake(outcome === "slip" ? [topic] : [], outcome === "right" ? [topic] : []);
  said.querySelector(".toolbar").hidden = false;
  said.focus();
}

function setUpLesson() {
  const take = new Take({
    instruction: "Say the pair now",
    onBegin: silence,
    onRecording(isOn) {
      listen.disabled = form.querySelector("fieldset").disabled = isOn;
    },
  });
  listen.hidden = false;
  listen.addEventListener("click", () => {
    silence();
    playSound(modelAddress());
  });
  form.querySelector("fieldset").addEventListener("change", () => take.clear());
  feedback.addEventListener("htmx:afterSwap", showResult);
  feedback.addEventListener("click", ({ target }) => {
    if (target.matches("[data-compare]")) compare(take.sound);
    if (target.matches("[data-overrule]")) overrule(target);
  });
}

if (form) setUpLesson();
else {
  showList();
  offerProgressFile(showList);
}
