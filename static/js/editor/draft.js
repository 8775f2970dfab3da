// The draft, kept in this browser, and the link that reopens it elsewhere.

import { showTrouble, stored } from "../site.js";
import { keep } from "./history.js";
import { areAlike, CHOICES, covers, FIELDS, filled, fromQuery, onShow, part, SETTINGS, show, toQuery } from "./record.js";
import { current, isWorthKeeping, noteOpened, setAside } from "./replacing.js";
import { form, textarea } from "./textbox.js";

const DRAFT = "uccara.draft";
const CHANT_FIELDS = ["beat", "pitch", "tune", "drone", "echo"];
const SAVE_PAUSE = 1000;
const tab = Math.random().toString(36).slice(2);
const scriptMenu = document.getElementById("script-menu");
let saveTimer = null;
let known = stored("sessionStorage", DRAFT) ?? stored("localStorage", DRAFT); // the draft as this tab last read or wrote it

// Each tab has its own draft, and a new tab starts from the one that was edited last.
// That may be another tab's, perhaps closed by now, so it moves to the history.
function save() {
  clearTimeout(saveTimer);
  saveTimer = null;
  const [shared, own] = [stored("localStorage", DRAFT), current()];
  const other = shared !== known && fromQuery(shared);
  if (other && isWorthKeeping(other) && !covers(own, other)) keep(other);
  known = toQuery({ ...own, tab });
  for (const storage of ["sessionStorage", "localStorage"]) stored(storage, DRAFT, known);
}

const saveIfDue = () => saveTimer && save();

function saveSoon() {
  saveTimer ??= setTimeout(save, SAVE_PAUSE);
  if (location.search || location.hash) history.replaceState(null, "", location.pathname);
}

async function copyLink({ target }) {
  const fields = toQuery({ ...onShow(), script: scriptMenu.value });
  const chant = [...new FormData(document.getElementById("player"))].filter(([name, value]) => CHANT_FIELDS.includes(name) && value);
  // After the # the verse never reaches a server or its logs.
  history.replaceState(null, "", `${location.pathname}?${new URLSearchParams(chant)}#${fields}`);
  try {
    await navigator.clipboard.writeText(location.href);
    target.textContent = "Link copied";
    setTimeout(() => (target.textContent = "Copy link"), 2000);
  } catch {
    showTrouble("This browser does not allow copying here. The link is now in the address bar: copy it from there.");
  }
}

// A link to the very text that the user has already takes none of their choices away.
function openLinked(link, draft) {
  const isSameText = link.text === draft?.text;
  const record = isSameText ? { ...part(draft, [...CHOICES, "linked"]), ...filled(link) } : { ...link, linked: "on" };
  show(record, FIELDS);
  if ([...scriptMenu.options].some(({ value }) => value && value === link.script)) scriptMenu.value = link.script;
  noteOpened(record);
  if (draft) setAside({ ...draft, tab: "" });
  save();
}

// The server has filled the form from the address, or with an example. Returns whether its cards are now out of date.
function openFirst() {
  const draft = fromQuery(known);
  const query = new URLSearchParams(location.search);
  const pinned = filled({ metre: query.get("metre") });
  const copied = fromQuery(location.hash.slice(1));
  const served = onShow();
  if (textarea.value !== textarea.defaultValue) {
    // The user began to type before this script ran.
    if (draft) setAside({ ...draft, tab: "" });
    save();
    return true;
  }
  if (copied) {
    openLinked({ ...copied, ...pinned }, draft);
  } else if (!("firstVisit" in form.dataset)) {
    const usual = draft && part(draft, SETTINGS.filter((name) => !query.has(name)));
    openLinked({ ...served, ...usual }, draft);
  } else if (draft) {
    show({ ...draft, ...pinned }, FIELDS);
    noteOpened(draft);
  }
  return Boolean(copied) || !areAlike(served, onShow(), FIELDS);
}

export function keepDraft(refresh) {
  if (openFirst()) refresh();
  window.addEventListener("hashchange", () => {
    const copied = fromQuery(location.hash.slice(1));
    if (!copied) return;
    openLinked(copied, current());
    refresh();
  });
  form.addEventListener("input", saveSoon);
  window.addEventListener("pagehide", saveIfDue);
  document.addEventListener("visibilitychange", saveIfDue);
  const copyButton = document.getElementById("copy-link");
  copyButton.hidden = false;
  copyButton.addEventListener("click", copyLink);
}
