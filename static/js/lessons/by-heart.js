// Learning by heart, checked by eye: the lines are hidden, and the student uncovers each after saying it.

const LINE = ".chant-row:not(.speaker), .passages span";
const lesson = document.getElementById("lesson");
const stage = document.getElementById("lesson-hiding");

/** The verse's lines in order. A line has an element for each script. */
function linesOf(verse) {
  const rows = [...verse.querySelectorAll(".chant-row:not(.speaker)")].map((row) => [row]);
  const passages = [...verse.querySelectorAll(".passages p")].map((passage) => [...passage.children]);
  return rows.length ? rows : (passages[0] ?? []).map((_, at) => passages.map((lines) => lines[at]).filter(Boolean));
}

const isUncovered = ([element]) => element.classList.contains("uncovered");

function uncover(verse, lines, isShown) {
  for (const element of lines.flat()) element.classList.toggle("uncovered", isShown);
  verse.querySelector("[data-uncover]").textContent = linesOf(verse).every(isUncovered) ? "Hide again" : "Show a line";
}

lesson.addEventListener("click", ({ target }) => {
  const verse = target.closest("article");
  if (!stage.value || !verse?.querySelector("[data-uncover]")) return;
  const lines = linesOf(verse);
  if (target.matches("[data-uncover]")) {
    const next = lines.find((line) => !isUncovered(line));
    uncover(verse, next ? [next] : lines, Boolean(next));
  } else {
    const pressed = lines.find((line) => line.includes(target.closest(LINE)));
    if (pressed) uncover(verse, [pressed], !isUncovered(pressed));
  }
});

stage.addEventListener("change", () => {
  if (stage.value) document.body.dataset.hiding = stage.value;
  else delete document.body.dataset.hiding;
  for (const button of lesson.querySelectorAll("[data-uncover]")) uncover(button.closest("article"), linesOf(button.closest("article")), false);
});
