"""Turns the aligned corpus into the arrays that the tagger learns from."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from phonology.lexicon import CASES, Analysis, Lexicon, is_participle, tag
from phonology.sandhi.tagger.cells import CASE_OF, cell_and_kind
from phonology.sandhi.tagger.evidence import LAST_PLACE, Lines
from phonology.sandhi.tagger.slots import (
    CELL_SHARE,
    EXPECTED,
    LEMMA,
    LEMMA_COUNT,
    SEEN_HERE,
    Floats,
    Names,
    Numbers,
    Slot,
    frame_names,
    lemma_name,
    reading_counts,
    slot_of,
    word_names,
)
from phonology.text import VOWELS
from phonology.training.corpus.align import Aligned
from phonology.training.corpus.tally import AlignedSentence

LONGEST_LINE = 32  # words; longer sentences are cut
_LEMMAS, _WORDS = 9_000, 5_000  # the commonest get a vector of their own
_LEAST_FRAME = 40  # lines with a verb, for it to have a valency of its own
_FRAGMENTS = 0.04  # the share of lines of which a word or two is also shown alone, as students look words up
_MOST_READINGS = 20  # of one form; any after these are too rare to learn from
_FIELDS = SLOT, PLACE, RIGHT, OWN = range(4)  # of a word in a line


class Examples(NamedTuple):
    names: Names
    valency: Floats  # for each frame and case, the log of how much oftener than by chance they share a line
    slot_words: Numbers
    slot_firsts: Numbers
    slot_sizes: Numbers
    ids: Numbers
    counts: Floats
    # By length: for each line and word, its slot, its place, a bit for each right reading, and the reading counted.
    lines: dict[int, Numbers]

    def batch(self, chosen: Numbers, is_counted: bool = True) -> tuple[Lines, NDArray[np.bool_]]:
        """Some lines of one length, and whether each reading is right."""
        slot, place, right, own = chosen.reshape(-1, len(_FIELDS)).T
        sizes = self.slot_sizes[slot]
        firsts = np.cumsum(sizes) - sizes
        within = np.arange(sizes.sum()) - np.repeat(firsts, sizes)
        rows = np.repeat(self.slot_firsts[slot], sizes) + within
        ids, counts = self.ids[rows], self.counts[rows]
        if is_counted:
            # The counts include this very word, as they will not include a student's: take it out again.
            counted = firsts + np.maximum(own, 0)
            is_own = within == np.repeat(own, sizes)
            counts[:, SEEN_HERE] = np.maximum(counts[:, SEEN_HERE] - is_own, 0)
            same_lemma = np.repeat(own >= 0, sizes) & (ids[:, LEMMA] == np.repeat(ids[counted, LEMMA], sizes))
            same_lemma &= counts[:, LEMMA_COUNT] == np.repeat(counts[counted, LEMMA_COUNT], sizes)
            same_table = same_lemma & (ids[:, -1] == np.repeat(ids[counted, -1], sizes))
            less = counts[:, EXPECTED] - same_table * counts[:, CELL_SHARE]
            counts[:, EXPECTED] = np.maximum(less, 0.15 * counts[:, EXPECTED])
            counts[:, LEMMA_COUNT] = np.maximum(counts[:, LEMMA_COUNT] - same_lemma, 0)
        is_right = (np.repeat(right, sizes) >> within) & 1 > 0
        return Lines(chosen.shape[1], self.slot_words[slot], place, sizes, ids, counts), is_right


def make_examples(sentences: Iterable[AlignedSentence], lexicon: Lexicon, names: Names | None = None) -> Examples:
    reader, chance = _Reader(lexicon), Random(0)
    lines = defaultdict(list)
    for sentence in sentences:
        words = [word for chunk in sentence.chunks for word in chunk]
        if words and all(sentence.chunks):
            rows = list(reader.read(words))
            for start in range(0, len(rows), LONGEST_LINE):
                lines[len(rows[start : start + LONGEST_LINE])].append(rows[start : start + LONGEST_LINE])
            if not names and chance.random() < _FRAGMENTS:
                start = chance.randrange(len(sentence.chunks))
                few = list(reader.read([word for chunk in sentence.chunks[start : start + 2] for word in chunk][:8]))
                lines[len(few)].append(few)
    arrays = {length: np.array(rows) for length, rows in lines.items()}
    uses = sum(np.bincount(rows[..., SLOT].ravel(), minlength=len(reader.slots)) for rows in arrays.values())
    frames, valency = reader.valency()
    names = names or _names(reader, np.asarray(uses), frames)
    tables: dict[str, int] = {}
    ids, counts = [], []
    for analyses, its_counts in zip(reader.analyses, reader.counts, strict=True):
        ids += [(*names.reading_ids(one), tables.setdefault(one.group, len(tables))) for one in analyses] or [(0,) * 5]
        counts += its_counts or [[0.0] * 5]
    sizes = np.array([max(len(analyses), 1) for analyses in reader.analyses])
    words_ids = np.array([names.word_ids(slot) for slot in reader.slots])
    return Examples(
        names, valency, words_ids, np.cumsum(sizes) - sizes, sizes, np.array(ids), np.array(counts, np.float32), arrays
    )


def _names(reader: "_Reader", uses: Numbers, frames: list[str]) -> Names:
    kinds: Counter[str] = Counter()
    lemmas: Counter[str] = Counter()
    words: Counter[str] = Counter()
    for slot, analyses, count in zip(reader.slots, reader.analyses, uses.tolist(), strict=True):
        for name in word_names(slot):
            words[name] += count
        for analysis in analyses:
            kinds[cell_and_kind(analysis.group, analysis.cell)[1]] += count
            lemmas[lemma_name(analysis)] += round(count * analysis.share)
    commonest = (
        [name for name, _ in some.most_common(most)]
        for some, most in ((kinds, None), (lemmas, _LEMMAS), (words, _WORDS))
    )
    kind_names, lemma_names, slot_names = commonest
    return Names(
        *({name: n for n, name in enumerate(some, 1)} for some in (kind_names, lemma_names, frames, slot_names))
    )


class _Reader:
    """Numbers the slots of the corpus, and marks the readings that its tags allow."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.slots: dict[Slot, int] = {}
        self.analyses: list[list[Analysis]] = []
        self.counts: list[list[list[float]]] = []
        self._forms: list[list[str]] = []
        self._known: dict[tuple[object, ...], tuple[int, int, int, dict[str, int]]] = {}
        self._cases: defaultdict[str, Counter[int]] = defaultdict(Counter)  # of the lines with each verb; -1 for all

    def read(self, words: list[Aligned]) -> Iterator[tuple[int, int, int, int]]:
        found, bound = [], False
        for reading, junction, token in words:
            key = reading, junction.final, junction.written, junction.head[:1], junction.fit, token.hint, bound
            if key not in self._known:
                self._known[key] = self._first_sight(Aligned(reading, junction, token), bound)
            found.append(self._known[key])
            bound = reading.compound
        nouns = [
            (at, f"{word.reading.cell} {word.reading.group}")
            for at, word in enumerate(words)
            if word.token.hint.kind == "declined"
        ]
        cases = {-1, *(CASES.index(cell[:3]) for _, cell in nouns if cell[:3] in CASES)}
        place = 0
        for at, (word, (slot, right, own, by_cell)) in enumerate(zip(words, found, strict=True)):
            if by_cell:
                right = _agreeing(by_cell, nouns, at) or right
            for name in frame_names(self.analyses[slot][own]) if own >= 0 else ():
                self._cases[name].update(cases)
            place += sum(letter in VOWELS for letter in word.reading.form) - word.junction.merged
            yield slot, min(max(place, 0), LAST_PLACE), right, own
        self._cases[""].update(cases)

    def _first_sight(self, word: Aligned, bound: bool) -> tuple[int, int, int, dict[str, int]]:
        """The slot, the bits of the right readings, the reading that was counted, and a participle's bits by cell."""
        reading, junction, (_, hint) = word
        slot = self._number(slot_of(reading.form, reading.compound, bound, junction, self._lexicon))
        its = tag(f"{reading.group} {reading.cell}")
        # The corpus gives a participle no case, and tells neither homonyms nor a verb's classes apart.
        is_open = is_participle(reading.group) and hint.kind == "nonfinite" and not reading.compound
        is_mistagged = hint.kind == "declined" and not reading.cell.startswith(hint.cell)
        right, own, by_cell = 0, -1, {}
        for n, (analysis, form) in enumerate(zip(self.analyses[slot], self._forms[slot], strict=True)):
            if (analysis.lemma, "+".join(analysis.preverbs)) != (reading.lemma.partition("#")[0], reading.preverbs):
                continue
            is_homonym = analysis.homonym != int(reading.lemma.partition("#")[2] or 0)
            if is_homonym and analysis.is_verbal:
                continue
            if form == reading.form and analysis.tag.short == its.short:
                right |= 1 << n
                own = own if is_homonym else n
            elif is_open and tag(analysis.group).short == tag(reading.group).short:
                by_cell[analysis.cell] = 1 << n
                right |= (not analysis.cell.startswith("voc") and "du" not in analysis.cell) << n
            elif is_mistagged and form == reading.form:
                right |= 1 << n
        if by_cell and own >= 0:
            by_cell[reading.cell] = 1 << own
        return slot, right, own, by_cell

    def _number(self, slot: Slot) -> int:
        if slot not in self.slots:
            self.slots[slot] = len(self.slots)
            analyses: list[Analysis] = []
            counts, forms = [], []
            for form in slot.forms[:3]:  # 63 bits hold the readings of three forms, and a fourth is very rare
                its = self._lexicon.stored_analyses(form, slot.compound, slot.bound)[:_MOST_READINGS]
                analyses += its
                counts += reading_counts(its, self._lexicon.uses(form), slot.bound, self._lexicon)
                forms += [form] * len(its)
            self.analyses.append(analyses)
            self.counts.append(counts)
            self._forms.append(forms)
        return self.slots[slot]

    def valency(self) -> tuple[list[str], Floats]:
        frames = [name for name, cases in self._cases.items() if name and cases[-1] >= _LEAST_FRAME]
        table = np.zeros((len(frames) + 1, CASE_OF.max() + 1), np.float32)
        everywhere = self._cases[""]
        for row, name in enumerate(frames, 1):
            seen = self._cases[name]
            for case in range(len(CASES)):
                table[row, case] = np.log((seen[case] + 5) / (seen[-1] * everywhere[case] / everywhere[-1] + 5))
        return frames, table


def _agreeing(by_cell: dict[str, int], nouns: list[tuple[int, str]], at: int) -> int:
    """The bits of a participle's readings that agree with a noun in its line: with a neighbour, if one does."""
    near = far = 0
    for place, noun in nouns:
        cells = [noun.replace("any", gender) for gender in "mnf"] if noun.endswith("any") else [noun]
        bits = sum(by_cell.get(cell, 0) for cell in cells)
        far |= bits
        if abs(place - at) == 1:
            near |= bits
    return near or far
