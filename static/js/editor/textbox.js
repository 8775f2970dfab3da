// The text box. The server counts code points and the browser UTF-16 units, so offsets are converted here.

export const form = document.getElementById("editor");
export const textarea = document.getElementById("text");
const underlines = document.getElementById("underlines");

const WIDE = /[\ud800-\udbff]/;

// Indexed by code point. Most texts need no converting.
export const codePoints = (text) => (WIDE.test(text) ? [...text] : text);

export function sliceByCodePoint(text, start, end) {
  return WIDE.test(text) ? [...text].slice(start, end).join("") : text.slice(start, end);
}

// How many items two lists or strings share at their head, and how many more at their tail.
export function sharedEnds(one, other) {
  const shared = Math.min(one.length, other.length);
  let [head, tail] = [0, 0];
  while (head < shared && one[head] === other[head]) head++;
  while (head + tail < shared && one[one.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
  return [head, tail];
}

function toUnits(offset) {
  return WIDE.test(textarea.value) ? sliceByCodePoint(textarea.value, 0, offset).length : offset;
}

export function caret() {
  return codePoints(textarea.value.slice(0, textarea.selectionEnd)).length;
}

export function select(start, end) {
  // A browser scrolls to a bare caret on focus, but not to a selection.
  textarea.blur();
  textarea.setSelectionRange(toUnits(start), toUnits(start));
  textarea.focus();
  textarea.setSelectionRange(toUnits(start), toUnits(end));
}

export function replaceText(text, start, end) {
  select(start, end);
  // Only execCommand keeps the browser's undo history, but it takes seconds over hundreds of lines.
  if (text.length < 5000 && document.execCommand("insertText", false, text)) return;
  textarea.setRangeText(text, textarea.selectionStart, textarea.selectionEnd, "start");
  textarea.dispatchEvent(new Event("input", { bubbles: true }));
}

function markedRow(text, marks) {
  const row = document.createElement("div");
  let reached = 0;
  for (const [from, to, className] of marks) {
    const start = Math.max(from, reached);
    const end = Math.max(to, start);
    row.append(text.slice(reached, start), Object.assign(document.createElement("mark"), { className, textContent: text.slice(start, end) }));
    reached = end;
  }
  row.append(text.slice(reached) || "\u200b");
  return row;
}

let drawn = []; // the key of each row

// Takes [start, end, className] for each stretch. Only rows that differ are redrawn: shaping a whole chapter is slow.
export function underline(stretches) {
  if (!stretches.length && !drawn.length) return;
  const spans = stretches.map(([start, end, className]) => [toUnits(start), toUnits(end), className]);
  spans.sort((one, other) => one[0] - other[0]);
  let offset = 0;
  const rows = textarea.value.split("\n").map((text) => {
    const inRow = spans.filter(([start, end]) => start < offset + text.length && end > offset);
    const marks = inRow.map(([start, end, className]) => [Math.max(start - offset, 0), end - offset, className]);
    offset += text.length + 1;
    return { text, marks, key: text + marks };
  });

  const keys = rows.map(({ key }) => key);
  const [head, tail] = sharedEnds(keys, drawn);
  for (let count = drawn.length - head - tail; count > 0; count--) underlines.children[head].remove();
  const fresh = document.createDocumentFragment();
  for (const { text, marks } of rows.slice(head, rows.length - tail)) fresh.append(markedRow(text, marks));
  underlines.insertBefore(fresh, underlines.children[head] ?? null);
  drawn = keys;
  requestAnimationFrame(() => (underlines.scrollTop = textarea.scrollTop));
}

textarea.addEventListener("scroll", () => (underlines.scrollTop = textarea.scrollTop));
