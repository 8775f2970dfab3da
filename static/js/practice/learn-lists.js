// The lists of learning by heart: a handout's verses, and all that the student has begun.

import { cards, forget, isDue, isLearnt, standing } from "./learn-progress.js";

const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** A stored address is followed only if it leads back to this page. */
export function addressOf(card) {
  return `${location.pathname}?${card.address.split("?")[1] ?? ""}`;
}

export function showLists() {
  const [handout, mine] = ["handout-verses", "my-verses"].map((id) => document.getElementById(id));
  if (handout) showHandout(handout, cards());
  if (mine) showMine(mine, cards());
}

function showHandout(section, all) {
  const items = [...section.querySelectorAll("li")];
  if (!items.length) return;
  const cardOf = (item) => all[item.dataset.key];
  for (const item of items) {
    item.querySelector("span").textContent = standing(cardOf(item));
    item.classList.toggle("due", isDue(cardOf(item)));
  }
  const due = items.filter((item) => isDue(cardOf(item)));
  const unlearnt = items.filter((item) => !isLearnt(cardOf(item)));
  const learnt = `${items.length - unlearnt.length} of ${count(items.length, "verse")} learnt`;
  section.querySelector("#handout-progress").textContent = `${learnt}${due.length ? `; ${due.length} to review today` : ""}.`;
  const next = due[0] ?? unlearnt[0];
  const link = section.querySelector("#go-on");
  link.hidden = !next || Boolean(document.getElementById("lesson"));
  if (link.hidden) return;
  link.href = next.querySelector("a").href;
  link.textContent = `${due.length ? "Review" : "Learn"} verse ${items.indexOf(next) + 1}`;
}

function showMine(section, all) {
  const urgency = (card) => (isDue(card) ? 0 : isLearnt(card) ? card.due : 1);
  const entries = Object.entries(all).sort(([, one], [, other]) => urgency(one) - urgency(other));
  const due = entries.filter(([, card]) => isDue(card)).length;
  section.hidden = !entries.length;
  section.querySelector("p").textContent = due ? `${count(due, "verse")} to review today.` : "Nothing to review today.";
  section.querySelector("ul").replaceChildren(...entries.map(([key, card]) => itemFor(section, key, card)));
}

function itemFor(section, key, card) {
  const item = section.querySelector("template").content.firstElementChild.cloneNode(true);
  const [link, state, button] = item.children;
  Object.assign(link, { href: addressOf(card), textContent: card.title });
  state.textContent = standing(card);
  item.classList.toggle("due", isDue(card));
  button.ariaLabel = `Forget ${card.title}`;
  button.addEventListener("click", () => {
    if (!confirm(`Forget your progress with ${card.title}?`)) return;
    forget(key);
    showLists();
    document.querySelector("#my-verses:not([hidden]) a, .choose-verse summary").focus();
  });
  return item;
}
