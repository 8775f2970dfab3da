// Keeps the builder's unsent changes in the browser until the server has them, through a reload or a closed tab.
//
// Each change is a record in localStorage, under the page that made it. A page that opens takes over the records of
// pages that have gone. One that crashed could not say so, and is known by not answering a roll call.

import { nameForChange } from "./changes.js";
import { entriesOf, remove, write } from "./storage.js";

const { handout } = document.querySelector(".builder").dataset;
const UNSENT = `handout unsent ${handout} `;
const JUST_STORED = `handout stored ${handout} `;
const ROLL_CALL = `handout roll call ${handout}`;
const TIME_TO_ANSWER = 3000; // milliseconds
const CLOCK_ERROR = 100;

const page = nameForChange();
const records = new Map();
const marks = {}; // what each record says of this page
let latest = 0;
const keyOf = (name) => `${UNSENT}${page} ${name}`;
const put = (name) => write("localStorage", keyOf(name), JSON.stringify({ ...records.get(name), ...marks }));
const parsed = ([key, text]) => ({ ...JSON.parse(text), key });
const inOrder = (entries) => entries.map(parsed).sort((one, other) => one.madeAt - other.madeAt);

export function keep(name, change) {
  latest = Math.max(Date.now(), latest + 1); // no two alike, since they are sent again in this order
  records.set(name, { name, change, madeAt: records.get(name)?.madeAt ?? latest });
  put(name);
  remove("sessionStorage", JUST_STORED + name);
}

/** The server has the change. A page that is loading in this tab may not, so `outcome` is left for it. */
export function release(name, outcome) {
  records.delete(name);
  remove("localStorage", keyOf(name));
  write("sessionStorage", JUST_STORED + name, JSON.stringify({ name, change: outcome, madeAt: Date.now() }));
}

/** Drops another page's record, once this page has kept the change as its own. */
export const forget = (record) => remove("localStorage", record.key);

/** What this tab's last page had stored after the server began to write this one. */
export function storedWhileLoading() {
  const stored = inOrder(entriesOf("sessionStorage", JUST_STORED));
  for (const { key } of stored) remove("sessionStorage", key);
  return stored.filter(({ madeAt }) => madeAt > Date.now() - performance.now() - CLOCK_ERROR);
}

export const leftByClosedPages = () => inOrder(entriesOf("localStorage", UNSENT)).filter((record) => record.isLeft);

export async function leftBySilentPages() {
  const others = () => entriesOf("localStorage", UNSENT).filter(([key]) => !key.startsWith(keyOf("")));
  const before = new Map(others());
  if (!before.size) return [];
  write("localStorage", ROLL_CALL, page);
  await new Promise((resolve) => setTimeout(resolve, TIME_TO_ANSWER));
  remove("localStorage", ROLL_CALL);
  return inOrder(others().filter(([key, text]) => before.get(key) === text));
}

function mark(changed) {
  Object.assign(marks, changed);
  for (const name of records.keys()) put(name);
}

addEventListener("storage", ({ key, newValue }) => key === ROLL_CALL && newValue && mark({ answered: newValue }));
addEventListener("pagehide", () => mark({ isLeft: true }));
addEventListener("pageshow", () => mark({ isLeft: false }));
