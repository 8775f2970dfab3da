// The lists of learning by heart: a handout's verses, and all that the student has begun.

import { cards, forget, isDue, isLearnt, standing, stepKey } from "./learn-progress.js";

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
  const stepOf = (item) => all[stepKey(item.dataset.key)];
  const isStepDue = (item) => isDue(stepOf(item)) && !isDue(cardOf(item));
  const due = items.filter((item) => isDue(cardOf(item)) || isStepDue(item));
  for (const item of items) {
    item.querySelector("span").textContent = isStepDue(item) ? "The step into it is due for review" : standing(cardOf(item));
    item.classList.toggle("due", due.includes(item));
  }
  const unlearnt = items.filter((item) => !isLearnt(cardOf(item)));
  const learnt = `${items.length - unlearnt.length} of ${items.length} learnt`;
  section.querySelector("#handout-progress").textContent = `${learnt}${due.length ? `; ${due.length} to review today` : ""}.`;
  const next = due[0] ?? unlearnt[0];
  const link = section.querySelector("#go-on");
  link.hidden = !next || Boolean(document.getElementById("lesson"));
  if (link.hidden) return;
  link.href = isStepDue(next) ? addressOf(stepOf(next)) : next.querySelector("a").href;
  link.textContent = `${due.length ? "Review" : "Learn"} ${next.dataset.name}`;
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
