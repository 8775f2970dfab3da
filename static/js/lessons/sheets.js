// A lesson's sheet in another script, from the server. A lesson file has packed-sheets.js in place of this module.

import { refusalInFetched } from "../site.js";

/** `page` is one of the later pages of a long lesson; without it, the one in the address. */
export async function sheetIn({ script, meanings, page }) {
  const address = new URL(location.href);
  address.search = new URLSearchParams({ script, meanings: meanings ? "on" : "", page: page ?? address.searchParams.get("page") ?? 1 });
  const reply = await fetch(address, { headers: { "HX-Request": "true" } }).catch(() => null);
  if (!reply?.ok) throw new Error((reply && (await refusalInFetched(reply))) ?? "The server cannot be reached. Try again in a moment.");
  return new DOMParser().parseFromString(await reply.text(), "text/html").querySelector(".sheet");
}
