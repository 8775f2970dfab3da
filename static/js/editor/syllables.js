// A syllable opens to its details, and the arrow keys walk through a verse, which is one stop for Tab.

import { cardFields } from "./cards.js";

const list = document.getElementById("verses");

function close(card) {
  const open = card.querySelector('[data-syllable][aria-expanded="true"]');
  open?.removeAttribute("aria-expanded");
  card.querySelector(".syllable-details")?.remove();
  return open;
}

function moveTo(syllable, card) {
  card.querySelector('[data-syllable][tabindex="0"]')?.setAttribute("tabindex", "-1");
  syllable.tabIndex = 0;
  syllable.focus();
}

function toggle(syllable, card) {
  moveTo(syllable, card);
  if (close(card) === syllable) return;
  const details = Object.assign(document.createElement("div"), { className: "syllable-details panel" });
  details.setAttribute("role", "status");
  syllable.setAttribute("aria-expanded", "true");
  const body = details.appendChild(document.createElement("div"));
  const spellings = card.querySelector(`[data-spellings="${syllable.dataset.syllable}"]`);
  if (spellings) details.prepend(spellings.content.cloneNode(true));
  syllable.closest(".pada").after(details);
  const values = { ...cardFields(card), number: syllable.dataset.syllable };
  htmx
    .ajax("POST", document.getElementById("results").dataset.syllableUrl, { source: body, target: body, values })
    .catch(() => {})
    .then(() => details.isConnected && !body.hasChildNodes() && close(card));
}

list.addEventListener("click", ({ target }) => {
  const card = target.closest("[data-verse]");
  const syllable = target.closest(".padas [data-syllable]");
  if (syllable) toggle(syllable, card);
  else if (target.closest(".syllable-details [data-close]")) close(card)?.focus();
});

list.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const card = target.closest("[data-verse]");
  if (key === "Escape" && target.closest(".padas")) close(card)?.focus();
  if (!target.matches(".padas [data-syllable]") || event.altKey || event.ctrlKey || event.metaKey) return;
  const all = [...card.querySelectorAll(".padas [data-syllable]")];
  const at = all.indexOf(target);
  const row = target.closest(".pada").querySelectorAll("[data-syllable]").length;
  const to = { ArrowLeft: at - 1, ArrowRight: at + 1, ArrowUp: at - row, ArrowDown: at + row, Home: 0, End: all.length - 1 }[key];
  if (!all[to]) return;
  event.preventDefault();
  moveTo(all[to], card);
});
