// Sound in the browser: decoding, WAV for the server, and playing stretches of it in turn.

const RATE = 16000; // what the server listens at
const GAP = 0.35; // seconds between two stretches
const FADE = 0.008; // keeps a cut from clicking
const PEAK = 0.8;

/** Whatever the browser can read, in mono at `rate` and at one loudness. Rejects what it cannot read. */
export async function decode(blob, rate = RATE) {
  const decoded = await new OfflineAudioContext(1, 1, rate).decodeAudioData(await blob.arrayBuffer());
  const sound = new AudioBuffer({ length: decoded.length, sampleRate: rate });
  const mono = sound.getChannelData(0);
  for (let channel = 0; channel < decoded.numberOfChannels; channel++) {
    decoded.getChannelData(channel).forEach((sample, at) => (mono[at] += sample));
  }
  const peak = mono.reduce((highest, sample) => Math.max(highest, Math.abs(sample)), 0.01);
  mono.forEach((sample, at) => (mono[at] = (sample * PEAK) / peak));
  return sound;
}

export function toWav(sound) {
  const samples = Int16Array.from(sound.getChannelData(0), (sample) => Math.round(sample * 32767));
  const words = (...values) => new Uint32Array(values);
  const pcmMono = new Uint16Array([1, 1]);
  const frameBytesAndBits = new Uint16Array([2, 16]);
  const format = ["fmt ", words(16), pcmMono, words(sound.sampleRate, sound.sampleRate * 2), frameBytesAndBits];
  const parts = ["RIFF", words(36 + samples.byteLength), "WAVE", ...format, "data", words(samples.byteLength), samples];
  return new File(parts, "recording.wav", { type: "audio/wav" });
}

let context = null;
let sources = [];

/** On an iPhone, only "playback" sounds with the silent switch on, and only "play-and-record" allows the microphone. */
export function setSession(type) {
  if (navigator.audioSession) navigator.audioSession.type = type;
}

/** Call during a click: Safari starts audio only then. */
export function wake() {
  context ??= new AudioContext();
  context.resume();
  return context;
}

export function hush() {
  for (const source of sources) source.stop();
  sources = [];
}

/** Plays each [sound, start, end] after the last. Resolves when they are over or hushed. */
export function play(...stretches) {
  hush();
  setSession("playback");
  let when = wake().currentTime + 0.03;
  for (const [sound, start = 0, end = sound.duration] of stretches) {
    const length = Math.max(end - start, 2 * FADE);
    const fader = new GainNode(context, { gain: 0 });
    fader.gain.setValueAtTime(0, when).linearRampToValueAtTime(1, when + FADE);
    fader.gain.setValueAtTime(1, when + length - FADE).linearRampToValueAtTime(0, when + length);
    const source = new AudioBufferSourceNode(context, { buffer: sound });
    source.connect(fader).connect(context.destination);
    source.start(when, start, length);
    sources.push(source);
    when += length + GAP;
  }
  return new Promise((resolve) => sources.at(-1).addEventListener("ended", resolve));
}
