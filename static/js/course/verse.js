// On the Practice page: remember the sounds that the tips name, and mark them among the verse's hard sounds.

import { noteOverruled, noteTake, showWeak } from "./weak-sounds.js";

const feedback = document.getElementById("feedback");
const standing = () => [...feedback.querySelectorAll(".tip:not(.overruled) [data-lesson]")].map((link) => link.dataset.lesson);

feedback.addEventListener("htmx:afterSwap", () => {
  const report = feedback.querySelector(".report");
  if (report) noteTake(standing(), report.dataset.right.split(" ").filter(Boolean));
});
feedback.addEventListener("uccara:overruled", ({ target, detail }) => {
  // Two tips may share a lesson, and then one is enough to keep it marked.
  if (target.querySelector("[data-lesson]")) noteOverruled(detail.topic, !standing().includes(detail.topic));
});
showWeak();
