// The page on which a teacher checks the cuts of one long recording: a picture of each verse, with edges to drag.

import { forgetDraft } from "./drafts.js";
import { follow } from "./jobs.js";
import { readableByServer } from "./sound-file.js";

const AROUND = 3; // seconds shown on each side of a cut
const EDGE_PLAYED = 2.5; // seconds
const NUDGE = 0.1;
const SHORTEST = 0.3;

const form = document.getElementById("cuts");
const audio = document.getElementById("whole");
const verses = [...document.querySelectorAll(".cut")];
const length = Number(form?.dataset.seconds);
const levels = Uint8Array.from(atob(form?.dataset.levels ?? ""), (letter) => letter.charCodeAt(0));
const windows = new Map(); // each verse in view, and the [from, to] of its picture
let playing = null; // { verse, until }

const field = (verse, edge) => verse?.querySelector(`[data-edge=${edge}]`);
const written = (seconds) => `${Math.floor(seconds / 60)}:${(seconds % 60).toFixed(1).padStart(4, "0")}`;

/** Seconds, or NaN for a field that is empty or half typed. */
function timeOf(verse, edge) {
  const typed = field(verse, edge)?.value.trim();
  return typed ? typed.split(":").reduce((seconds, piece) => 60 * seconds + Number(piece), 0) : Number.NaN;
}

/** A verse's cut; for one that has none, the room between its neighbours. */
function spanOf(verse) {
  const [start, end] = [timeOf(verse, "start"), timeOf(verse, "end")];
  if (start < end) return [start, end];
  const place = verses.indexOf(verse);
  const before = verses.slice(0, place).map((other) => timeOf(other, "end")).findLast(Number.isFinite) ?? 0;
  const after = verses.slice(place + 1).map((other) => timeOf(other, "start")).find(Number.isFinite) ?? length;
  return [before, Math.max(before + SHORTEST, after)];
}

function frame(verse) {
  const [start, end] = spanOf(verse);
  windows.set(verse, [start - AROUND, end + AROUND]);
  draw(verse);
}

function draw(verse) {
  if (!windows.has(verse)) return;
  const [from, to] = windows.get(verse);
  const [start, end] = [timeOf(verse, "start"), timeOf(verse, "end")];
  const canvas = verse.querySelector("canvas");
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext("2d");
  const colour = (name) => getComputedStyle(canvas).getPropertyValue(name);
  const [ink, rule, accent] = ["--muted", "--rule", "--accent"].map(colour);
  const xOf = (time) => ((time - from) / (to - from)) * width;
  const levelAt = (x) => Math.floor(((from + ((to - from) * x) / width) / length) * levels.length);
  pen.scale(devicePixelRatio, devicePixelRatio);
  for (let x = 0; x < width; x += 2) {
    if (levelAt(x) < 0 || levelAt(x) >= levels.length) continue;
    const bar = 1 + (Math.max(...levels.subarray(levelAt(x), levelAt(x + 2) + 1)) / 255) * (height - 8);
    pen.fillStyle = x >= xOf(start) && x <= xOf(end) ? ink : rule;
    pen.fillRect(x, (height - bar) / 2, 1.5, bar);
  }
  pen.fillStyle = accent;
  for (const x of [xOf(start), xOf(end)]) {
    pen.fillRect(x - 1, 0, 2, height);
    pen.fillRect(x - 5, height / 2 - 9, 10, 18);
  }
  if (playing?.verse === verse) pen.fillRect(xOf(audio.currentTime), 0, 1, height);
}

function write(verse, edge, seconds) {
  field(verse, edge).value = written(Math.round(10 * Math.min(Math.max(seconds, 0), length)) / 10);
  field(verse, edge).dispatchEvent(new Event("input", { bubbles: true }));
}

/** Where two verses meet, an edge pushes its neighbour's, so that no sound belongs to both. */
function push(verse, edge) {
  const [time, place, isStart] = [timeOf(verse, edge), verses.indexOf(verse), edge === "start"];
  if (!(timeOf(verse, "start") < timeOf(verse, "end"))) return;
  const beyond = isStart ? verses.slice(0, place).reverse() : verses.slice(place + 1);
  const neighbour = beyond.find((other) => timeOf(other, "start") < timeOf(other, "end"));
  if (timeOf(neighbour, "start") < time && time < timeOf(neighbour, "end")) write(neighbour, isStart ? "end" : "start", time);
}

