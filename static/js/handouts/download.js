// Downloads a handout's file while showing how far the server is. The frames are described in web/handouts/downloads.py.

import { refusalInFetched } from "../site.js";

const NEWLINE = 10;
const job = document.getElementById("job");
const failure = document.getElementById("job-error");
let running;

job?.querySelector("button").addEventListener("click", () => running?.abort());
document.addEventListener("handout:changed", () => (failure.hidden = true));

async function* frames(reader) {
  let buffer = new Uint8Array();
  let owed = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const joined = new Uint8Array(buffer.length + read.value.length);
    joined.set(buffer);
    joined.set(read.value, buffer.length);
    buffer = joined;
    while (buffer.length) {
      if (owed) {
        const piece = buffer.subarray(0, owed);
        owed -= piece.length;
        buffer = buffer.subarray(piece.length);
        yield { piece };
        continue;
      }
      const end = buffer.indexOf(NEWLINE);
      if (end < 0) break;
      const frame = JSON.parse(new TextDecoder().decode(buffer.subarray(0, end)));
      buffer = buffer.subarray(end + 1);
      owed = frame.bytes ?? 0;
      yield frame;
    }
  }
}

function showProgress({ stage, done, total }) {
  const label = document.getElementById("job-stage");
  if (label.textContent !== stage) label.textContent = stage;
  Object.assign(job.querySelector("progress"), { max: total, value: done });
  job.querySelector("output").textContent = total > 1 ? `${done} of ${total} verses` : "";
}

function save(pieces, { name, type }) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob(pieces, { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function receive(address, signal) {
  const response = await fetch(address, { signal, headers: { "HX-Request": "true" } });
  if (!response.ok) {
    return (await refusalInFetched(response)) ?? `The server could not make the file (error ${response.status}).`;
  }
  const pieces = [];
  for await (const frame of frames(response.body.getReader())) {
    if (frame.error) return frame.error;
    if (frame.name) return save(pieces, frame);
    if (frame.piece) pieces.push(frame.piece);
    if (frame.stage) showProgress(frame);
  }
  return "The file was cut short. Please try again.";
}

export async function download(href) {
  running?.abort();
  const own = (running = new AbortController());
  const address = new URL(href);
  address.searchParams.set("progress", "");
  showProgress({ stage: "Starting", done: 0, total: 1 });
  [job.hidden, failure.hidden] = [false, true];
  const message = await receive(address, own.signal).catch(() =>
    own.signal.aborted ? "" : "The server cannot be reached, so the file was not made.",
  );
  if (running !== own) return;
  failure.textContent = message ?? "";
  [job.hidden, failure.hidden] = [true, !message];
}
