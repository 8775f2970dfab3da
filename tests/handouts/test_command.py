import io
import json

import docx
import pytest
from django.core.management import CommandError, call_command

from tests.handouts.samples import GITA, pdf_pages


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "verses.txt"
    path.write_text(GITA.replace("\n", "\r\n"), encoding="utf-16")
    return path


def run(source, output, *flags):
    call_command("handout", str(source), "--output", str(output), *flags, stdout=io.StringIO())
    return output


def test_a_text_file_becomes_a_pdf_or_a_word_file(source, tmp_path):
    (page,) = pdf_pages(run(source, tmp_path / "a.pdf", "--title", "Week one").read_bytes())
    assert page.startswith("Week one")
    assert "Anuṣṭubh" in page
    assert docx.Document(run(source, tmp_path / "a.docx", "--title", "Week one")).paragraphs[0].text == "Week one"


def test_an_exported_worksheet_and_its_key(source, tmp_path):
    exported = run(source, tmp_path / "a.json", "--blank", "metre,weights")
    assert "Anuṣṭubh" not in pdf_pages(run(exported, tmp_path / "a.pdf").read_bytes())[0]
    assert "Anuṣṭubh" in pdf_pages(run(exported, tmp_path / "a.pdf", "--answer-key").read_bytes())[0]


@pytest.mark.parametrize(
    ("output", "flags", "message"),
    [
        ("a.odt", (), r"not “\.odt”"),
        ("nowhere/a.pdf", (), "no folder"),
        ("verses.txt", (), "replace the input"),
        ("old.pdf", ("--show", "colours"), "no layer called"),
        ("old.pdf", ("--title", "\U000e0fff\u0378"), "No font"),
    ],
)
def test_a_failure_names_its_cause_and_spoils_no_file(source, tmp_path, output, flags, message):
    (tmp_path / "old.pdf").write_bytes(b"old")
    with pytest.raises(CommandError, match=message):
        run(source, tmp_path / output, *flags)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["old.pdf", "verses.txt"]
    assert (tmp_path / "old.pdf").read_bytes() == b"old"


def test_json_is_an_export_by_its_content_and_otherwise_a_table_of_verses(tmp_path):
    path = tmp_path / "in.json"
    path.write_text(json.dumps([{"no": 1, "verse": GITA}]))
    exported = json.loads(run(path, tmp_path / "a.json", "--title", "Week one").read_bytes())
    assert [verse["text"] for verse in exported["verses"]] == [GITA.strip()]
    path.write_text(" " + json.dumps({"remark": "x" * 3000} | exported), encoding="utf-16")
    assert json.loads(run(path, tmp_path / "b.json").read_bytes()) == exported


def test_a_repeat_in_another_script_is_left_out_with_a_message(tmp_path, capsys):
    path = tmp_path / "in.txt"
    path.write_text("धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ॥\ndharmakṣetre kurukṣetre samavetā yuyutsavaḥ", encoding="utf-8")
    call_command("handout", str(path), "--output", str(tmp_path / "a.json"))
    assert "1 verse. Left out 1 line that repeats a verse in another script." in capsys.readouterr().out
