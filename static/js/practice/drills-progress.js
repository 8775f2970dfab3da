// Leitner boxes, kept in this browser. Time is counted in questions answered, so a break costs nothing.

const WAITS = [2, 10, 30, 90, 270]; // questions before one in each box returns; a wrong answer goes to the first
const FIRST_TIME_RIGHT = 2; // what was never missed need not return soon

export class Progress {
  constructor(drill) {
    this.name = `uccara.drill.${drill}`;
    this.#load();
  }

  #load() {
    try {
      const { answered, right, cards } = JSON.parse(localStorage.getItem(this.name));
      if (Number.isInteger(answered) && Number.isInteger(right) && cards) Object.assign(this, { answered, right, cards });
    } catch {
      // Nothing is stored yet, or storage is off: progress then lasts as long as the page.
    }
    if (!this.cards) Object.assign(this, { answered: 0, right: 0, cards: {} });
  }

  #save() {
    try {
      localStorage.setItem(this.name, JSON.stringify({ answered: this.answered, right: this.right, cards: this.cards }));
    } catch {
      // See #load.
    }
  }

  note(key, isRight) {
    this.#load(); // another tab may have moved on
    const higher = this.cards[key] ? Math.min(this.cards[key].box + 1, WAITS.length - 1) : FIRST_TIME_RIGHT;
    const box = isRight ? higher : 0;
    this.answered += 1;
    this.right += Number(isRight);
    this.cards[key] = { box, due: this.answered + WAITS[box] };
    this.#save();
  }

  /** What is due, misses first; else something new; else what falls due soonest. */
  next(keys) {
    const { cards } = this;
    const seen = keys.filter((key) => cards[key]).sort((one, other) => cards[one].due - cards[other].due);
    const due = seen.filter((key) => cards[key].due <= this.answered);
    const unseen = keys.filter((key) => !cards[key]);
    const fresh = unseen[Math.floor(Math.random() * unseen.length)];
    return due.find((key) => cards[key].box === 0) ?? due[0] ?? fresh ?? seen[0];
  }

  forget() {
    Object.assign(this, { answered: 0, right: 0, cards: {} });
    this.#save();
  }

  toString() {
    if (!this.answered) return "Not started.";
    const missed = Object.values(this.cards).filter((card) => card.box === 0).length;
    return `${this.right} right of ${this.answered}${missed ? `; ${missed} to try again` : ""}.`;
  }
}