function move(verse, edge, seconds) {
  const [start, end] = spanOf(verse);
  const isStart = edge === "start";
  write(verse, isStart ? "end" : "start", isStart ? end : start);
  write(verse, edge, isStart ? Math.min(seconds, end - SHORTEST) : Math.max(seconds, start + SHORTEST));
  push(verse, edge);
}

function tick(verse) {
  const box = verse.querySelector("[type=checkbox]");
  box.checked = true;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

function drag(verse, pressed) {
  const canvas = pressed.target;
  const [from, to] = windows.get(verse);
  const timeAt = ({ clientX }) => from + ((clientX - canvas.getBoundingClientRect().left) / canvas.clientWidth) * (to - from);
  const [start, end] = spanOf(verse);
  const edge = timeAt(pressed) < (start + end) / 2 ? "start" : "end";
  canvas.setPointerCapture(pressed.pointerId);
  // Only a drag moves an edge: a finger that scrolls the page must not.
  canvas.onpointermove = (moved) => Math.abs(moved.clientX - pressed.clientX) > 3 && move(verse, edge, timeAt(moved));
  canvas.onlostpointercapture = () => {
    canvas.onpointermove = null;
    frame(verse);
  };
}

function listen(verse, what) {
  const [start, end] = spanOf(verse);
  audio.currentTime = what === "end" ? Math.max(start, end - EDGE_PLAYED) : start;
  const previous = playing?.verse;
  playing = { verse, until: what === "start" ? Math.min(end, start + EDGE_PLAYED) : end };
  draw(previous);
  audio.play().then(followPlaying, () => {});
}

function followPlaying() {
  if (!playing) return;
  const { verse, until } = playing;
  if (audio.currentTime >= until) audio.pause();
  if (audio.paused) playing = null;
  draw(verse);
  requestAnimationFrame(followPlaying);
}

const inView = new IntersectionObserver((changes) => {
  for (const { target, isIntersecting } of changes) if (isIntersecting) frame(target);
});
for (const verse of verses) {
  inView.observe(verse);
  verse.querySelector("canvas").addEventListener("pointerdown", (event) => drag(verse, event));
  verse.addEventListener("click", ({ target }) => target.dataset.listen && listen(verse, target.dataset.listen));
  // A typed time pushes only once it is whole: on the way to 1:25 the box says 1:2.
  verse.addEventListener("change", ({ target }) => {
    if (target.dataset.edge) push(verse, target.dataset.edge);
    frame(verse);
  });
  verse.addEventListener("input", ({ target }) => {
    if (target.dataset.edge && !target.defaultValue) tick(verse);
    draw(verse);
  });
  verse.addEventListener("keydown", (event) => {
    const { edge } = event.target.dataset;
    if (edge && event.key === "Enter") {
      event.preventDefault(); // or finishing one time would give students every cut
      push(verse, edge);
      frame(verse);
    }
    const step = { ArrowUp: NUDGE, ArrowDown: -NUDGE }[event.key] * (event.shiftKey ? 10 : 1);
    if (!edge || !step) return;
    event.preventDefault();
    move(verse, edge, spanOf(verse)[edge === "start" ? 0 : 1] + step);
    frame(verse);
  });
}
addEventListener("resize", () => verses.forEach(draw));

document.addEventListener("submit", async (event) => {
  const { target: sent, submitter } = event;
  if (!sent.matches("[data-job]")) return;
  event.preventDefault();
  const body = new FormData(sent);
  if (submitter?.name) body.set(submitter.name, submitter.value);
  const isDone = await follow(sent.getAttribute("action"), async () => {
    if (body.has("file")) body.set("file", await readableByServer(body.get("file"), Number(sent.dataset.largest)));
    return body;
  });
  if (!isDone) return;
  if (form) forgetDraft(form.dataset.keep);
  location.reload();
});
