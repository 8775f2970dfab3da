// Takes a file that was chosen, photographed, pasted or dropped, and puts its text into the form's box.

import { showTrouble } from "../site.js";
import { openDraft } from "./dialog.js";
import { send } from "./sending.js";

const importer = document.querySelector(".importer");
const form = importer.closest("form");
const box = form.elements.text;
const opensFiles = "opensFiles" in importer.dataset;
const camera = importer.querySelector("input");
let latest = 0;

const isPictured = (file) => /^image\/(?!svg)|\/pdf$/.test(file.type) || /\.(pdf|jpe?g|png|webp|tiff?|heic)$/i.test(file.name);
const takes = (file) => Boolean(file) && (opensFiles || isPictured(file));

function putInBox(text) {
  if (opensFiles) {
    box.dispatchEvent(new CustomEvent("uccara:open", { detail: { text } }));
    return;
  }
  box.value = [box.value.trimEnd(), text].filter(Boolean).join("\n\n");
  box.dispatchEvent(new Event("input", { bubbles: true }));
  box.focus();
}

async function take(file) {
  const turn = ++latest;
  const menu = importer.closest("details.menu[open]");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
  try {
    const text = isPictured(file)
      ? await openDraft(file, { url: importer.dataset.pagesUrl, marksDrafts: opensFiles })
      : await (await send(importer.dataset.textUrl, { file })).text();
    if (text && turn === latest) putInBox(text);
  } catch (error) {
    showTrouble(error.message);
  }
}

for (const input of [form.elements.file, camera]) {
  input.addEventListener("change", () => {
    const [file] = input.files;
    if (!takes(file)) return;
    input.value = ""; // or the form would send it again
    take(file);
  });
}
camera.addEventListener("input", (event) => event.stopPropagation());
camera.parentElement.hidden = false;

box.addEventListener("paste", (event) => {
  // A word processor copies a picture of the text along with the text, which is the better of the two.
  const [file] = event.clipboardData.files;
  const text = event.clipboardData.getData("text/plain").trim();
  if (!takes(file) || (text && text !== file.name)) return;
  event.preventDefault();
  take(file);
});
box.addEventListener("dragover", (event) => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
});
box.addEventListener("drop", (event) => {
  const { files } = event.dataTransfer;
  if (!files.length) return;
  event.preventDefault();
  if (takes(files[0])) take(files[0]);
  else form.elements.file.files = files;
});
