// The tracks that a lesson file holds: see player/tracks.js. Each is an <audio> whose controls serve when scripts are
// off. An excerpt, or a verse with gaps to repeat in, is cut from it here, so that it loops and plays like any track.

import { decode, toWav } from "../practice/sound.js";

const RATE = 24000;
// Seconds.
const MARGIN = 0.08; // taken from a pause, where a sound begins and dies away softly
const FADE = 0.01;
const LOOP_REST = 0.5;
const TURN_LEAD = 0.5; // before and after the student's turn

// They are kept here because another script replaces the sheet.
const packed = new Map([...document.querySelectorAll("audio[data-track]")].map((audio) => [audio.dataset.track, audio]));

function soundOf(audio) {
  const bytes = atob(audio.getAttribute("src").split(",")[1]);
  return new Blob([Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))], { type: "audio/mpeg" });
}

/** What a student hears and then chants back: a pāda, or two that share a word. */
function inTurns(cues, syllables) {
  const turns = [];
  cues.forEach((cue, at) => {
    const [before, own] = [syllables[cue.syllable - 1], syllables[cue.syllable]];
    if (!at || (before.pada !== own.pada && before.word !== own.word)) turns.push([]);
    turns.at(-1).push(cue);
  });
  return turns;
}

/** Where each group of cues lies in the recording, and its cues once the groups are laid end to end. */
function layOut(groups, all, seconds, hasGaps) {
  const [cuts, cues] = [[], []];
  let elapsed = 0;
  for (const group of groups) {
    const [first, last] = [group[0], group.at(-1)];
    const start = Math.min(first.start, Math.max(first.start - MARGIN, all[first.syllable - 1]?.end ?? 0));
    const end = Math.max(start, Math.min(last.end + MARGIN, all[last.syllable + 1]?.start ?? seconds));
    const moved = (by, turn) => group.map((cue) => ({ ...cue, start: cue.start + by, end: cue.end + by, turn }));
    cuts.push({ start, end, at: elapsed });
    cues.push(...moved(elapsed - start, false), ...(hasGaps ? moved(elapsed + end - 2 * start + TURN_LEAD, true) : []));
    elapsed += hasGaps ? 2 * (end - start + TURN_LEAD) : end - start + LOOP_REST;
  }
  return { cuts, cues, seconds: elapsed };
}

function spliced(sound, { cuts, seconds }) {
  const result = new AudioBuffer({ length: Math.ceil(seconds * RATE), sampleRate: RATE });
  const sample = (time) => Math.floor(time * RATE);
  for (const { start, end, at } of cuts) {
    const cut = sound.getChannelData(0).subarray(sample(start), sample(end));
    const faded = cut.map((value, index) => value * Math.min(1, Math.min(index, cut.length - index) / (FADE * RATE)));
    result.getChannelData(0).set(faded, sample(at));
  }
  return toWav(result);
}

export async function makeTrack(order) {
  const audio = packed.get(`${order.get("packed")}-${order.get("part")}`);
  if (!audio) throw new Error("This file has no sound for that verse.");
  const { syllables, cues } = JSON.parse(audio.dataset.cues);
  const hasGaps = order.has("repeat");
  if (!cues.length || !(hasGaps || order.has("first"))) return { syllables, cues, source: URL.createObjectURL(soundOf(audio)) };
  const picked = order.has("first") ? cues.slice(Number(order.get("first")), Number(order.get("last")) + 1) : cues;
  const sound = await decode(soundOf(audio), RATE);
  const plan = layOut(hasGaps ? inTurns(picked, syllables) : [picked], cues, sound.duration, hasGaps);
  return { syllables, cues: plan.cues, source: URL.createObjectURL(spliced(sound, plan)) };
}
