import pytest

from phonology.analysis import analyse
from phonology.metre import Frame, Role
from phonology.report import pada_letters
from phonology.text import to_iast
from tests.metre.verses import MEGHA, RAGHU, RAGHU_2, verse_of, verses_in

SAVITRI = "tat savitur vareṇyaṃ bhargo devasya dhīmahi dhiyo yo naḥ pracodayāt"
STANZA = "kṣitir ativipulatare tava tiṣṭhati pṛṣṭhe |\ndharaṇidharaṇakiṇacakragariṣṭhe"
REFRAIN = "keśava dhṛtakacchaparūpa jaya jagadīśa hare"


def frames(verse):
    return [(frame.role, frame.before, to_iast(pada_letters(frame))) for frame in verse.frames]


@pytest.mark.parametrize(
    "opening",
    [
        "oṃ ",
        "oṃ bhūr bhuvaḥ svaḥ ",
        "oṃ bhūrbhuvassuvaḥ |\n",
        "oṃ bhūr bhuvaḥ svaḥ ||\n",
        "oṃ bhūḥ oṃ bhuvaḥ oṃ suvaḥ oṃ mahaḥ oṃ janaḥ oṃ tapaḥ oṃ satyam |\noṃ ",
    ],
)
def test_the_gayatri_in_its_usual_forms(opening):
    verse = verse_of(f"{opening}{SAVITRI} ||")
    assert (verse.metre.id, verse.faults, [len(pada.syllables) for pada in verse.padas]) == ("gayatri", (), [7, 8, 8])
    assert {(frame.role, frame.before) for frame in verse.frames} == {(Role.OPENING, 0)}
    assert (verse.start, verse.syllables[0].start) == (0, len(opening))


@pytest.mark.parametrize("between", [" ", "\n", "\n\n"])
def test_the_closing_words_of_peace_stay_with_their_verse(between):
    first, second = verses_in(f"{RAGHU}{between}oṃ śāntiḥ śāntiḥ śāntiḥ ||\n{RAGHU_2}")
    assert frames(first) == [(Role.CLOSING, 4, "oṃ śāntiḥ śāntiḥ śāntiḥ")]
    assert (first.exact, second.frames) == (True, ())


def test_an_om_between_verses_opens_the_second_and_the_last_one_closes():
    first, second = verses_in(f"{RAGHU}\noṃ ||\n{RAGHU_2}\noṃ ||")
    assert (frames(first), frames(second)) == ([], [(Role.OPENING, 0, "oṃ"), (Role.CLOSING, 4, "oṃ")])


def test_all_that_is_chanted_is_walked_in_order():
    verse = verse_of("hariḥ oṃ " + RAGHU.replace("\n", "\noṃ ").replace(" ||", " oṃ ||"))
    assert [isinstance(part, Frame) for part in verse.in_order] == [True, False, False, True, False, False, True]
    starts = [syllable.start for syllable in verse.chanted]
    assert (starts, len(starts), len(verse.syllables)) == (sorted(starts), 37, 32)


@pytest.mark.parametrize(
    "first_half",
    [
        "oṃ tat sad iti nirdeśo brahmaṇas trividhaḥ smṛtaḥ",
        "oṃkāraṃ bindusaṃyuktaṃ nityaṃ dhyāyanti yoginaḥ",
        "bhūrbhuvaḥsvastarustāraḥ savitā prapitāmahaḥ",
    ],
)
def test_a_formula_that_the_metre_counts_is_no_frame(first_half):
    verse = verse_of(f"{first_half} |\n{RAGHU.splitlines()[1]}")
    assert (verse.exact, verse.frames) == (True, ())


def test_a_faulty_verse_keeps_its_frame_and_its_fault():
    verse = verse_of("oṃ " + MEGHA.replace("janaka", "jana"))
    assert (frames(verse), len(verse.faults)) == ([(Role.OPENING, 0, "oṃ")], 1)


@pytest.mark.parametrize("mark", [" |", " ||", "\n"])
def test_a_mantra_above_a_verse_is_not_its_first_half(mark):
    verse = verse_of(f"oṃ namo nārāyaṇāya namaḥ{mark}\n{RAGHU}")
    assert (verse.exact, frames(verse)) == (True, [(Role.OPENING, 0, "oṃ namo nārāyaṇāya namaḥ")])


@pytest.mark.parametrize("text", ["oṃ namaḥ śivāya", "oṃ namo bhagavate vāsudevāya", "oṃ śāntiḥ śāntiḥ śāntiḥ"])
def test_a_mantra_alone_has_no_metre_to_stand_outside(text):
    verse = verse_of(text)
    assert (verse.metre, verse.frames, verse.syllables[0].start) == (None, (), 0)


@pytest.mark.parametrize("layout", ["{} ||\n{} || 2 ||", "{} |\n{} ||", "{} || 2 ||\n{} ||", "{} ||\n{}"])
def test_a_songs_refrain_however_it_is_marked(layout):
    verse = verse_of(layout.format(STANZA, REFRAIN))
    assert (verse.metre.id, frames(verse)) == ("catuskala", [(Role.REFRAIN, 2, REFRAIN)])


def test_a_refrain_cut_down_to_its_first_word():
    text = "pīnapayodharabhārabhareṇa hariṃ parirabhya sarāgam |\ngopavadhūr anugāyati kācid udañcitapañcamarāgam ||"
    assert frames(verse_of(f"{text} harir iha || 2 ||")) == [(Role.REFRAIN, 2, "harir iha")]


def test_a_refrain_before_the_number_of_a_classical_verse():
    verse = verse_of(f"{MEGHA}\njaya jaya rāma || 1 ||")
    assert (verse.exact, frames(verse)) == (True, [(Role.REFRAIN, 4, "jaya jaya rāma")])


def test_each_verse_scans_alone_as_it_does_in_its_hymn():
    text = f"oṃ bhūr bhuvaḥ svaḥ |\n{SAVITRI} ||\n{STANZA} ||\n{REFRAIN} || 2 ||\n{RAGHU}\noṃ śāntiḥ śāntiḥ śāntiḥ ||"
    whole = analyse(text)
    assert [len(verse.frames) for verse in whole.verses] == [1, 1, 1]
    for verse in whole.verses:
        (alone,) = analyse(whole.source(verse)).verses
        assert (alone.metre, frames(alone)) == (verse.metre, frames(verse))


def test_a_pinned_metre_leaves_the_frame_outside():
    assert verse_of(f"oṃ {RAGHU}", "anustubh").exact


def test_the_next_song_is_not_the_refrain_of_a_numbered_stanza():
    longer = (
        "ratisukhasāre gatam abhisāre madanamanoharaveśam |\nna kuru nitambini gamanavilambanam anusara taṃ hṛdayeśam"
    )
    assert [len(verse.frames) for verse in verses_in(f"{longer} || 1 ||\n{STANZA} ||\n{REFRAIN} || 2 ||")] == [0, 1]
