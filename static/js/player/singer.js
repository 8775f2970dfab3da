// Who chants a verse: its teacher, if the card names a recording, or else the synthetic voice.

/** The choice lasts from verse to verse. */
export const isTeachers = (form, card) => Boolean(card.dataset.recording) && form.elements.singer.value === "teacher";

/** Shows the controls that apply. All the sound of a lesson file is recorded, whoever chants it. */
export function showSinger(dock, form, card) {
  dock.querySelector("#player-singers").hidden = !card.dataset.recording;
  dock.classList.toggle("teacher", isTeachers(form, card) || "packed" in card.dataset);
}

/** The browser slows a recording and keeps its pitch. The synthetic voice is made at its tempo instead. */
export function applySpeed(audio, dock, form) {
  const rate = dock.matches(".teacher") ? Number(form.elements.speed.value) : 1;
  // Loading a track puts playbackRate back to the default.
  Object.assign(audio, { preservesPitch: true, webkitPreservesPitch: true, defaultPlaybackRate: rate, playbackRate: rate });
}
