// Marks a recitation's verdict (practice/recital.html) on the verse (practice/lines.html).

const syllables = () => document.querySelectorAll("#lines [data-syllable]");
const numbersIn = (list = "") => list.split(" ").filter(Boolean).map(Number);

export function clearMarks() {
  for (const syllable of syllables()) syllable.classList.remove("missed", "given");
}

/** Null for a recording that could not be judged, which counts for nothing. */
export function markRecitation() {
  const outcome = document.querySelector("#feedback [data-outcome]");
  outcome.focus();
  if (!("missed" in outcome.dataset)) return null;
  const [missed, prompt] = [numbersIn(outcome.dataset.missed), numbersIn(outcome.dataset.prompt)];
  for (const syllable of syllables()) {
    const number = Number(syllable.dataset.syllable);
    syllable.classList.toggle("missed", missed.includes(number) || prompt.includes(number));
    syllable.classList.toggle("given", number <= Math.max(...prompt));
  }
  return { isRight: "right" in outcome.dataset, isStuck: prompt.length > 0 };
}
