// Keeps what is being chanted in sight, and clear of the dock. The style sheets' scroll padding says where that is.

const LINE = ".chant-row, .pada, .sheet-pada";
const TEXT = ".chant-lines, .padas, .sheet-scansion";
const HANDS_OFF = 3000; // milliseconds after the reader has scrolled
const GLIDE = 700; // a smooth scroll must not be cut short
const calm = matchMedia("(prefers-reduced-motion: reduce)");
let readerScrolledAt = -Infinity;
let glidedAt = -Infinity;

for (const type of ["wheel", "touchmove"]) {
  document.addEventListener(type, () => (readerScrolledAt = performance.now()), { passive: true });
}
// Following would carry the focus out of sight.
document.addEventListener("keydown", ({ key }) => {
  if (["Tab", "PageUp", "PageDown", "Home", "End"].includes(key)) readerScrolledAt = performance.now();
});

const isBusy = () => performance.now() - readerScrolledAt < HANDS_OFF || document.activeElement?.matches("textarea");

export function forgetScrolling() {
  readerScrolledAt = -Infinity;
}

export function showVerse(element) {
  if (!element || isBusy()) return;
  glidedAt = performance.now();
  element.scrollIntoView({ block: "start", behavior: calm.matches ? "auto" : "smooth" });
}

/** A reader who has left the verse altogether is not pulled back to it. */
export function showLine(syllable, dock) {
  const line = syllable?.closest(LINE);
  if (!line || isBusy() || performance.now() - glidedAt < GLIDE) return;
  const [verse, own] = [line.closest("[data-verse]"), line].map((element) => element.getBoundingClientRect());
  const room = dock.getBoundingClientRect().top;
  if (verse.bottom < 0 || verse.top > innerHeight || (own.top >= 0 && own.bottom <= room)) return;
  // The whole text if it fits, so that the page moves once and not at every line.
  const fitting = [line.closest(TEXT), line].find((element) => element?.offsetHeight < 0.8 * room);
  (fitting ?? syllable).scrollIntoView({ block: "nearest" });
}
