// A question of the quiz, recited into the microphone. The student has the last word on whether it was right.

import { clearMarks, markRecitation } from "./learn-marks.js";
import { Take } from "./take.js";

const byId = (id) => document.getElementById(id);
const answer = byId("answer");

function suggest(id) {
  for (const each of ["if-right", "if-missed"]) byId(each).classList.toggle("primary", each === id);
}

new Take({
  onBegin() {
    answer.open = false;
    clearMarks();
    suggest(null);
  },
  onRecording(isOn) {
    answer.hidden = isOn;
  },
});
byId("take").hidden = false;
byId("feedback").addEventListener("htmx:afterSwap", () => {
  const verdict = markRecitation();
  if (!verdict) return;
  byId("overrule")?.remove(); // "I had it all" does that here
  answer.open = !verdict.isStuck;
  suggest(verdict.isRight ? "if-right" : "if-missed");
});
