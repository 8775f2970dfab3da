// For any page with practice/progress_file.html: save all of a student's progress to a file, and load it.

import { WEAK_SOUNDS } from "../course/weak-sounds.js";
import { DRILL_PREFIX } from "./drills-progress.js";
import { addCards, cards } from "./learn-progress.js";
import { counted, LARGEST_FILE, news, read, soundParts, written } from "./progress-format.js";
import { askToKeep, keep, kept } from "./storage.js";

const byId = (id) => document.getElementById(id);
const section = byId("progress-file");

function inBrowser() {
  const drills = section.dataset.drills.split(" ").map((name) => [name, kept(DRILL_PREFIX + name)]);
  return soundParts({ verses: cards(), drills: Object.fromEntries(drills), sounds: { ...kept(WEAK_SOUNDS) } });
}

function say(status, error = "") {
  byId("progress-status").textContent = status;
  byId("progress-error").textContent = error;
}

function save() {
  const progress = inBrowser();
  if (!counted(progress)) return say("There is no progress to save yet.");
  const href = URL.createObjectURL(new Blob([written(progress)], { type: "application/json" }));
  const download = `uccara-progress-${new Date().toLocaleDateString("sv")}.json`; // Swedish dates are year-month-day
  Object.assign(document.createElement("a"), { href, download }).click();
  say(`Saved ${counted(progress)} as ${download}.`);
}

async function load(file) {
  if (file.size > LARGEST_FILE) throw new Error("That file is over 4 MB, so it is not a progress file.");
  const own = inBrowser();
  const added = news(read(new Uint8Array(await file.arrayBuffer())), own);
  const saves = [
    addCards(added.verses),
    keep(WEAK_SOUNDS, { ...own.sounds, ...added.sounds }),
    ...Object.entries(added.drills).map(([name, drill]) => keep(DRILL_PREFIX + name, drill)),
  ];
  askToKeep();
  if (!saves.every(Boolean)) return say("", "This browser’s storage is full or turned off, so what was loaded will last only on this page.");
  say(counted(added) ? `Loaded ${counted(added)}.` : "This browser already has everything in that file, or something newer.");
}

async function showPromise() {
  const isPromised = await navigator.storage?.persisted?.().catch(() => false);
  byId("progress-promised").hidden = !isPromised;
  byId("progress-unpromised").hidden = Boolean(isPromised);
}

/** `onLoaded` redraws whatever shows progress. */
export function offerProgressFile(onLoaded) {
  section.hidden = false;
  showPromise();
  document.addEventListener("uccara:asked-to-keep", showPromise);
  byId("progress-save").addEventListener("click", save);
  byId("progress-load").addEventListener("change", async ({ target }) => {
    const [file] = target.files;
    if (!file) return;
    await load(file).catch((error) => say("", `${error.message} Nothing was changed.`));
    target.value = ""; // so that the same file can be chosen again
    onLoaded();
  });
}
