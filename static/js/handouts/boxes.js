// A form of the builder as named boxes of text, and their merging with the server's copy.
//
// A group of radio buttons is one box, and so are the menus of scripts, whose choices are joined by spaces.

import { fitToText } from "../site.js";

const controlsOf = (form, name) => [...form.querySelectorAll(`[name="${name}"]`)];

/** The server's copy that a form or a reply carries: { revision, boxes, isRemoved }. */
export function copyIn(element) {
  const text = element.querySelector("[data-stored]")?.dataset.stored;
  return text ? JSON.parse(text) : null;
}

function readBox(form, name) {
  const controls = controlsOf(form, name).filter((control) => control.type !== "radio" || control.checked);
  return controls.map(({ value }) => value).filter(Boolean).join(" ");
}

function writeBox(form, name, value) {
  if (readBox(form, name) === value) return;
  controlsOf(form, name).forEach((control, place) => {
    if (control.type === "radio") control.checked = control.value === value;
    else control.value = control.matches("select") ? (value.split(" ")[place] ?? "") : value;
    if (control.matches("textarea")) fitToText(control);
  });
  form.dispatchEvent(new Event("change"));
}

export class Boxes {
  constructor(form) {
    this.form = form;
    this.stored = copyIn(form);
    this.names = Object.keys(this.stored.boxes);
    this.agreed = { ...this.stored.boxes }; // what each box showed when it last agreed with the server, which may tidy it
    this.disputed = []; // the boxes that both this page and another have changed
    this.sent = null; // a save with no answer yet: { revision, boxes }
  }

  get shown() {
    return Object.fromEntries(this.names.map((name) => [name, readBox(this.form, name)]));
  }

  get changed() {
    return this.names.filter((name) => readBox(this.form, name) !== this.agreed[name]);
  }

  /** A disputed box is sent as the server has it, so that the others need not wait for the teacher's answer. */
  nextSave() {
    const boxes = this.shown;
    for (const name of this.disputed) boxes[name] = this.stored.boxes[name];
    return { revision: this.stored.revision, boxes };
  }

  /** The server has stored what was sent. */
  confirm(copy) {
    for (const name of this.names) if (!this.disputed.includes(name)) this.agreed[name] = this.sent.boxes[name];
    this.stored = copy;
  }

  /** Takes in what others have changed, and notes each box that this page has changed differently. */
  merge(copy) {
    for (const [name, mine] of Object.entries(this.shown)) {
      const theirs = copy.boxes[name];
      if (theirs !== mine && theirs === this.stored.boxes[name]) continue;
      if (theirs === mine || theirs === this.sent?.boxes[name]) this.agree(name, theirs);
      else if (mine === this.agreed[name]) {
        writeBox(this.form, name, theirs);
        this.agree(name, theirs);
      } else if (!this.disputed.includes(name)) this.disputed.push(name);
    }
    this.stored = copy;
  }

  agree(name, value) {
    this.agreed[name] = value;
    this.disputed = this.disputed.filter((other) => other !== name);
  }

  /** Saving a removed verse brings it back. */
  keepMine() {
    for (const name of this.disputed) this.agree(name, this.stored.boxes[name]);
    if (this.stored.isRemoved) this.stored = { ...this.stored, isRemoved: false };
  }

  useTheirs() {
    for (const name of this.stored.isRemoved ? this.names : this.disputed) {
      writeBox(this.form, name, this.stored.boxes[name]);
      this.agree(name, this.stored.boxes[name]);
    }
  }

  toJSON() {
    const { stored, agreed, disputed, sent, shown } = this;
    return { stored, agreed, disputed, sent, shown };
  }

  /** Goes on from where another page left off. */
  resume({ shown, ...left }) {
    const { stored } = this;
    Object.assign(this, left);
    for (const name of this.names) writeBox(this.form, name, shown[name] ?? stored.boxes[name]);
    if (stored.revision > this.stored.revision) this.merge(stored);
  }
}
