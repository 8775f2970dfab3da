// The verses of a page, and what is chanted with each. The editor, the builder and a lesson all replace their cards
// while one plays, so a verse is held by its place and not by its element.

const CARD_TRIES = 5;
const LISTED = "[data-slot], [data-verse]:not([data-slot] *)";

/** In the editor these are slots, which have a card only once they have been scanned. */
export const listed = () => [...document.querySelectorAll(LISTED)].filter((element) => !element.hidden);
export const isVerse = (element) => !element.dataset.role; // and not a chapter's opening or closing
const isSlot = (element) => "slot" in element.dataset;
const cardIn = (element) => (isSlot(element) ? element.querySelector(":scope > [data-verse]") : element);

export function nameOf(element) {
  return element.dataset.role || element.dataset.number || String(listed().filter(isVerse).indexOf(element) + 1);
}

export class Place {
  #element;
  #index;
  #card;

  /** `element` is a card or a slot. */
  constructor(element) {
    this.#hold(element.parentElement.matches("[data-slot]") ? element.parentElement : element);
  }

  #hold(element) {
    this.#element = element;
    this.#index = [...element.parentElement.children].indexOf(element);
    this.#card = cardIn(element) ?? this.#card;
    return element;
  }

  /** The same verse if it is still on the page, else the one that it was edited into, else null. */
  get element() {
    if (this.#element.isConnected) return this.#hold(this.#element);
    const [all, old] = [listed(), this.#element];
    const hasItsText = (element) => this.#card && cardIn(element)?.dataset.text === this.#card.dataset.text;
    const namesake = all.find((element) => old.id && element.id === old.id);
    const edited = namesake ?? (isSlot(old) ? all[this.#index] : null);
    const found = edited && hasItsText(edited) ? edited : (all.find(hasItsText) ?? edited);
    return found ? this.#hold(found) : null;
  }

  /** As last seen. It is undefined for a slot that has not been scanned. */
  get card() {
    return (this.element && cardIn(this.element)) ?? this.#card;
  }

  async scannedCard() {
    for (let tries = 0; tries < CARD_TRIES && this.element && !cardIn(this.element); tries++) {
      await new Promise((detail) => this.element.dispatchEvent(new CustomEvent("uccara:want-card", { bubbles: true, detail })));
    }
    if (!this.card) throw new Error("That verse is no longer in the text.");
    return this.card;
  }
}
