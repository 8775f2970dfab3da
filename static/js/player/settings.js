// The listener's settings: remembered in this browser, and overridden by those in a link.

const KEY = "uccara-player";
const SLIDERS = ["beat", "pitch", "speed"];
const SWITCHES = ["drone", "echo", "picture"];

export function restoreSettings(form) {
  const saved = readSaved();
  const link = new URLSearchParams(location.search);
  // The pitch slider would clip a value outside its voice's range, so the voice comes first.
  const { voice, pitch } = form.elements;
  const named = link.get("voice") ?? (link.has("pitch") ? null : saved.voice);
  const voices = [...voice.options];
  const reaching = voices.find((option) => Number(link.get("pitch")) <= Number(option.dataset.highest));
  (voices.find((option) => option.value === named) ?? reaching ?? voices.at(-1)).selected = true;
  fitPitchToVoice(form);
  if (link.has("voice") && voice.value !== (saved.voice ?? voices[0].value)) saved.pitch = pitch.value;
  for (const name of SLIDERS) {
    const value = Number(link.get(name) ?? saved[name]);
    if (value) form.elements[name].value = value;
  }
  for (const name of SWITCHES) {
    if (link.has(name) || name in saved) form.elements[name].checked = link.has(name) || saved[name];
  }
  const style = link.get("svarita") ?? saved.svarita;
  const styles = [...form.elements.svarita.options];
  (styles.find((option) => option.value === style) ?? styles[0]).selected = true;
  form.elements.tune.value = link.get("tune") ?? "";
  describeSliders(form);
}

/** Gives the pitch slider the range of the chosen voice, and that voice's usual pitch. */
export function fitPitchToVoice(form) {
  const { lowest, usual, highest } = form.elements.voice.selectedOptions[0].dataset;
  Object.assign(form.elements.pitch, { min: lowest, max: highest, value: usual });
}

export function saveSettings(form) {
  const values = [
    ...[...SLIDERS, "voice", "svarita"].map((name) => [name, form.elements[name].value]),
    ...SWITCHES.map((name) => [name, form.elements[name].checked]),
  ];
  try {
    localStorage.setItem(KEY, JSON.stringify(Object.fromEntries(values)));
  } catch {
    // Storage is full or forbidden: the settings last as long as the page.
  }
}

export function describeSliders(form) {
  const { beat, pitch, speed } = form.elements;
  const percent = `${Math.round(100 * speed.value)}%`;
  speed.setAttribute("aria-valuetext", percent);
  form.querySelector("#player-speed").textContent = percent;
  beat.title = `A beat of ${beat.value} seconds`;
  beat.setAttribute("aria-valuetext", beat.title);
  pitch.setAttribute("aria-valuetext", `${pitch.value} hertz`);
  form.querySelector("#player-pitch").textContent = `${pitch.value} Hz`;
}

function readSaved() {
  try {
    return { ...JSON.parse(localStorage.getItem(KEY)) };
  } catch {
    return {};
  }
}
