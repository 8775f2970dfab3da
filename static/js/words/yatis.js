// The card draws every prescribed pause at once. The words, which come later, say which of them fall inside a word.

document.getElementById("verses").addEventListener("htmx:afterSwap", ({ target }) => {
  if (!target.matches("[data-words]")) return;
  const numbers = target.querySelector("[data-unrested]")?.dataset.unrested.split(" ").filter(Boolean) ?? [];
  for (const number of numbers) {
    const cell = target.closest("[data-verse]").querySelector(`.caesura[data-syllable="${number}"]`);
    if (!cell) continue;
    cell.classList.replace("caesura", "optional-caesura");
    const spoken = cell.querySelector(".spoken");
    spoken.textContent = [...spoken.textContent.split(", ").slice(0, -1), "no pause here"].join(", ");
  }
});
