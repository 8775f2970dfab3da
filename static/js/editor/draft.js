// The draft, kept in this browser, and the link that reopens it elsewhere.

import { showTrouble, stored } from "../site.js";
import { notePickedText } from "./guess.js";
import { form, replaceText, textarea } from "./textbox.js";

const DRAFT = "uccara.draft";
const EARLIER = "uccara.earlier-draft";
const FIELDS = ["text", "scheme", "metre", "stress", "style", "picks"];
const CHECKBOXES = ["echo", "roman"];
const CHANT_FIELDS = ["beat", "pitch", "tune", "drone", "echo"];
const SAVE_PAUSE = 1000;
let saveTimer = null;
const scriptMenu = document.getElementById("script-menu");

function currentFields() {
  const fields = new URLSearchParams(FIELDS.map((name) => [name, form.elements[name].value]).filter(([, value]) => value));
  for (const name of CHECKBOXES) if (form.elements[name].checked) fields.set(name, "on");
  fields.set("text", textarea.value);
  return fields;
}

function fill(fields) {
  const pinned = fields.get("metre");
  const { metre } = form.elements;
  if (pinned && ![...metre.options].some(({ value }) => value === pinned)) metre.add(new Option(pinned, pinned));
  for (const name of FIELDS) {
    const field = form.elements[name];
    field.value = fields.get(name) ?? "";
    if (field.selectedIndex < 0) field.selectedIndex = 0;
  }
  for (const name of CHECKBOXES) form.elements[name].checked = fields.has(name);
  notePickedText();
  if ([...scriptMenu.options].some(({ value }) => value && value === fields.get("script"))) scriptMenu.value = fields.get("script");
}

// Each tab has its own draft, and a new tab starts from the one that was edited last.
function save() {
  if (!saveTimer) return;
  clearTimeout(saveTimer);
  saveTimer = null;
  const draft = currentFields().toString();
  for (const storage of ["sessionStorage", "localStorage"]) stored(storage, DRAFT, draft);
}

function saveSoon() {
  saveTimer ??= setTimeout(save, SAVE_PAUSE);
  if (location.search || location.hash) history.replaceState(null, "", location.pathname);
}

const earlierButton = document.getElementById("earlier-draft");
const examples = new Set([...form.querySelectorAll("[data-example]")].map(({ dataset }) => dataset.example));

function setAside(text) {
  if (text?.trim() && !examples.has(text)) stored("localStorage", EARLIER, text);
  earlierButton.parentElement.hidden = !stored("localStorage", EARLIER);
}

function replaceAll(text) {
  setAside(textarea.value);
  form.elements.scheme.value = form.elements.metre.value = form.elements.picks.value = "";
  replaceText(text, 0, textarea.value.length);
}

async function copyLink({ target }) {
  const fields = currentFields();
  fields.set("script", scriptMenu.value);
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

// Returns the function that puts a whole new text in the editor without losing the old one.
export function keepDraft(refresh) {
  const draft = stored("sessionStorage", DRAFT) ?? stored("localStorage", DRAFT);
  const draftText = new URLSearchParams(draft ?? "").get("text");

  function open(fields) {
    const pinnedByLink = new URLSearchParams(location.search).get("metre");
    if (pinnedByLink) fields.set("metre", pinnedByLink);
    fill(fields);
    refresh();
  }
  function openLink() {
    const fields = new URLSearchParams(location.hash.slice(1));
    if (fields.has("text")) open(fields);
    return fields.has("text");
  }

  const typedAlready = textarea.value !== textarea.defaultValue;
  if (typedAlready) refresh();
  else if (!openLink() && draft && "firstVisit" in form.dataset) open(new URLSearchParams(draft));
  setAside(draftText === textarea.value ? "" : draftText);

  window.addEventListener("hashchange", () => {
    const before = textarea.value;
    if (openLink()) setAside(before);
  });
  form.addEventListener("input", saveSoon);
  window.addEventListener("pagehide", save);
  document.addEventListener("visibilitychange", save);
  earlierButton.addEventListener("click", () => {
    earlierButton.closest("details").open = false;
    replaceAll(stored("localStorage", EARLIER));
  });
  const copyButton = document.getElementById("copy-link");
  copyButton.hidden = false;
  copyButton.addEventListener("click", copyLink);
  return replaceAll;
}
