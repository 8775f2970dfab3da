"""A table of verses gives its column of verses, and says which that was."""

import csv
import io
import json

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from phonology.analysis import read_text
from phonology.errors import InputError
from phonology.files import read_document
from phonology.text import Topic

VERSES = [
    "गुरुर्ब्रह्मा गुरुर्विष्णुः, गुरुर्देवो महेश्वरः ।\nगुरुः साक्षात् परं ब्रह्म तस्मै श्रीगुरवे नमः ॥",
    'सरस्वति नमस्तुभ्यं वरदे कामरूपिणि ।\n"विद्यारम्भं" करिष्यामि सिद्धिर्भवतु मे सदा ॥',
]
HEADER = ["No", "Roman", "Hindi", "Verse", "English"]
ROWS = [
    [1, "gurur brahmā gurur viṣṇur gurur devo maheśvaraḥ", "गुरु ही ब्रह्मा हैं, उनको हमारा नमन है।", VERSES[0], "A teacher"],
    [2, "", "", "", "A row with no verse"],
    [3, "sarasvati namas tubhyaṃ varade kāmarūpiṇi", "मैं पढ़ाई शुरू करता हूँ, मुझे सफलता मिले।", VERSES[1], 'Say "I begin"'],
]
RECORDS = [dict(zip(HEADER, row, strict=True)) for row in ROWS]


def separated(rows, **options):
    written = io.StringIO()
    csv.writer(written, **options).writerows(rows)
    return written.getvalue()


def letters(text):
    return [line.letters for line in read_text(text).lines]


TABLES = {
    "commas": (separated([HEADER, *ROWS]), "“Verse”"),
    "semicolons under a title": (separated([["My verses"], [], HEADER, *ROWS], delimiter=";"), "“Verse”"),
    "tabs, all quoted": (separated([HEADER, *ROWS], delimiter="\t", quoting=csv.QUOTE_ALL), "“Verse”"),
    "bars": (separated([HEADER, *ROWS], delimiter="|"), "“Verse”"),
    "no header": (separated(ROWS), "column 4"),
    "names that tell nothing": (separated([list("abcde"), *ROWS]), "“d”"),
    "a line to a column": (
        separated([["id", "line1", "line2"], *([1, *verse.split("\n")] for verse in VERSES)]),
        "“line1” and “line2”",
    ),
    "JSON": (json.dumps(RECORDS, ensure_ascii=False, indent=1), "“Verse”"),
    "JSON Lines in ASCII": ("\n".join(map(json.dumps, RECORDS)), "“Verse”"),
    "JSON by number": (json.dumps({"title": "गुरुवन्दना", "all": dict(enumerate(RECORDS))}), "“all.Verse”"),
    "JSON with lists of lines": (json.dumps([{"lines": verse.split("\n")} for verse in VERSES]), "“lines”"),
    "JSON in a fence": (f"```json\n{json.dumps(RECORDS)}\n```", "“Verse”"),
    "HTML in a cell": (json.dumps([{"t": verse.replace("\n", "<br>")} for verse in VERSES]), "“t”"),
}


@pytest.mark.parametrize("kind", TABLES)
def test_the_column_is_found_and_named_in_a_paste_and_in_a_file(kind):
    text, name = TABLES[kind]
    for each in (text, read_document(text.encode("utf-16"))):
        reading = read_text(each)
        assert letters(each) == letters("\n\n".join(VERSES))
        assert name in next(note.message for note in reading.notes if note.topic is Topic.MARKUP)
        last = reading.lines[-1].sounds[-1]
        assert each[last.start : last.end] in ("ा", "\\u093e")


def test_a_workbook_gives_the_verses_of_its_visible_sheets():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Only English here"])
    for title, state in (("Week 1", "visible"), ("Old", "hidden")):
        sheet = book.create_sheet(title)
        sheet.sheet_state = state
        for row in (["Our class"], [], HEADER, *ROWS):
            sheet.append(row)
    book.save(saved)
    assert (
        read_document(saved.getvalue())
        == "\n\n".join(["[Taken from column “Verse” of the sheet “Week 1”.]", *VERSES]) + "\n"
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps(RECORDS, indent=1)[:-9], "JSON is broken at line 21"),
        (separated([HEADER, *ROWS]).encode("ascii", "replace").decode(), "question marks"),
        ("id,verse\n1,rāmo rājamaṇiḥ sadā vijayate\n2,rāmaṃ rameśaṃ bhaje, rāmeṇābhihatā niśācaracamūḥ", "Line 3"),
        ("id,text\n1,Remove the obstacles\n", "No column .* id, text"),
    ],
)
def test_a_table_that_cannot_be_read_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        read_document(text.encode())
    assert [note.kind for note in read_text(text).notes if note.topic is Topic.MARKUP] == ["warning"]


@pytest.mark.parametrize(
    "text",
    [
        "Chapter, Verse\nsarasvati namas tubhyaṃ, varade kāmarūpiṇi\nvidyārambhaṃ kariṣyāmi, siddhir bhavatu me sadā",
        "1\tsarasvati namas tubhyaṃ\tvarade kāmarūpiṇi\n2\tvidyārambhaṃ kariṣyāmi\tsiddhir bhavatu me sadā",
        "1,1,sarasvati namas tubhyaṃ varade kāmarūpiṇi\n1,2,vidyārambhaṃ kariṣyāmi siddhir bhavatu me sadā",
        "Text\nsarasvati namas tubhyam|varade kamarupini|1|\nvidyarambham karishyami|siddhir bhavatu me sada|2|",
        VERSES[0] + "\n\n| Sanskrit | Meaning |\n|---|---|\n| guruḥ | teacher |\n| namaḥ | homage |",
        "[sarasvati] namas tubhyaṃ",
    ],
)
def test_verse_with_separators_is_no_table(text):
    assert read_text(text).extract is None


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("text", ["સરસ્વતિ નમસ્તુભ્યં વરદે\n", "ਸਰਸ੍ਵਤਿ ਵਰਦੇ"])
def test_the_scripts_whose_high_byte_is_a_line_feed_need_no_mark(text, encoding):
    assert read_document(text.encode(encoding)) == text


@given(st.sampled_from(list(TABLES)), st.integers(0, 400), st.integers(0, 9), st.text('",;\t\r\n\\[]{}u1क', max_size=3))
def test_a_table_that_is_being_edited_is_read_with_its_spans_in_order(kind, at, removed, typed):
    text = TABLES[kind][0][:at] + typed + TABLES[kind][0][at + removed :]
    sounds = [sound for line in read_text(text).lines for sound in line.sounds]
    assert all(0 <= sound.start < sound.end <= len(text) for sound in sounds)
    assert [sound.start for sound in sounds] == sorted(sound.start for sound in sounds)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_exported_handout_is_given_whole(encoding):
    export = json.dumps({"format": "uccara-handout", "version": 1, "verses": [{"text": VERSES[0]}]})
    assert read_document(export.encode(encoding)) == export
