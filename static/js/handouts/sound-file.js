// Shrinks a sound file that is over the server's limit, as a long WAV is. Any other is sent as it is.

import { decode, toWav } from "../practice/sound.js";

const RATE = 24000; // as the server stores it

/** 8-bit μ-law (ITU-T G.711), in which half an hour fits the limit on an upload. */
function toMuLawWav(sound) {
  const samples = sound.getChannelData(0);
  const bytes = new Uint8Array(samples.length);
  for (let at = 0; at < samples.length; at++) {
    const biased = Math.min(Math.round(Math.abs(samples[at]) * 32767), 32635) + 132;
    const exponent = 24 - Math.clz32(biased);
    bytes[at] = ~((samples[at] < 0 ? 128 : 0) | (exponent << 4) | ((biased >> (exponent + 3)) & 15));
  }
  const words = (...values) => new Uint32Array(values);
  const [muLawMono, frameBytesAndBits] = [new Uint16Array([7, 1]), new Uint16Array([1, 8])];
  const format = ["fmt ", words(16), muLawMono, words(RATE, RATE), frameBytesAndBits];
  return new File(["RIFF", words(36 + bytes.length), "WAVE", ...format, "data", words(bytes.length), bytes], "recording.wav");
}

/** Rejects with a message for the teacher. `largest` is the server's limit in bytes. */
export async function readableByServer(blob, largest) {
  if (blob.size <= largest) return blob;
  const sound = await decode(blob, RATE).catch(() => {
    throw new Error(`That file is larger than the limit of ${Math.floor(largest / 2 ** 20)} MB. Save it as MP3 or M4A.`);
  });
  const file = 2 * sound.length < largest - 100 ? toWav(sound) : toMuLawWav(sound);
  if (file.size > largest) throw new Error(`The recording lasts ${Math.round(sound.duration / 60)} minutes, which is too long.`);
  return file;
}
