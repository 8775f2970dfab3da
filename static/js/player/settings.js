// The listener's settings: remembered in this browser, and overridden by those in a link.

const KEY = "uccara-player";
const SLIDERS = ["beat", "pitch"];
const SWITCHES = ["drone", "echo", "picture"];

export function restoreSettings(form) {
  const saved = readSaved();
  const link = new URLSearchParams(location.search);
  for (const name of SLIDERS) {
    const value = Number(link.get(name) ?? saved[name]);
    if (value) form.elements[name].value = value;
  }
  for (const name of SWITCHES) {
    if (link.has(name) || name in saved) form.elements[name].checked = link.has(name) || saved[name];
  }
  form.elements.tune.value = link.get("tune") ?? "";
  describeSliders(form);
}

export function saveSettings(form) {
  const values = [
    ...SLIDERS.map((name) => [name, form.elements[name].value]),
    ...SWITCHES.map((name) => [name, form.elements[name].checked]),
  ];
  try {
    localStorage.setItem(KEY, JSON.stringify(Object.fromEntries(values)));
  } catch {
    // Storage is full or forbidden: the settings last as long as the page.
  }
}

export function describeSliders(form) {
  const { beat, pitch } = form.elements;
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
