import pytest
from hypothesis import given
from hypothesis import strategies as st

from phonology import sandhi
from phonology.errors import TooLarge
from phonology.sandhi import Choice
from phonology.text import from_iast, to_iast
from phonology.text.alphabet import LETTERS


def spelled(split):
    return to_iast("".join(word.form + ("-" if word.compound else " ") for word in split.words).strip())


def readings(text, limit=5, **choices):
    return [spelled(split) for split in sandhi.split(from_iast(text), limit, **choices)]


def words(text):
    return sandhi.split(from_iast(text), 1)[0].words


@pytest.mark.parametrize(
    ("text", "best"),
    [
        # Huet's and Mittal's examples
        ("tacchrutvā", "tat śrutvā"),
        ("ihehi", "iha ehi"),
        ("mārjārodugdhaṃpibati", "mārjāraḥ dugdham pibati"),
        ("dadhyatra", "dadhi atra"),
        ("māturājñāmparipālaya", "mātuḥ ājñām paripālaya"),
        ("śrutvā ca nārado vacaḥ", "śrutvā ca nāradaḥ vacaḥ"),
        # Inputs that other splitters get wrong
        ("śrīrapi", "śrīḥ api"),
        ("paśyaitāṃ", "paśya etām"),
        ("vilāsabandhu", "vilāsa-bandhu"),
        ("astyuttarasyāmdiśi", "asti uttarasyām diśi"),
        # As people type
        ("rāmaḥ vanam gacchati", "rāmaḥ vanam gacchati"),
        ("tepi", "te api"),
        ("tathā'pi", "tathā api"),
        ("'pi ca", "api ca"),
        ("rāja-putraḥ", "rāja-putraḥ"),
        ("sarvvadharmmān parityajya", "sarvva-dharmmān parityajya"),
        ("saṃgaṃ tyaktvā", "saṃgam tyaktvā"),
        ("kavitāpi", "kavitā api"),
    ],
)
def test_the_best_split(text, best):
    assert readings(text)[0] == best


def test_huets_sheep_and_goats():
    assert "meṣān ajān ca" in readings("meṣānajāṃśca", 3)


def test_the_preverb_a_joins_the_word_before_it_first():
    best = words("ihehi")[1].analyses[0]
    assert (best.lemma, best.preverbs, best.features["Mood"]) == ("i", ("A",), "Imp")
    assert words("ihehi")[0].junction.rules == ("6.1.95",)
    assert "iha ehi" not in readings("ihaihi", 50)


def test_a_stem_never_gains_a_visarga_that_the_text_lacks():
    assert not any("vilāsaḥ" in reading for reading in readings("vilāsabandhu", 50))


def test_splits_are_distinct_and_in_order():
    splits = sandhi.split(from_iast("kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ"), 20)
    assert len({tuple(word.form for word in split.words) for split in splits}) == 20
    assert [split.score for split in splits] == sorted((split.score for split in splits), reverse=True)


def test_a_margin_leaves_out_the_unlikely():
    def splits(**options):
        found = sandhi.split("rAmo vanaM gacCati", 20, **options)
        return [(split.score, [word.choice for word in split.words]) for split in found]

    every = splits()
    assert splits(margin=8) == [(score, words) for score, words in every if score >= every[0][0] - 8] != every


def test_an_unknown_word_is_marked_and_guessed_at_and_the_rest_is_split():
    first, unknown, last = words("rāmaḥ kampyūṭareṇa saha")
    assert (first.form, first.known, last.form, last.known) == ("rAmaH", True, "saha", True)
    assert (unknown.form, unknown.known, unknown.analyses) == ("kampyUwareRa", False, ())
    assert (unknown.guesses[0].lemma, unknown.guesses[0].cell) == ("kampyUwara", "ins sg")


def test_sandhi_is_undone_at_the_end_of_an_unknown_word():
    assert readings("kampyūṭaraśca")[0] == "kampyūṭaraḥ ca"


