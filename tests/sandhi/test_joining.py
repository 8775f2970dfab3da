import pytest

from phonology import sandhi
from phonology.errors import InputError, TooLarge


def test_steps_show_the_two_words_before_and_after_each_rule():
    steps = sandhi.join(["namaH", "SivAya"])[1].steps
    assert [(step.sutra.number, step.before, step.after) for step in steps] == [
        ("8.3.34", ("namaH", "SivAya"), ("namas", "SivAya")),
        ("8.4.40", ("namas", "SivAya"), ("namaS", "SivAya")),
    ]


def test_a_line_is_joined_junction_by_junction():
    usual = sandhi.join(["karmaRi", "eva", "aDikAraH", "te"])[0]
    assert usual.text == "karmaRy evADikAras te"
    assert [[step.sutra.number for step in joint.steps] for joint in usual.joints] == [
        ["6.1.77"],
        ["6.1.101"],
        ["8.3.34"],
    ]


@pytest.mark.parametrize(
    ("words", "text"),
    [
        ("rAmas api", "rAmo 'pi"),
        ("tad ca", "tac ca"),
        ("vanaM eva", "vanam eva"),
        ("sa api", "so 'pi"),
        ("ca punar", "ca punaH"),
    ],
)
def test_a_word_may_be_given_in_any_usual_spelling(words, text):
    assert sandhi.join(words.split())[0].text == text


def test_a_word_outside_the_lexicon_follows_the_general_rules():
    assert sandhi.join(["JimbuwaH", "gacCati"])[0].text == "Jimbuwo gacCati"


def test_the_forms_of_a_long_line_are_capped():
    forms = sandhi.join(["vanam", "gacCati"] * 20)
    assert len(forms) == sandhi.MAX_JOINED_FORMS
    assert forms[0].text == " ".join(["vanaM gacCati"] * 20)


@pytest.mark.parametrize("words", [[], [""], ["ca", "-"], ["ca ca"], ["ca", "r?"]])
def test_what_is_not_a_list_of_words_is_refused(words):
    with pytest.raises(InputError):
        sandhi.join(words)


def test_too_many_words_are_refused():
    with pytest.raises(TooLarge, match="200 words"):
        sandhi.join(["ca"] * 201)


@pytest.mark.parametrize(
    ("words", "only"),
    [(["munI", "AgacCataH"], "munI AgacCataH"), (["harI", "etO"], "harI etO"), (["puraH-", "kAraH"], "puraskAraH")],
)
def test_an_exception_or_a_compulsory_change_leaves_no_other_form(words, only):
    assert [joined.text for joined in sandhi.join(words)] == [only]


def test_a_word_that_may_be_a_dual_says_which_each_join_takes_it_for():
    taken = {joined.text: joined.joints[0].as_dual for joined in sandhi.join(["Pale", "api"])}
    assert taken == {"Pale 'pi": False, "Pale api": True}
