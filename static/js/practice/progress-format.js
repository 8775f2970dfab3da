// The progress file: what may stand in it, and how it is merged with what a browser has. docs/learning.md has the format.

export const LARGEST_FILE = 4 * 2 ** 20; // bytes; about as much as a browser's storage holds
const FORMAT = "uccara-progress";
const VERSION = 1;
const WHICH = "Choose a file made by “Save my progress”.";

const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isCount = (value) => Number.isSafeInteger(value) && value >= 0;
const isText = (value) => typeof value === "string";

function isVerse(card) {
  const counts = [card?.step, card?.streak, card?.due, card?.changed].filter((value) => value !== undefined);
  return isText(card?.address) && isText(card.title) && counts.every(isCount);
}

function isDrill(drill) {
  const isQuestion = (card) => isCount(card?.box) && isCount(card.due);
  return isCount(drill?.answered) && isCount(drill.right) && isTable(drill.cards) && Object.values(drill.cards).every(isQuestion);
}

// For each part of the file: what one entry is called, whether it is sound, and whether it wins over the browser's own.
const PARTS = {
  verses: {
    noun: "verse",
    isSound: isVerse,
    // Cards from before `changed` was kept have only their day of review to go by.
    wins: (card, own) => ((card.changed ?? 0) - (own.changed ?? 0) || (card.due ?? 0) - (own.due ?? 0)) > 0,
  },
  drills: { noun: "drill", isSound: isDrill, wins: (drill, own) => drill.answered > own.answered },
  sounds: { noun: "weak sound", isSound: isCount, wins: () => false },
};

const eachPart = (make) => Object.fromEntries(Object.entries(PARTS).map(([name, part]) => [name, make(name, part)]));
const only = (table, isWanted) => Object.fromEntries(Object.entries(table).filter(([key, entry]) => isWanted(entry, key)));

/** What a browser holds, less anything damaged. */
export const soundParts = (progress) => eachPart((name, { isSound }) => only(progress[name], isSound));

export const written = (progress) => `${JSON.stringify({ format: FORMAT, version: VERSION, ...progress }, null, 1)}\n`;

/** The entries of `loaded` that `own` lacks, or has in an older state. */
export function news(loaded, own) {
  return eachPart((name, { wins }) => only(loaded[name], (entry, key) => !Object.hasOwn(own[name], key) || wins(entry, own[name][key])));
}

/** "2 verses and 1 drill", or nothing. */
export function counted(progress) {
  const counts = Object.entries(PARTS).map(([name, { noun }]) => [Object.keys(progress[name]).length, noun]);
  const said = counts.filter(([count]) => count).map(([count, noun]) => `${count} ${noun}${count === 1 ? "" : "s"}`);
  return said.join(", ").replace(/, ([^,]*)$/, " and $1");
}

/** Notepad may have saved it again as UTF-16. */
function decoded(bytes) {
  const encoding = bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`That file is not text in UTF-8. ${WHICH}`);
  }
}

/** The whole file or none of it. An error's message is written for the student. */
export function read(bytes) {
  const text = decoded(bytes).trim();
  if (!text) throw new Error(`That file is empty. ${WHICH}`);
  let file = null;
  try {
    file = JSON.parse(text);
  } catch {
    if (text.includes(FORMAT)) throw new Error("That progress file has been cut short or changed, and cannot be read. Save it again.");
  }
  if (file?.format !== FORMAT) throw new Error(`That is not a progress file. ${WHICH}`);
  if (file.version > VERSION) throw new Error("That file was saved by a newer Uccāra. Upgrade this one to load it.");
  if (file.version !== VERSION) throw new Error("That progress file is damaged: it does not give its version.");
  return eachPart((name, { noun, isSound }) => {
    if (!isTable(file[name])) throw new Error(`That progress file is damaged: its list of ${name} is missing.`);
    const [key, entry] = Object.entries(file[name]).find(([, each]) => !isSound(each)) ?? [];
    if (key === undefined) return file[name];
    throw new Error(`That progress file is damaged at the ${noun} “${(isText(entry?.title) ? entry.title : key).slice(0, 60)}”.`);
  });
}
