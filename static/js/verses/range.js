// Shows only the chosen range of a chapter, and keeps it in the address so that it can be shared.

const { first, last } = document.getElementById("range").elements;
const verses = [...document.querySelectorAll("#chapter-verses article")];

function show() {
  const [start, end] = [first.selectedIndex, last.selectedIndex];
  for (const [place, verse] of [...verses].entries()) verse.hidden = place < start || place > end;
  document.getElementById("opening")?.toggleAttribute("hidden", verses[0].hidden);
  document.getElementById("closing")?.toggleAttribute("hidden", verses[verses.length - 1].hidden);
  const address = new URL(location.href);
  address.hash = "";
  for (const { name, value } of [first, last]) address.searchParams.set(name, value);
  history.replaceState(null, "", address);
}

for (const [moved, other] of [[first, last], [last, first]]) {
  moved.addEventListener("change", () => {
    if (first.selectedIndex > last.selectedIndex) other.selectedIndex = moved.selectedIndex;
    show();
  });
}
