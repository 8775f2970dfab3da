import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from phonology import words, works
from phonology.analysis import analyse
from phonology.handouts import Document, Item, Layout, Options
from phonology.text import to_iast, to_script
from phonology.works.spelling import letters_of

VERSE = "karmaṇy evādhikāras te mā phaleṣu kadācana |\nmā karmaphalahetur bhūr mā te saṅgo 'stv akarmaṇi ||"
OURS = works.annotations("bhagavadgita", 2)["2.47"].words


def shown(text, verdicts=()):
    lines = words.annotated_lines(analyse(text), verdicts)
    return [word for line in lines for word in line.words], [line.recognised for line in lines]


@pytest.mark.parametrize(
    "text",
    [
        VERSE,
        to_script(letters_of(works.selection("bhagavadgita/2/47").verses[0].text), "telugu"),
        "karmanye vadhikaraste ma phaleshu kadachana\nma karma phala hetur bhur ma te sangostvakarmani",
        "karmaṇi eva adhikāraḥ te mā phaleṣu kadācana | mā karma-phala-hetuḥ bhūḥ mā te saṃgaḥ astu akarmaṇi",
    ],
)
def test_our_verse_however_it_is_written_has_our_senses(text):
    found, recognised = shown(text)
    assert [word.sense for word in found] == [word.sense for word in OURS]
    assert {(each.verse.source, each.differences) for each in recognised} == {("Bhagavadgītā 2.47", ())}


def test_the_words_have_the_places_and_junctions_that_the_splitter_gives_them():
    def placing(lines):
        return [(word.choice, word.junction and word.junction.rules) for line in lines for word in line.words]

    assert placing(words.annotated_lines(analyse(VERSE))) == placing(words.split_lines(analyse(VERSE)))


def test_the_splitter_alone_never_sees_an_annotation():
    assert not any(word.sense for line in words.split_lines(analyse(VERSE)) for word in line.words)


def test_a_difference_is_kept_and_named():
    found, recognised = shown(VERSE.replace("phaleṣu", "dhaneṣu"))
    assert recognised[0].differences == (("Danezu", "Palezu"),)
    assert [to_iast(word.form) for word in found if not word.sense] == ["dhaneṣu"]


def test_a_line_of_a_verse_is_recognised_but_not_one_word_or_another_verse():
    assert [word.sense for word in shown("oṃ mā phaleṣu kadācana")[0][1:]] == [word.sense for word in OURS[4:7]]
    assert shown("karmaphalahetuḥ")[1] == [None]
    assert set(shown("karmaṇy eva ratā loke na phaleṣu kadācana | te yānti paramaṃ sthānaṃ yatra gatvā")[1]) == {None}


def test_a_student_can_reject_one_of_our_words():
    (line, _) = words.annotated_lines(analyse(VERSE))
    found, _ = shown(VERSE, [line.verdict(line.words[6], accepted=False)])
    assert "kadAcana" not in [word.form for word in found]
    assert found[0].sense == OURS[0].sense


@settings(max_examples=40)
@given(st.sampled_from(works.chapter("bhagavadgita", 2).verses), st.integers(0, 60), st.sampled_from(["", "U", "Qa"]))
def test_no_changed_letter_is_passed_over(verse, place, instead):
    letters = letters_of(verse.text)
    place = [at for at, letter in enumerate(letters) if letter in "kgtdpbyvsiu"][place % 15]
    if letters[place + 1] in "aAiIuU" and instead != "Qa":
        instead = "J"
    (found,) = works.recognise((letters[:place] + instead + letters[place + 1 :],))
    assert found.differences
    assert not found.is_complete


def test_a_handout_uses_the_annotation_and_says_how_its_text_differs():
    options = Options.parse({"scripts": ["iast"], "layers": {"words": "show", "meanings": "show"}})
    split = "karmaṇi eva adhikāraḥ te mā phaleṣu kadācana"
    items = (Item(VERSE), Item(VERSE.replace("phaleṣu", "dhaneṣu")), Item(VERSE, split=split, meanings="te = thy"))
    same, changed, corrected = Layout(Document(options=options, items=items)).verses()
    assert same.words_label.endswith("Bhagavadgītā 2.47")
    assert changed.words_label.endswith("2.47, which has phaleṣu for dhaneṣu")
    assert same.glosses[0].meaning == corrected.glosses[0].meaning == OURS[0].sense
    assert corrected.glosses[3].meaning == "thy"
