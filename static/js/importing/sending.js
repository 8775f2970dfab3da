// Sends a file to the server. A failure is thrown with a message for the user.

import { refusalInFetched } from "../site.js";

export async function send(url, fields, signal) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  const reply = await fetch(url, { method: "POST", body, signal, headers: { "HX-Request": "true" } }).catch(() => {
    throw new Error("The file could not be sent: it is too large, or the server cannot be reached.");
  });
  if (reply.ok) return reply;
  throw new Error((await refusalInFetched(reply)) ?? `The server could not take the file (error ${reply.status}).`);
}

// Each line of the reply as it arrives, parsed as JSON. A broken connection simply ends them.
export async function* framesOf(reply) {
  const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { value, done } = await reader.read().catch(() => ({ done: true }));
    if (done) return;
    const lines = (rest + value).split("\n");
    rest = lines.pop();
    yield* lines.filter(Boolean).map((line) => JSON.parse(line));
  }
}
