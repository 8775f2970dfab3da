// The browser's storage, named as "localStorage" or "sessionStorage". It may be full or forbidden, and the pages work on.

export { stored as read, stored as write } from "../site.js";

export function remove(storage, key) {
  try {
    window[storage].removeItem(key);
  } catch {
    // Then nothing was stored either.
  }
}

/** Each [key, text] whose key begins with the prefix. */
export function entriesOf(storage, prefix) {
  try {
    return Object.entries(window[storage]).filter(([key]) => key.startsWith(prefix));
  } catch {
    return [];
  }
}
