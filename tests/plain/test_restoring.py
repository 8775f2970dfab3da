"""Plain roman in, a guess at its spelling out."""

import random
from itertools import product

import pytest

from phonology import plain
from phonology.analysis import analyse, read_unguessed, read_verses
from phonology.plain import guess, metrical, pieces, spelling
from phonology.plain.lattice import LINE_END, spellings_of
from phonology.speech import weights
from phonology.text import Topic, read, to_iast

RAGHU = "vagarthaviva sampriktau vagarthapratipattaye\njagatah pitarau vande parvatiparameshvarau"
VISHNU = (
    "Shantakaram Bhujagashayanam Padmanabham Suresham\nVishwadharam Gaganasadrisham Meghavarnam Shubhangam\n"
    "Lakshmikantam Kamalanayanam Yogibhirdhyanagamyam\nVande Vishnum Bhavabhayaharam Sarvalokaikanatham"
)
GURU = "agyana timirandhasya gyananjana shalakaya\nchakshurunmilitam yena tasmai shree gurave namaha"


def spelled(text, metre=None):
    return " / ".join(to_iast(line.letters) for line in read_verses(text, "plain", metre).lines)


@pytest.mark.parametrize(
    ("typed", "word"),
    [
        ("shree raama", "śrī rāma"),
        ("sooryaaya namah", "sūryāya namaḥ"),
        ("krishnaya namah", "kṛṣṇāya"),
        ("amrutam gamaya", "amṛtaṃ"),
        ("krsnam vande jagadgurum", "kṛṣṇaṃ"),
        ("gyanam paramam", "jñānaṃ"),
        ("yagnena devah", "yajñena"),
        ("saraswathi namasthubhyam", "namastubhyam"),
        ("vishwam vishnuh", "viśvaṃ viṣṇuḥ"),
        ("shivaya namaha", "namaḥ"),
        ("Aum Namah Shivaya", "oṃnamaḥśivāya"),
        ("narayani namostute", "namo'stu"),
    ],
)
def test_the_common_habits_are_read(typed, word):
    assert word.replace(" ", "") in spelled(typed).replace(" ", "")


def test_a_space_in_the_wrong_place_is_closed():
    assert spelled("sarva vighnopa shantaye").endswith("vighnopaśāntaye")


def test_a_verse_gets_its_metre_and_is_called_a_guess():
    analysis = analyse(VISHNU)
    (verse,) = analysis.verses
    assert (analysis.scheme, verse.metre.name, verse.guessed) == ("plain", "mandākrāntā", True)
    assert [note.kind for note in analysis.notes if note.topic is Topic.PLAIN_ROMAN] == ["assumed"]


def test_the_metre_settles_lengths_that_the_letters_leave_open():
    """The same ten syllables of nonsense, pinned to two metres."""
    text = "\n".join(["kalavamalatalanavamala"] * 4)
    for metre, pattern in (("indravajra", "GGLGGLLGLG"), ("rathoddhata", "GLGLLLGLGL")):
        assert analyse(text, "plain", metre).verses[0].padas[0].pattern.startswith(pattern)


def test_verses_with_no_gap_between_them_are_each_held_to_their_own_metre():
    verses = analyse(f"{GURU}\n{VISHNU}\n{RAGHU}").verses
    assert [(verse.metre.name, verse.exact) for verse in verses] == [
        ("anuṣṭubh", True),
        ("mandākrāntā", True),
        ("anuṣṭubh", True),
    ]


def test_an_opening_om_does_not_shift_the_metre():
    assert spelled("om " + VISHNU) == "oṃ " + spelled(VISHNU)


def test_a_guess_is_never_the_poets_fault():
    (verse,) = analyse(VISHNU.replace("Gaganasadrisham", "Gagansadrisham")).verses
    assert (verse.metre.name, verse.exact, verse.faults) == ("mandākrāntā", False, ())
    assert verse.doubtful


def test_each_syllable_points_at_what_was_typed():
    text = "😀 Shree Krishnaaya"
    (verse,) = analyse(text, "plain").verses
    assert [text[each.vowel.start : each.vowel.end] for each in verse.syllables] == ["ee", "ri", "aa", "a"]


def test_every_choice_can_be_picked_and_then_taken_back():
    reading = read(GURU, "plain")
    first = plain.restored(GURU, reading)
    choices = [choice for line in first.lines for choice in line.choices]
    assert len(choices) > 20
    for choice in choices:
        second = plain.restored(GURU, reading, picks={choice[:3]})
        sounds = [sound for line in second.lines for sound in line.sounds if choice.start <= sound.start < choice.end]
        assert "".join(sound.letter for sound in sounds) == choice.letters
        assert any(back[:2] == choice[:2] and back != choice for line in second.lines for back in line.choices)


