// The files under Share, which are made like any download of the builder.

import { download } from "../handouts/jobs.js";
import { afterSaving } from "../handouts/page.js";

const form = document.getElementById("send-files");

form.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  event.preventDefault();
  const address = new URL(button.getAttribute("formaction") ?? form.action, location.href);
  address.search = new URLSearchParams(new FormData(form));
  const menu = form.closest("details");
  menu.querySelector("summary").focus();
  menu.open = false; // it would hide the progress
  afterSaving(() => download(address.href));
});
