// Verse, pāda, word and syllable: the units by which the player cuts and steps. `syllables` are a track's.

/** The first and last syllable of the unit that holds syllable `at`. */
export function unitAround(syllables, scope, at) {
  if (scope === "verse") return [0, syllables.length - 1];
  if (scope === "syllable") return [at, at];
  const isInUnit = (syllable) => syllable[scope] === syllables[at][scope];
  return [syllables.findIndex(isInUnit), syllables.findLastIndex(isInUnit)];
}

export function excerptAround(syllables, scope, at) {
  if (scope === "verse" || !syllables.length) return null;
  const [first, last] = unitAround(syllables, scope, Math.min(at, syllables.length - 1));
  return { first, last, as_word: scope === "word" && "on" };
}

export function scopeOf(syllables, excerpt) {
  if (!excerpt) return "verse";
  const { first, last } = excerpt;
  const fits = (scope) => String(unitAround(syllables, scope, first)) === String([first, last]);
  return excerpt.as_word ? "word" : (["verse", "syllable", "pada"].find(fits) ?? "word");
}

/** Where the next or previous unit begins. Through a whole verse, the steps are pādas. */
export function stepFrom(syllables, scope, at, direction) {
  const unit = scope === "verse" ? "pada" : scope;
  const [first, last] = unitAround(syllables, unit, at);
  const beside = direction > 0 ? (last + 1) % syllables.length : Math.max(0, first - 1);
  return unitAround(syllables, unit, beside)[0];
}
