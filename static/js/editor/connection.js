// Says so when the scansion on show is not that of the text in the box, because the server did not answer.

const notice = document.getElementById("connection");
const results = document.getElementById("results");

export const FAILURES = ["htmx:sendError", "htmx:responseError", "htmx:timeout"];

// In milliseconds, after so many failures in a row.
export const retryPause = (failures) => 1000 * 2 ** Math.min(failures, 3);

// No answer at all, a time-out, a rate limit, or a server or proxy in trouble: asking again may work.
export const isPassingFailure = (status) => [0, 408, 429].includes(status) || status >= 500;

export function showFailure(status, reason) {
  const cause = reason ?? (status ? `The server could not answer (error ${status}).` : "The server cannot be reached.");
  const outlook = isPassingFailure(status) ? "Your text is kept in this browser, and it will catch up." : "Your text is kept.";
  const message = `${cause} The scansion below is out of date. ${outlook}`;
  notice.hidden = false;
  if (notice.textContent !== message) notice.textContent = message; // or a screen reader would say it at each try
  results.classList.add("out-of-date");
}

// Returns whether there was a failure on show.
export function clearFailure() {
  if (notice.hidden) return false;
  notice.hidden = true;
  notice.replaceChildren();
  results.classList.remove("out-of-date");
  return true;
}
