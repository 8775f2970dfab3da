// Who chants a verse: its teacher, if the card names a recording, or else the synthetic voice.

/** Fills in the form's `recording`, and shows the controls that apply. The choice lasts from verse to verse. */
export function chooseSinger(dock, form, card) {
  const key = card?.dataset.recording ?? "";
  const { recording, singer } = form.elements;
  recording.value = singer.value === "teacher" ? key : "";
  dock.querySelector("#player-singers").hidden = !key;
  dock.classList.toggle("teacher", Boolean(recording.value));
}

/** The browser slows a recording and keeps its pitch. The synthetic voice is made at its tempo instead. */
export function applySpeed(audio, form) {
  const rate = form.elements.recording.value ? Number(form.elements.speed.value) : 1;
  // Loading a track puts playbackRate back to the default.
  Object.assign(audio, { preservesPitch: true, webkitPreservesPitch: true, defaultPlaybackRate: rate, playbackRate: rate });
}
