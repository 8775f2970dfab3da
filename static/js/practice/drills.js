// The drills: note each result, ask for the question that is due, and keep the keyboard in the right place.

import { Progress } from "./drills-progress.js";
import { offerProgressFile } from "./progress-file.js";
import { playSound } from "./sounds-chart.js";

const WEIGHT_KEYS = { h: "heavy", g: "heavy", "-": "heavy", l: "light", u: "light" };
const byId = (id) => document.getElementById(id);
const drill = byId("drill");

function setUp() {
  const keys = JSON.parse(byId("drill-keys").textContent);
  const progress = new Progress(drill.dataset.drill);
  let isStarted = false; // until the student acts, nothing takes the focus or makes a sound

  const ask = (key) => htmx.ajax("GET", location.pathname, { source: drill, target: drill, values: { key } });

  function show() {
    document.querySelector("[data-progress]").textContent = progress;
    byId("forget").hidden = !progress.answered;
    byId("bring-back").hidden = !progress.canBringBack;
    drill.querySelector("[data-needs-script]")?.removeAttribute("hidden");
  }

  drill.addEventListener("htmx:afterSwap", () => {
    const { key, result } = drill.querySelector("form").dataset;
    if (result) {
      progress.note(key, result === "right");
      byId("next").focus();
    } else if (isStarted) {
      (drill.querySelector("[type=radio]") ?? byId("prompt")).focus();
      if (byId("question-sound")) playSound(byId("question-sound").href);
    }
    show();
  });
  drill.addEventListener("click", (event) => {
    if (event.target.id !== "next") return;
    event.preventDefault();
    isStarted = true;
    ask(progress.next(keys));
  });
  byId("forget").addEventListener("click", () => {
    progress.startAfresh();
    show();
    byId("bring-back").focus();
  });
  byId("bring-back").addEventListener("click", () => {
    progress.bringBack();
    show();
    byId("prompt").focus();
  });

  show();
  if (progress.answered && !location.search) ask(progress.next(keys));
  document.addEventListener("keydown", markByKey);
}

/** H or L marks the syllable in hand, or the first, and moves on. */
function markByKey({ key, target, ctrlKey, metaKey, altKey }) {
  const weight = WEIGHT_KEYS[key?.toLowerCase()];
  if (!weight || ctrlKey || metaKey || altKey || target.matches("select")) return;
  const syllable = target.closest(".marking fieldset") ?? drill.querySelector(".marking fieldset:enabled");
  if (!syllable) return;
  syllable.querySelector(`.weight-${weight} input`).checked = true;
  const next = syllable.nextElementSibling ?? syllable;
  (next.querySelector(":checked") ?? next.querySelector("input")).focus();
}

function showList() {
  for (const line of document.querySelectorAll("[data-progress]")) line.textContent = new Progress(line.dataset.progress);
}

if (drill) setUp();
else {
  showList();
  offerProgressFile(showList);
}
