// Sends a file to the server. A failure is thrown with a message for the user.

import { frames } from "../frames.js";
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

export async function* framesOf(reply) {
  try {
    yield* frames(reply);
  } catch {
    // A broken connection simply ends them, and the pages that have come are kept.
  }
}
