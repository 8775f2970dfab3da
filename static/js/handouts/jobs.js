// Follows a long job, such as a download, and shows how far the server is.

import { frames } from "../frames.js";
import { refusalInFetched } from "../site.js";

const job = document.getElementById("job");
const failure = document.getElementById("job-error");
let running;

job?.querySelector("button").addEventListener("click", () => running?.abort());
document.addEventListener("handout:changed", () => failure.toggleAttribute("hidden", true));

function showProgress({ stage, done, total, unit }) {
  const label = document.getElementById("job-stage");
  if (label.textContent !== stage) label.textContent = stage;
  if (unit) Object.assign(job.querySelector("progress"), { max: total, value: done });
  else job.querySelector("progress").removeAttribute("value");
  const counted = unit === "percent" ? `${done}%` : `${done} of ${total} ${unit}`;
  job.querySelector("output").textContent = unit && total > 1 ? counted : "";
}

function save(pieces, { name, type }) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob(pieces, { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function receive(address, makeBody, signal) {
  let body;
  try {
    body = await makeBody?.();
  } catch (error) {
    return error.message;
  }
  if (body?.has("file")) showProgress({ stage: "Sending" });
  const response = await fetch(address, { method: body ? "POST" : "GET", body, signal, headers: { "HX-Request": "true" } });
  if (!response.ok) {
    return (await refusalInFetched(response)) ?? `The server could not ${body ? "answer" : "make the file"} (error ${response.status}).`;
  }
  const pieces = [];
  for await (const frame of frames(response)) {
    if (frame.error) return frame.error;
    if (frame.name) save(pieces, frame);
    if (frame.finished) return "";
    if (frame.piece) pieces.push(frame.piece);
    if (frame.stage) showProgress(frame);
  }
  return "The reply was cut short. Please try again.";
}

/** Runs a job, and resolves to whether it finished. With `makeBody`, which gives a FormData, it is posted. */
export async function follow(address, makeBody) {
  running?.abort();
  const own = new AbortController();
  running = own;
  showProgress({ stage: "Starting" });
  [job.hidden, failure.hidden] = [false, true];
  const message = await receive(address, makeBody, own.signal).catch(() =>
    own.signal.aborted ? "" : "The server cannot be reached. Please try again.",
  );
  if (running !== own) return false;
  failure.textContent = message;
  [job.hidden, failure.hidden] = [true, !message];
  return !message && !own.signal.aborted;
}

export function download(href) {
  const address = new URL(href);
  address.searchParams.set("progress", "");
  return follow(address);
}
