// A student's progress in this browser's storage. Where storage is off or full, it lasts as long as the page.

import { stored } from "../site.js";

const unsaved = new Map();

/** Null if there is nothing under the name, or it is damaged. */
export function kept(name) {
  try {
    return JSON.parse(unsaved.get(name) ?? stored("localStorage", name));
  } catch {
    return null;
  }
}

/** Says whether it will outlast the page. */
export function keep(name, value) {
  const text = JSON.stringify(value);
  stored("localStorage", name, text);
  const isSaved = stored("localStorage", name) === text;
  if (isSaved) unsaved.delete(name);
  else unsaved.set(name, text);
  return isSaved;
}

/** Asks the browser never to clear this site's storage by itself. Firefox puts that to the student, so once a visit is enough. */
export async function askToKeep() {
  if (stored("sessionStorage", "uccara.asked-to-keep")) return;
  stored("sessionStorage", "uccara.asked-to-keep", "yes");
  await navigator.storage?.persist?.().catch(() => {});
  document.dispatchEvent(new Event("uccara:asked-to-keep"));
}
