// One page of a draft: its picture, its text to correct, and the doubtful words that tie the two together.

const INK = "#b3361c"; // on the picture, which is white in both colour schemes
const MARGIN = 8; // pixels around a word in its close-up

export class DraftPage {
  isEdited = false;
  #picture;
  #current;

  constructor(section, { number, text, words, preview }, isNumbered) {
    const part = (name) => section.querySelector(`[data-part="${name}"]`);
    this.isDraft = Boolean(preview);
    this.box = section.querySelector("textarea");
    this.canvas = section.querySelector(".draft-picture canvas");
    this.next = part("next");
    this.closeUp = part("close-up");
    this.others = part("others");
    this.box.value = this.text = text;
    this.box.setAttribute("aria-label", `Text of page ${number}`);
    Object.assign(section.querySelector("h3"), { textContent: `Page ${number}`, hidden: !isNumbered });
    this.canvas.parentElement.hidden = !this.isDraft;

    let end = 0;
    this.words = words.map((word) => {
      const start = text.indexOf(word.text, end);
      end = start + word.text.length;
      return { ...word, start, end };
    });
    this.box.addEventListener("input", () => this.#followEdit());
    for (const type of ["click", "keyup"]) this.box.addEventListener(type, () => this.#point(this.#wordAtCaret()));
    this.next.addEventListener("click", () => this.#goToNext());
    this.#mark();
    if (preview) this.#load(preview);
  }

  async #load(preview) {
    this.#picture = await createImageBitmap(new Blob([Uint8Array.from(atob(preview), (byte) => byte.charCodeAt(0))]));
    Object.assign(this.canvas, { width: this.#picture.width, height: this.#picture.height });
    this.#draw();
  }

  get #doubts() {
    return this.words.filter((word) => word.is_doubtful);
  }

  #wordAtCaret() {
    return this.words.find(({ start, end }) => start <= this.box.selectionStart && this.box.selectionStart <= end);
  }

  // Moves the words with the text around them. One that the user has changed is no longer in doubt.
  #followEdit() {
    const [before, after] = [this.text, this.box.value];
    const shorter = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < shorter && before[head] === after[head]) head++;
    while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const [changedTo, growth] = [before.length - tail, after.length - before.length];
    for (const word of this.words.filter(({ end }) => end >= head)) {
      if (word.start > changedTo) word.start += growth;
      else Object.assign(word, { is_doubtful: false, start: Math.min(word.start, head) });
      word.end = Math.max(word.end, changedTo) + growth;
    }
    this.text = after;
    this.isEdited = true;
    this.#mark();
  }

  #mark() {
    const pieces = [];
    let reached = 0;
    for (const { start, end } of this.#doubts) {
      const mark = Object.assign(document.createElement("mark"), { textContent: this.text.slice(start, end) });
      pieces.push(this.text.slice(reached, start), mark);
      reached = end;
    }
    this.box.previousElementSibling.replaceChildren(...pieces, `${this.text.slice(reached)}\n`);
    const { length } = this.#doubts;
    this.next.textContent = `Next doubtful word (${length})`;
    this.next.hidden = !length;
    this.#draw();
  }

  #goToNext() {
    const doubts = this.#doubts;
    const word = doubts.find(({ start }) => start > (this.#current?.start ?? -1)) ?? doubts[0];
    this.box.setSelectionRange(word.start, word.end);
    this.box.previousElementSibling.children[doubts.indexOf(word)].scrollIntoView({ block: "nearest" });
    this.#point(word);
  }

  // Shows a word in the picture, and offers its other readings.
  #point(word) {
    if (word === this.#current) return;
    this.#current = word;
    const readings = word?.is_doubtful ? [word.text, ...word.others] : [];
    this.others.replaceChildren(...readings.map((reading, at) => this.#button(word, reading, at ? "Read " : "Keep ")));
    this.closeUp.hidden = !(word && this.#picture);
    this.#draw();
    if (this.closeUp.hidden) return;
    const [left, top, width, height] = around(word);
    Object.assign(this.closeUp, { width, height });
    this.closeUp.getContext("2d").drawImage(this.#picture, left, top, width, height, 0, 0, width, height);
    const frame = this.canvas.parentElement;
    frame.scrollTop = (top * this.canvas.clientHeight) / this.canvas.height - frame.clientHeight / 2;
  }

  #button(word, reading, verb) {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.append(verb, Object.assign(document.createElement("span"), { lang: "sa", textContent: reading }));
    button.addEventListener("click", () => {
      word.is_doubtful = false;
      this.isEdited = true;
      this.box.setRangeText(reading, word.start, word.end, "end");
      if (this.box.value === this.text) this.#mark();
      else this.#followEdit();
      if (this.#doubts.length) this.#goToNext();
      else this.#point(undefined);
      (this.others.firstElementChild ?? this.box).focus({ preventScroll: true });
    });
    return button;
  }

  #draw() {
    if (!this.#picture) return;
    const pen = this.canvas.getContext("2d");
    pen.drawImage(this.#picture, 0, 0);
    Object.assign(pen, { strokeStyle: INK, lineWidth: Math.max(2, this.canvas.width / 300) });
    pen.setLineDash([pen.lineWidth, pen.lineWidth]);
    pen.beginPath();
    for (const { box: [left, , right, foot] } of this.#doubts) {
      pen.moveTo(left, foot + MARGIN / 2);
      pen.lineTo(right, foot + MARGIN / 2);
    }
    pen.stroke();
    pen.setLineDash([]);
    if (this.#current) pen.strokeRect(...around(this.#current));
  }
}

const around = ({ box: [left, top, right, foot] }) => [left - MARGIN, top - MARGIN, right - left + 2 * MARGIN, foot - top + 2 * MARGIN];
