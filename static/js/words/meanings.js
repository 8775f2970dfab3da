// The switch for the word-by-word line. One choice serves every verse, and outlasts the page.

import { stored } from "../site.js";

const STORE = "uccara-meanings";
const list = document.getElementById("verses");

function showChoice() {
  for (const box of list.querySelectorAll("[data-meanings]")) box.checked = !list.classList.contains("no-meanings");
}

list.classList.toggle("no-meanings", stored("localStorage", STORE) === "off");

list.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-meanings]")) return;
  list.classList.toggle("no-meanings", !target.checked);
  showChoice();
  stored("localStorage", STORE, target.checked ? "on" : "off");
});
list.addEventListener("htmx:afterSwap", showChoice);
