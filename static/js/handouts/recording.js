// Records a verse in the builder, or takes it from a file. A recording that could not be sent stays in the browser.

import { record } from "../practice/microphone.js";
import { showTrouble } from "../site.js";
import { announceChange, ask, nameForChange, saved, whyRefused } from "./changes.js";
import { parse, refreshFrom } from "./refresh.js";
import { readableByServer } from "./sound-file.js";
import { dropTake, keepTake } from "./takes.js";

const ALIGN_AFTER = 1500; // milliseconds without a change
const SENDING = "Sending and aligning…";
const unsent = new Map(); // a form, and its take
const { handout } = document.querySelector(".builder").dataset;
let recorder = null;
let alignTimer;

const part = (form, name) => form.querySelector(`[data-part=${name}]`);
const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

function say(form, status, problem = "") {
  part(form, "status").textContent = status;
  Object.assign(part(form, "problem"), { textContent: problem, hidden: !problem });
  part(form, "unsent").hidden = !(problem && unsent.has(form));
  form.toggleAttribute("data-busy", Boolean(status) || unsent.has(form));
}

/** Resolves to nothing, or to why it failed: { message, status }. */
async function post(form, address, fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  const reply = await ask(address, body, 0);
  if (reply.status !== 200) return { message: whyRefused(reply), status: reply.status };
  refreshFrom(parse(reply.text));
  announceChange();
}

/** Safari records M4A, Firefox Ogg and Chromium WebM. */
async function extensionOf(blob) {
  const opening = await blob.slice(0, 8).text();
  if (opening.endsWith("ftyp")) return "m4a";
  return opening.startsWith("OggS") ? "ogg" : "webm";
}

async function offer(form, { blob, name }, problem) {
  const link = part(form, "unsent").querySelector("a");
  const download = name ?? `recording.${await extensionOf(blob)}`;
  URL.revokeObjectURL(link.href);
  Object.assign(link, { href: URL.createObjectURL(blob), download });
  say(form, "", problem);
}

/** Shows a take that an earlier page could not send. */
export function offerAgain(form, take) {
  if (unsent.has(form)) return;
  unsent.set(form, take);
  form.closest("details").open = true;
  offer(form, take, "The page was closed while this verse had a recording to send. It is kept in this browser.");
}

function giveUp(form) {
  if (unsent.has(form)) dropTake(unsent.get(form));
  unsent.delete(form);
}

async function sendNew(form, blob) {
  const take = { handout, verse: form.dataset.key, change: nameForChange(), blob, name: blob.name };
  giveUp(form);
  unsent.set(form, take);
  say(form, SENDING);
  if (blob.size <= Number(form.dataset.largest)) await keepTake(take);
  await send(form, take);
}

async function send(form, take) {
  say(form, SENDING);
  await saved(); // it is aligned with the verse as the server has it
  const problem = await readableByServer(take.blob, Number(form.dataset.largest)).then(
    (file) => post(form, form.getAttribute("action"), { file, change: take.change }),
    ({ message }) => ({ message }),
  );
  const isNewest = unsent.get(form) === take;
  const isUnreadableFile = take.name && problem?.status === 400;
  const notice = problem ? `The recording was not stored. ${problem.message}` : "";
  if (problem && isNewest && !isUnreadableFile) return offer(form, take, notice);
  dropTake(take);
  if (!isNewest) return;
  unsent.delete(form);
  say(form, "", notice);
}

async function toggleRecording(form, button) {
  if (recorder) return recorder.stop();
  recorder = { stop() {} }; // until the microphone has been allowed
  const meter = part(form, "meter");
  for (const audio of document.querySelectorAll("audio")) audio.pause();
  try {
    recorder = await record((seconds, level) => {
      meter.querySelector("meter").value = level;
      meter.querySelector("span").textContent = clock(seconds);
      if (seconds >= Number(form.dataset.longest) - 1) recorder.stop();
    });
  } catch (error) {
    recorder = null;
    return say(form, "", error.message);
  }
  const verse = part(form, "verse"); // on a phone, the verse's own box is out of sight
  verse.textContent = form.closest("li").querySelector("[name=text]").value;
  [button.textContent, meter.hidden, verse.hidden] = ["Stop", false, false];
  say(form, "Recording. Chant the verse once.");
  const blob = await recorder.finished;
  [recorder, button.textContent, meter.hidden, verse.hidden] = [null, "Record", true, true];
  await sendNew(form, blob);
}

/** A verse whose sounds have changed is aligned again, one at a time, once typing has paused. */
function alignSoon() {
  clearTimeout(alignTimer);
  alignTimer = setTimeout(async () => {
    const button = document.querySelector("[data-unchecked]:not(:disabled)");
    if (!button) return;
    button.disabled = true;
    const problem = await post(button.form, button.getAttribute("formaction"), { action: "align" });
    button.disabled = false;
    if (problem) say(button.form, "", `The recording could not be aligned again. ${problem.message}`);
  }, ALIGN_AFTER);
}

document.addEventListener("click", ({ target }) => {
  const form = target.closest("form.recording");
  if (!form) return;
  if (target.matches("[data-record]")) toggleRecording(form, target);
  if (target.matches("[data-resend]")) send(form, unsent.get(form));
  if (target.matches("[data-give-up]")) {
    giveUp(form);
    say(form, "");
    form.querySelector("[data-record]").focus();
  }
});
document.addEventListener("change", ({ target }) => {
  if (!target.matches("form.recording [type=file]") || !target.files.length) return;
  sendNew(target.form, target.files[0]);
  target.value = "";
});
document.addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (!form.matches(".recording")) return;
  event.preventDefault();
  if (!submitter?.hasAttribute("formaction")) return;
  const problem = await post(form, submitter.getAttribute("formaction"), { action: submitter.value });
  if (problem) showTrouble(problem.message);
});
document.addEventListener("handout:changed", alignSoon);
addEventListener("beforeunload", (event) => (recorder || unsent.size) && event.preventDefault());
alignSoon();
