// A lesson, at the student link and in a lesson file: its script, size and meanings, which this browser remembers.

import { listVerses } from "../player/play-all.js";
import { rememberScript, showTrouble, stored } from "../site.js";
import "./by-heart.js";
import { sheetIn } from "./sheets.js";

const KEY = "uccara-lesson";
const lesson = document.getElementById("lesson");
const view = document.getElementById("lesson-view");
const { script, size, meanings } = view.elements;
const sheet = () => lesson.querySelector(".sheet");
let wantsRest = false;
let latest = 0;

/** A long lesson comes a page at a time. Play all and its range need the rest, which is then added below. */
async function addRest(turn) {
  while (wantsRest && turn === latest && sheet().dataset.nextPage) {
    const page = sheet().dataset.nextPage;
    const more = await sheetIn({ script: script.value, meanings: "meanings" in sheet().dataset, page });
    if (turn !== latest) return;
    [...sheet().querySelectorAll("article, .vocabulary")].at(-1).after(...more.querySelectorAll("article, .vocabulary"));
    sheet().dataset.nextPage = more.dataset.nextPage;
    for (const pager of lesson.querySelectorAll(".pages")) pager.hidden = !new URL(location.href).searchParams.has("page");
    listVerses();
  }
}

async function redraw() {
  const turn = ++latest;
  lesson.dataset.size = size.value;
  lesson.classList.toggle("no-meanings", meanings?.checked === false);
  const { dataset } = sheet();
  try {
    if (script.value !== dataset.chosen || (meanings?.checked && !("meanings" in dataset))) {
      const fresh = await sheetIn({ script: script.value, meanings: meanings?.checked });
      if (turn !== latest) return;
      sheet().replaceWith(fresh);
    }
    await addRest(turn);
  } catch (problem) {
    if (turn === latest) script.value = sheet().dataset.chosen;
    showTrouble(problem.message);
  }
}

function restore() {
  const saved = new URLSearchParams(stored("localStorage", KEY) ?? "");
  for (const select of [size, ...(script.value ? [] : [script])]) {
    const option = [...select.options].find(({ value }) => value === saved.get(select.name));
    if (option) option.selected = true;
  }
}

view.addEventListener("change", () => {
  stored("localStorage", KEY, String(new URLSearchParams({ script: script.value, size: size.value })));
  redraw();
});
document.getElementById("play-all-bar").addEventListener("click", () => {
  wantsRest = true;
  if (sheet().dataset.nextPage) redraw();
});
// Practice and By heart open in the script that the student chose here.
document.addEventListener("click", ({ target }) => {
  if (script.value && target.closest("a[href*='/practice/']")) rememberScript(script.value);
});

document.body.classList.add("scripted");
restore();
redraw();
