from hypothesis import given, settings
from hypothesis import strategies as some
from rapidfuzz.distance import Levenshtein

from phonology.metre import catalogue
from phonology.metre.differences import differences
from phonology.metre.parts import Shape
from phonology.speech import weights
from phonology.text import read
from tests.metre.verses import ARYA, EPIC, MEGHA, RAGHU, SIX_PADAS, VANDE, verses_in

MANTRA = "oṃ bhūr bhuvaḥ svaḥ tat savitur vareṇyaṃ bhargo devasya dhīmahi | dhiyo yo naḥ pracodayāt || oṃ śāntiḥ śāntiḥ"
SONG = "vasati daśanaśikhare dharaṇī tava lagnā |\nśaśini kalaṅkakaleva nimagnā ||\njaya jagadīśa hare ||"
patterns = some.text("GL", min_size=1, max_size=30)
edits = some.lists(
    some.tuples(
        some.floats(0, 1),
        some.integers(0, 12),
        some.sampled_from(["", "ā", "ka", " pra", "\n", " | ", "\n\n", " ⏑ ", "'", "-", " oṃ ", " || 1 ||\n"]),
    ),
    max_size=5,
)
pins = some.none() | some.sampled_from([metre.id for metre in catalogue() if metre.parts] + ["udgata", "sri", "malini"])


@settings(derandomize=True, deadline=None)
@given(patterns, patterns)
def test_the_bit_parallel_distance_is_levenshteins(pattern, text):
    expected = [Levenshtein.distance(pattern, text[:length]) for length in range(len(text) + 1)]
    assert Shape(pattern, free_end=False).distances(text, len(pattern)) == expected


@settings(derandomize=True, deadline=None)
@given(patterns, patterns)
def test_mending_the_differences_gives_the_pattern(pattern, text):
    for start, end, wanted, _ in reversed(differences(text, pattern)):
        text = text[:start] + wanted + text[end:]
    assert text == pattern


@settings(derandomize=True, deadline=None, max_examples=150)
@given(
    some.sampled_from([RAGHU, MEGHA, VANDE, ARYA, EPIC, SIX_PADAS, RAGHU + RAGHU, MANTRA, SONG]),
    edits,
    some.floats(0, 2),
    pins,
)
def test_any_damaged_verse_keeps_its_syllables_and_its_remarks_point_at_them(text, changes, kept, pinned):
    for place, length, new in changes:
        at = int(place * len(text))
        text = text[:at] + new + text[at + length :]
    text = text[: int(kept * len(text))]
    verses = verses_in(text, pinned)
    typed = sum(len(weights(line.letters)) for line in read(text, "iast").lines)
    assert sum(len(verse.chanted) for verse in verses) == typed
    for verse in verses:
        assert verse.exact == (verse.metre is not None and not verse.faults)
        for remark in verse.faults + verse.licences:
            assert verse.start <= remark.start < remark.end <= verse.end
        for pada in verse.padas:
            assert sum(gana.length for gana in pada.ganas) in (0, len(pada.syllables))
            assert all(0 < after <= len(pada.syllables) for after in pada.caesuras + pada.optional_caesuras)