@pytest.mark.parametrize(
    ("letters", "spans"),
    [
        ("nAsti", ["nA", "Asti"]),
        ("so 'pi", ["so", "'pi"]),
        ("tacCrutvA", ["tac", "CrutvA"]),
        ("DarmmaSca", ["DarmmaS", "ca"]),
    ],
)
def test_spans(letters, spans):
    assert [letters[word.start : word.end] for word in sandhi.split(letters)[0].words] == spans


def test_a_junction_has_its_rules_and_its_other_spellings():
    junction = words("namaśśivāya")[0].junction
    assert (junction.final, junction.initial, junction.written) == ("aH", "S", "aSS")
    assert junction.rules == ("8.3.34", "8.4.40")
    assert [spelling.text for spelling in junction.spellings] == ["aHS", "aSS"]


@pytest.mark.parametrize(
    ("typed", "mended"),
    [
        ("rAmaH gacCati", "rAmo gacCati"),
        ("tatra api", "tatrApi"),
        ("yadi api", "yady api"),
        ("rAmaH api", "rAmo 'pi"),
        ("vanaM eva", "vanam eva"),
        ("tat SrutvA", "tac CrutvA"),
        ("saH gacCati", "sa gacCati"),
    ],
)
def test_a_missing_sandhi_is_noticed_and_mended(typed, mended):
    junction = sandhi.split(typed)[0].words[0].junction
    assert not junction.regular
    assert typed[: junction.start] + junction.spellings[0].text + typed[junction.end :] == mended


@pytest.mark.parametrize("text", ["rāma uvāca", "agnī iti", "devā api", "aho aho", "namaḥ śivāya", "sa eva"])
def test_a_permitted_hiatus_is_not_a_fault(text):
    assert words(text)[0].junction.regular


def test_a_negative_prefix_may_lie_in_a_merged_vowel():
    split = sandhi.split("cApraRayAt", chosen=[Choice("a", True, 1)])[0]
    assert spelled(split) == "ca a-praṇayāt"
    assert [spelling.text for spelling in split.words[1].junction.spellings] == ["Ap"]


def test_a_chosen_word_is_in_every_split():
    found = readings("māturājñāmparipālaya", chosen=[Choice("mA", False, 0)])
    assert found
    assert all(reading.startswith("mā ") for reading in found)


def test_every_word_on_offer_can_be_chosen_or_rejected():
    letters = from_iast("so 'pi dharmmātmā tacchrutvā kampyūṭaraścāgacchat")
    for choice in {word.choice for split in sandhi.split(letters, 8) for word in split.words}:
        assert choice in [word.choice for word in sandhi.split(letters, 1, chosen=[choice])[0].words]
        others = sandhi.split(letters, 3, rejected=[choice])
        assert others
        assert choice not in [word.choice for split in others for word in split.words]


def test_a_choice_that_no_longer_fits_is_ignored():
    assert readings("tacchrutvā", chosen=[Choice("rAmaH", False, 40)])[0] == "tat śrutvā"


def test_a_thousand_letters_with_no_space():
    assert readings("rāmovanaṃgacchati" * 67, 3)[0] == " ".join(["rāmaḥ vanam gacchati"] * 67)


def test_an_overlong_word_is_refused():
    with pytest.raises(TooLarge, match="2,000 letters"):
        sandhi.split("a" * 2001)


@given(st.text([*LETTERS, *"aaaAiu  -?"], max_size=30))
def test_any_letters_have_a_split_that_covers_them(letters):
    sounds = {at for at, letter in enumerate(letters) if letter not in " -'"}
    splits = sandhi.split(letters, 3)
    assert bool(splits) == bool(sounds)
    for split in splits:
        assert sounds <= {at for word in split.words for at in range(word.start, word.end)}
        assert all(word.junction.spellings for word in split.words if word.junction)
