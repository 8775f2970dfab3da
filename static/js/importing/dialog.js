// The dialog that shows a picture or a PDF being read, and then its draft.

import { DraftPage } from "./page.js";
import { framesOf, send } from "./sending.js";

const dialog = document.querySelector("dialog.draft");
const part = (name) => dialog.querySelector(`[data-part="${name}"]`);
const checked = part("checked").querySelector("input");
document.body.append(dialog); // out of the form, which must not hear its typing

const CHECK = "This is a draft. Compare it with the picture, above all the underlined words, and correct it here.";
let pages = [];
let reading = new AbortController();

const mayDiscard = () => !pages.some((page) => page.isEdited) || confirm("Throw away your corrections?");

// Resolves to the text that the user accepts, or to nothing.
export function openDraft(file, { url, marksDrafts }) {
  let draftRow = "";
  let accepted = "";

  async function readFrom(firstPage) {
    reading.abort();
    reading = new AbortController();
    const { signal } = reading;
    let plan;
    let failure = "The connection was lost before all was read.";
    pages = [];
    part("pages").replaceChildren();
    part("progress").removeAttribute("value");
    show(true, `Reading “${file.name}”…`);
    try {
      for await (const frame of framesOf(await send(url, { file, first_page: firstPage }, signal))) {
        if (signal.aborted) break;
        if (frame.stage) show(true, "Waiting for other work to finish first…");
        else if (frame.error || frame.finished) failure = frame.error ?? "";
        else {
          plan = frame.plan ?? plan;
          draftRow = frame.draft_row ?? draftRow;
          if (frame.page) addPage(frame.page, plan);
          showProgress(plan);
        }
      }
    } catch (error) {
      failure = error.message;
    }
    if (reading.signal !== signal || !dialog.open) return;
    const hasDrafts = pages.some((page) => page.isDraft);
    const last = plan ? plan.first + pages.length - 1 : 0;
    const isPartial = plan && pages.length < plan.in_file;
    const which = pages.length > 1 ? `pages ${plan.first} to ${last}` : `page ${last}`;
    const extent = isPartial && pages.length ? `Read ${which} of ${plan.in_file}. ` : "";
    const error = signal.aborted ? "" : failure;
    show(false, extent + (hasDrafts && !error ? CHECK : ""), error);
    part("more").hidden = !isPartial;
    if (isPartial) Object.assign(part("first-page"), { max: plan.in_file, value: Math.min(last + 1, plan.in_file) });
    part("checked").hidden = !(marksDrafts && hasDrafts) || part("use").hidden;
    if (!hasDrafts && !isPartial && !error && pages.length) accept(); // a PDF's own text needs no checking
    else if (!part("pages").contains(document.activeElement)) (part("use").hidden ? part("cancel") : part("use")).focus({ preventScroll: true });
  }

  function accept() {
    const isMarked = marksDrafts && !checked.checked && pages.some((page) => page.isDraft);
    const text = pages.map((page) => page.text.trim()).filter(Boolean).join("\n\n");
    accepted = text && `${isMarked ? `${draftRow}\n` : ""}${text}\n`;
    dialog.close();
  }

  checked.checked = false;
  part("use").onclick = accept;
  part("again").onclick = () => part("first-page").reportValidity() && mayDiscard() && readFrom(part("first-page").value || 1);
  dialog.showModal();
  readFrom(1);
  return new Promise((resolve) => {
    dialog.onclose = () => {
      reading.abort();
      part("pages").replaceChildren();
      resolve(accepted);
    };
  });
}

function show(isReading, status, error = "") {
  part("status").textContent = status;
  part("error").textContent = error;
  part("error").hidden = !error;
  part("progress").hidden = !isReading;
  part("stop").hidden = !isReading || !pages.length;
  part("use").hidden = isReading || !pages.some((page) => page.text.trim());
  if (isReading) part("more").hidden = part("checked").hidden = true;
}

function showProgress({ first, last }) {
  const count = last - first + 1;
  if (count > 1) Object.assign(part("progress"), { max: count, value: pages.length });
  show(true, count > 1 ? `Reading page ${Math.min(first + pages.length, last)}, of pages ${first} to ${last}…` : "Reading the page…");
}

function addPage(page, plan) {
  const section = dialog.querySelector("template").content.firstElementChild.cloneNode(true);
  part("pages").append(section);
  pages.push(new DraftPage(section, page, plan.in_file > 1));
}

part("stop").addEventListener("click", () => reading.abort());
part("cancel").addEventListener("click", () => mayDiscard() && dialog.close());
dialog.addEventListener("cancel", (event) => mayDiscard() || event.preventDefault());
// A browser lets a page refuse Escape only once in a row, unless the key itself is caught.
dialog.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || event.isComposing) return;
  event.preventDefault();
  part("cancel").click();
});
