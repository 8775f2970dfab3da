// When the builder opens, it goes on with whatever an earlier page could not send.

import { resume } from "./autosave.js";
import { forget, leftByClosedPages, leftBySilentPages, storedWhileLoading } from "./kept.js";
import { offerAgain } from "./recording.js";
import { dropTake, keptTakes } from "./takes.js";
import { relist, resend } from "./verse-list.js";

const { handout } = document.querySelector(".builder").dataset;
const FORM_OF_A_VERSE = /^boxes-(\d+)$/;
const formNamed = (name) => document.getElementById(name);

/** Fetches those of the verses that are removed, or on another page. Resolves to whether the missing ones are erased. */
async function fetchMissing(verses) {
  const missing = verses.filter((verse) => verse && !formNamed(`boxes-${verse}`));
  return missing.length > 0 && relist(missing);
}

/** Forms go first, since a change to the list may remove their verse. */
async function takeOver(records) {
  const ofForms = records.filter(({ change }) => change.shown);
  const resumeThose = async (those) => {
    for (const record of those) if (await resume(formNamed(record.name), record.change)) forget(record);
  };
  const absent = ofForms.filter(({ name }) => !formNamed(name));
  await resumeThose(ofForms.filter((record) => !absent.includes(record)));
  for (const record of records.filter((each) => !ofForms.includes(each))) {
    resend(record.change);
    forget(record);
  }
  if (await fetchMissing(absent.map(({ name }) => name.match(FORM_OF_A_VERSE)[1]))) {
    absent.filter(({ name }) => !formNamed(name)).forEach(forget);
    await resumeThose(absent.filter(({ name }) => formNamed(name)));
  }
}

async function offerTakes() {
  const takes = (await keptTakes()).filter((take) => take.handout === handout);
  const isErased = await fetchMissing(takes.map(({ verse }) => verse));
  for (const take of takes) {
    const form = document.querySelector(`form.recording[data-key="${take.verse}"]`);
    if (form) offerAgain(form, take);
    else if (isErased) dropTake(take);
  }
}

export async function resumeAll() {
  const overtaken = storedWhileLoading();
  const ofForms = overtaken.filter(({ name }) => formNamed(name));
  await takeOver([...ofForms, ...leftByClosedPages()]);
  if (overtaken.length > ofForms.length) relist();
  offerTakes();
  takeOver(await leftBySilentPages());
}
