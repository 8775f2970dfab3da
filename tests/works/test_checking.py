import pytest
from django.core.management import CommandError, call_command

from phonology import works
from phonology.tables import TableError
from phonology.works import checking
from phonology.works.annotations import load_annotations

RIGHT = """# Model-written.
@ gita-2-47
= Your claim is to the action alone.
karmaṇi|karman|n loc sg|in action
eva||ind|only
adhikāraḥ|adhikāra|m nom sg|claim
te|yuṣmad|any gen sg|your
mā||ind|not
phaleṣu|phala|n loc pl|in the fruits
kadācana||ind|ever
mā||ind|not
karma-|karman|iic|action
phala-||iic|fruit
hetuḥ|hetu|m nom sg|motive
bhūḥ|bhū|inj act 2 sg|be
mā||ind|not
te|yuṣmad|any gen sg|your
saṅgaḥ|saṅga|m nom sg|attachment
astu|as|impv act 3 sg|let there be
akarmaṇi|akarman|n loc sg|to inaction
"""


@pytest.fixture
def check(tmp_path, monkeypatch):
    path = tmp_path / "1.txt"
    monkeypatch.setattr(checking, "path_of", lambda *_: path)
    monkeypatch.setattr(checking, "annotations", lambda *_: load_annotations(path))

    def check(old="", new=""):
        path.write_text(RIGHT.replace(old, new), encoding="utf-8")
        return "\n".join(map(str, works.problems(works.LIBRARY)))

    return check


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        ("bhū|inj act", "bhū|aor act"),
        ("karma-|karman|", "karma-||"),
        ("karma-|karman|iic|action\nphala-||iic|fruit\nhetuḥ|hetu", "karmaphalahetuḥ|karmaphalahetu"),
        ("hetuḥ|hetu|m nom sg|motive", "hetuḥ|hetu|m loc sg|motive\n! an old form"),
    ],
)
def test_what_passes(check, old, new):
    assert check(old, new) == ""


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("eva||ind|only\n", "", "does not join to give"),
        ("phaleṣu|phala|n loc pl", "phale|phala|n loc sg", "does not join to give"),
        ("akarmaṇi|akarman|n loc sg|to inaction\n", "", "does not join to give"),
        ("phala|n loc pl", "phala|n gen pl", "The lexicon has phala|n loc pl"),
        ("hetu|m nom sg", "hetu|m nom pl", "is not allowed"),
        ("astu|as|", "astu|gam|", "is not allowed"),
        ("|claim", "|" + "x" * 46, "has 46 characters"),
        ("= Your claim is to the action alone.\n", "", "no translation"),
        ("@ gita-2-47", "@ gita-2-99", "no such verse"),
        ("# Model-written.", "# Words.", "model-written"),
        ("eva||ind", "2. eva||ind", "name 2 follows name 0"),
        ("eva||ind", "1. eva||ind", "the names end at 1"),
    ],
)
def test_what_is_caught(check, old, new, said):
    assert said in check(old, new)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("eva|ind|only", "is not form"),
        ("eva||adv|only", "'adv' is not a code"),
        ("eva-||ind|only", "both a hyphen"),
        ("एव||ind|only", "small IAST letters"),
        ("@ gita-2-47", "annotated twice"),
        ("!", "gives a reason"),
    ],
)
def test_a_malformed_line_is_named(tmp_path, line, said):
    path = tmp_path / "1.txt"
    path.write_text(RIGHT.replace("eva||ind|only", line), encoding="utf-8")
    with pytest.raises(TableError, match=f"line 5: .*{said}"):
        load_annotations(path)


def test_the_command(capsys):
    call_command("check_works", "lingashtakam")
    assert capsys.readouterr().out == "All is well.\n"
    with pytest.raises(CommandError, match="no work"):
        call_command("check_works", "iliad")
    with pytest.raises(CommandError, match="no chapter 19"):
        call_command("check_works", "bhagavadgita", "19")
