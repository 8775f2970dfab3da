// The track that is playing and those that come next, kept ready so that there is no gap between them.

import { makeTrack } from "./tracks.js";

const kept = new Map();

export function trackFor(order, card, isForLater = false) {
  const key = String(order);
  if (!kept.has(key)) {
    const controller = new AbortController();
    const entry = { controller, track: makeTrack(order, { card, isForLater, signal: controller.signal }) };
    entry.track.catch(() => kept.get(key) === entry && kept.delete(key));
    kept.set(key, entry);
  }
  return kept.get(key).track;
}

/** Drops all others, and stops their requests. */
export function keepOnly(orders) {
  const wanted = new Set(orders.map(String));
  for (const [key, { controller, track }] of kept) {
    if (wanted.has(key)) continue;
    kept.delete(key);
    controller.abort();
    track.then(({ source }) => URL.revokeObjectURL(source), () => {});
  }
}
