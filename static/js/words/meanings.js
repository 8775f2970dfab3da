// The switch for the word-by-word line. One choice serves every verse, and outlasts the page.

const STORE = "uccara-meanings";
const list = document.getElementById("verses");

function showChoice() {
  for (const box of list.querySelectorAll("[data-meanings]")) box.checked = !list.classList.contains("no-meanings");
}

try {
  list.classList.toggle("no-meanings", localStorage.getItem(STORE) === "off");
} catch {
  // Without storage, the meanings start switched on.
}

list.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-meanings]")) return;
  list.classList.toggle("no-meanings", !target.checked);
  showChoice();
  try {
    localStorage.setItem(STORE, target.checked ? "on" : "off");
  } catch {
    // The choice then lasts as long as the page.
  }
});
list.addEventListener("htmx:afterSwap", showChoice);
