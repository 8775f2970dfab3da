// One recording from the microphone. Every error's message is written for the student.

import { setSession, wake } from "./sound.js";

// These filters are made for talk, and take a held note for noise.
const UNFILTERED = { audio: { noiseSuppression: false, echoCancellation: false, channelCount: 1 } };
const INSTEAD = "You can also send a recording made with another app.";
const TROUBLES = {
  NotAllowedError: "The microphone was refused. Allow it in this site’s settings, beside the address, and try again.",
  NotFoundError: "No microphone was found. Connect one and try again.",
  NotReadableError: "The microphone could not be started. Another app may be using it.",
};

/** False on a plain-HTTP page, where the device's own recorder must be offered instead. */
export function canRecord() {
  return Boolean(window.isSecureContext && navigator.mediaDevices && window.MediaRecorder);
}

async function openMicrophone() {
  if (!window.isSecureContext) {
    throw new Error(`Browsers allow the microphone only on HTTPS or localhost, and this page is on neither. ${INSTEAD}`);
  }
  if (!canRecord()) throw new Error(`This browser cannot record. ${INSTEAD}`);
  setSession("play-and-record");
  try {
    return await navigator.mediaDevices.getUserMedia(UNFILTERED);
  } catch (error) {
    setSession("playback");
    throw new Error(`${TROUBLES[error.name] ?? TROUBLES.NotReadableError} ${INSTEAD}`);
  }
}

/** Starts recording, and reports the seconds so far and the level (0 to 1) until it is stopped or unplugged. */
export async function record(report) {
  const context = wake();
  const stream = await openMicrophone();
  const recorder = new MediaRecorder(stream);
  const analyser = new AnalyserNode(context);
  const input = context.createMediaStreamSource(stream);
  const samples = new Float32Array(analyser.fftSize);
  const started = performance.now();
  const chunks = [];

  input.connect(analyser);
  const ticker = setInterval(() => {
    analyser.getFloatTimeDomainData(samples);
    report((performance.now() - started) / 1000, Math.sqrt(Math.max(0, ...samples)));
  }, 100);
  recorder.addEventListener("dataavailable", ({ data }) => chunks.push(data));
  const finished = new Promise((resolve) => {
    recorder.addEventListener("stop", () => {
      clearInterval(ticker);
      input.disconnect();
      for (const track of stream.getTracks()) track.stop();
      setSession("playback");
      resolve(new Blob(chunks));
    });
  });
  recorder.start();
  return { stop: () => recorder.state === "inactive" || recorder.stop(), finished };
}
