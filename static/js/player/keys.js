// The keyboard. Single keys act only on a Play button or in the dock, so typing is never disturbed.

const TEMPO_STEP = 2;
const SCOPES = { v: "verse", p: "pada", w: "word", s: "syllable" };
const SWITCHES = { l: "loop", r: "repeat", d: "drone" };

export function listenToKeys(dock, form, actions) {
  const changed = (field) => field.dispatchEvent(new Event("change", { bubbles: true }));
  const hurry = (direction) => {
    const { beat, speed } = form.elements;
    const isRecorded = dock.matches(".teacher");
    if (isRecorded) speed.stepUp(direction * TEMPO_STEP);
    else beat.stepDown(direction * TEMPO_STEP);
    changed(isRecorded ? speed : beat);
  };
  const commands = {
    k: actions.toggle,
    arrowleft: actions.previous,
    arrowright: actions.next,
    "+": () => hurry(1),
    "=": () => hurry(1),
    "-": () => hurry(-1),
    t: () => dock.querySelector("#player-singers:not([hidden]) :not(:checked)[name=singer]")?.click(),
    escape: actions.close,
  };
  for (const [key, name] of Object.entries(SWITCHES)) commands[key] = () => form.elements[name].click();
  for (const [key, scope] of Object.entries(SCOPES)) {
    commands[key] = () => {
      form.elements.scope.value = scope;
      changed(form.elements.scope);
    };
  }

  function commandFor({ key, target, ctrlKey, metaKey, altKey }) {
    if (ctrlKey || metaKey) return key === "Enter" ? () => actions.playOrPause(target) : null;
    if (altKey || dock.hidden || !target.closest?.("#player-dock, [data-play], #play-all")) return null;
    const isArrow = key.startsWith("Arrow");
    if (key !== "Escape" && target.matches("select, [name=tune]")) return null;
    if (isArrow && target.matches("[type=range], [type=radio], .tune-picture")) return null;
    return commands[key.toLowerCase()];
  }

  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.isComposing || !event.key) return;
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    command();
  });
}