def test_a_pick_that_was_never_offered_is_ignored():
    reading = read(GURU, "plain")
    assert plain.restored(GURU, reading, picks={(0, 1, "kz"), (900, 901, "A")}) == plain.restored(GURU, reading)


@pytest.mark.parametrize(
    ("text", "is_plain"),
    [
        ("karmanye vadhikaraste", True),
        ("mahaakaaya soorya koti", True),
        ("kamala", False),
        ("bhavati na bhavati", False),
        ("raamo raajamaNiH sadaa vijayate", False),
        ("dharmak.setre kuruk.setre samavetaa", False),
        ("karmaṇye vadhikaraste", False),
    ],
)
def test_plain_roman_is_told_from_the_schemes(text, is_plain):
    assert (read_unguessed(text).scheme == "plain") == is_plain


def test_a_chosen_scheme_is_never_overruled():
    assert not analyse("karmanye vadhikaraste", "iast").verses[0].guessed


def test_past_the_limit_nothing_is_guessed_and_a_warning_says_so(monkeypatch):
    monkeypatch.setattr(guess, "MAX_GUESSED", len(RAGHU))
    analysis = analyse(f"{RAGHU}\n\n{GURU}")
    assert [(verse.guessed, bool(verse.metre)) for verse in analysis.verses] == [(True, True), (False, False)]
    assert [note.start for note in analysis.notes if note.kind == "warning"] == [len(RAGHU) + 2]


def test_one_syllable_over_and_over_gives_the_splitter_only_a_little_to_do(monkeypatch):
    asked = []
    monkeypatch.setattr("phonology.plain.rivals._score", lambda letters: asked.append(len(letters)) or 0.0)
    read_verses("ka" * 500, "plain")
    assert sum(asked) < 10_000


@pytest.fixture
def tried(monkeypatch):
    """The syllables of each metre that is tried on a text, from empty caches."""
    for remembered in (pieces._verse_at_head, spelling._piece, spelling._pieces):
        remembered.cache_clear()
    found, real = [], metrical._held_to
    monkeypatch.setattr(metrical, "_held_to", lambda *arguments: found.append(arguments[2]) or real(*arguments))
    return found


def test_a_list_of_names_is_tried_against_few_metres_a_line(tried):
    gods = ["rama", "krishna", "govinda", "narayana", "madhava", "keshava", "damodara", "vamana", "shridhara", "deva"]
    read_verses("\n".join(f"om {start}{god}ya namah" for start in ("", "maha", "shri ") for god in gods), "plain")
    assert 0 < len(tried) < 30 * 50


@pytest.mark.parametrize("between", ["\n", "\n\n"])
def test_a_changed_letter_costs_only_its_own_verse(tried, between):
    verses = [RAGHU.replace("vande", f"{start}nde") for start in map("".join, product("kgcjtdpbmn", "aiu"))]
    read_verses(between.join(verses), "plain")
    whole = len(tried)
    read_verses(between.join([*verses[:20], verses[20].replace("pitarau", "patarau"), *verses[21:]]), "plain")
    assert whole < len(tried) < whole * 1.2


@pytest.mark.parametrize(
    ("typed", "word", "times"),
    [("Om Shanti Shanti Shanti", "śānti", 3), ("hare rama hare rama rama rama hare hare", "hare", 4)],
)
def test_a_word_that_is_repeated_is_spelled_in_one_way(typed, word, times):
    assert spelled(typed).count(word) == times


def test_any_letters_get_a_spelling_that_stays_inside_the_text():
    chance = random.Random(1)
    for _ in range(40):
        text = "".join(chance.choices("aaaiueohhmnrstdkcgyvwxzqf   -'\n|", k=chance.randint(1, 50)))
        for line in read_verses(text, "plain").lines:
            starts = [sound.start for sound in line.sounds]
            assert starts == sorted(starts), text
            assert line.start <= starts[0] <= starts[-1] < line.end, text


def test_the_lattice_weighs_syllables_as_the_scansion_does():
    chance = random.Random(2)
    for _ in range(30):
        words = chance.choices(RAGHU.split() + GURU.split(), k=4)
        best = spellings_of(" ".join([*words, "te|"])).best
        letters = "".join(arc.token.letters for arc in best)[:-1]
        assert "".join(arc.weights for arc in best) == weights(letters).upper() + LINE_END


def test_past_the_limit_a_blank_line_still_ends_a_verse(monkeypatch):
    monkeypatch.setattr(guess, "MAX_GUESSED", 0)
    lines = read_verses(f"{RAGHU}\n\n{GURU}\n\n{RAGHU}").lines
    assert [line.ending.name for line in lines[1:4:2]] == ["VERSE_END"] * 2
