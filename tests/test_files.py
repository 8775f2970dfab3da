import io
import zipfile

import docx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from phonology.errors import InputError, TooLarge
from phonology.files import read_document
from phonology.limits import MAX_UNPACKED, MAX_UPLOAD

VERSE = "धर्मक्षेत्रे कुरुक्षेत्रे ।\nmāmakāḥ pāṇḍavāś caiva ॥\n"


def word_file(fill):
    document, saved = docx.Document(), io.BytesIO()
    fill(document)
    document.save(saved)
    return saved.getvalue()


def archive(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as file:
        file.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_text_reads_the_same_however_it_was_saved(encoding, line_end):
    assert read_document(VERSE.replace("\n", line_end).encode(encoding)) == VERSE


def test_a_word_file_gives_its_paragraphs_breaks_and_tables_in_order():
    def fill(document):
        paragraph = document.add_paragraph("धर्म")
        paragraph.add_run("क्षेत्रे").bold = True
        paragraph.add_run().add_break()
        paragraph.add_run("two")
        document.add_table(1, 1).cell(0, 0).text = "three"
        document.add_heading("four")

    assert read_document(word_file(fill)) == "धर्मक्षेत्रे\ntwo\nthree\n# four\n"


def test_tracked_changes_are_read_as_accepted():
    body = (
        '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:p>'
        "<w:del><w:r><w:delText>old</w:delText><w:br/></w:r></w:del><w:ins><w:r><w:t>new</w:t></w:r></w:ins>"
        "</w:p></w:document>"
    )
    assert read_document(archive("word/document.xml", body)) == "new\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("one\nkåñëa".encode("cp1252"), "line 2"),
        (b"\xd0\xcf\x11\xe0\xa1", "old or password-protected"),
        (archive("other.txt", "x"), "not a Word document"),
        (archive("word/document.xml", "<open>"), "damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
    ids=["code page", "doc", "zip", "bad xml", "cut short"],
)
def test_a_file_that_cannot_be_read_says_why(data, cause):
    with pytest.raises(InputError, match=cause):
        read_document(data)


def test_the_limits_hold_packed_and_unpacked():
    with pytest.raises(TooLarge, match="larger than"):
        read_document(b"a" * (MAX_UPLOAD + 1))
    with pytest.raises(TooLarge, match="unpacks"):
        read_document(archive("word/document.xml", b" " * (MAX_UNPACKED + 1)))


SMALL_WORD_FILE = archive("word/document.xml", "<document><p>" + "text " * 20 + "</p></document>")


@given(st.binary(max_size=200) | st.tuples(st.integers(0, len(SMALL_WORD_FILE) - 1), st.binary(min_size=1, max_size=4)))
def test_any_bytes_give_text_or_a_message(data):
    if isinstance(data, tuple):
        at, noise = data
        data = SMALL_WORD_FILE[:at] + noise + SMALL_WORD_FILE[at + len(noise) :]
    try:
        outcome = read_document(data)
    except InputError as error:
        outcome = str(error)
    assert "\r" not in outcome
