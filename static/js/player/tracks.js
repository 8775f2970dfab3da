// Tracks from the server. A lesson file has lessons/packed-tracks.js in place of this module.
//
// An order is the query that /player/ takes. A track has a `source`, `syllables` and `cues` (web/chant/cues.py), and
// perhaps `extras`: the picture of the tune, remarks and downloads.

import { refusalInFetched } from "../site.js";

const UNREACHABLE = "The server cannot be reached. Press play to try again.";

async function fetched(address, options) {
  const response = await fetch(address, options).catch(() => Promise.reject(new Error(UNREACHABLE)));
  if (response.ok) return response;
  const refusal = await refusalInFetched(response);
  throw new Error(refusal ?? `The server could not answer (error ${response.status}). Press play to try again.`);
}

/** With `isForLater` the sound itself is fetched too, so that it can start with no wait. */
export async function makeTrack(order, { isForLater, signal }) {
  const { address } = document.getElementById("player").dataset;
  const reply = await fetched(address, { method: "POST", body: order, headers: { "HX-Request": "true" }, signal });
  const extras = Object.assign(document.createElement("template"), { innerHTML: await reply.text() }).content;
  const { source, cues } = extras.firstElementChild.dataset;
  const sound = isForLater && (await (await fetched(source, { signal })).blob());
  return { ...JSON.parse(cues), extras, source: sound ? URL.createObjectURL(sound) : source };
}
