"""Files that are made to be costly end in text or a message, under a cap on memory and time."""

import subprocess
import sys

import pytest

from phonology.errors import TooLarge
from phonology.formats import document_text
from phonology.formats.archives import MAX_CHAPTER
from phonology.formats.markup import MAX_MARKUP
from phonology.limits import MAX_UNPACKED
from tests.formats.test_documents import EPUB, archive

CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (300 * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from phonology.errors import InputError
from phonology.formats import document_text
try:
    print("read", len(document_text(sys.stdin.buffer.read(), "It")))
except InputError as error:
    print(error)
"""
LAUGHS = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9))


def many_chapters():
    items = "".join(f'<item id="{n}" href="{n}"/><itemref idref="{n}"/>' for n in range(7))
    chapters = {f"book/{n}": "<!--" + " " * (MAX_CHAPTER - 9) + "-->" for n in range(7)}
    return archive(EPUB | chapters | {"book/all.opf": f"<package>{items}</package>"})


COSTLY = {
    "inflating ODT": (lambda: archive({"content.xml": " " * (MAX_UNPACKED + 1)}), "unpacks to more"),
    "inflating chapter": (lambda: archive(EPUB | {"book/a.html": " " * (MAX_CHAPTER + 1)}), "limit of 8 MB"),
    "many chapters": (many_chapters, "limit of 40 MB"),
    "entities": (lambda: archive({"content.xml": f'<!DOCTYPE p [<!ENTITY e0 "ha">{LAUGHS}]><p>&e9;</p>'}), "damaged"),
    "open tags": (lambda: b"<p>a</p>" + b"<a " * 300_000, "read 2"),
    "open comments": (lambda: b"<p>a</p>" + b"<!--" * 300_000, "read 2"),
    "deep TeX": (lambda: b"\\begin{document}" + b"{" * 100_000, "nested too deeply"),
    "long TeX": (lambda: b"\\begin{document}" + b"a" * MAX_MARKUP, "300,000 characters of TeX"),
    "open templates": (lambda: b"<poem>" + b"{{a|" * 50_000, "not closed"),
    "deep RTF": (lambda: b"{\\rtf1" + b"{" * 1_000_000, "damaged"),
}


def test_an_epub_that_is_too_large_is_refused_before_a_page_is_read(monkeypatch):
    monkeypatch.setattr("phonology.formats.archives.read_tagged", pytest.fail)
    with pytest.raises(TooLarge, match="limit of 40 MB"):
        document_text(many_chapters(), "It")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these caps")
@pytest.mark.parametrize("kind", COSTLY)
def test_a_costly_file_stays_within_the_caps(kind):
    make, outcome = COSTLY[kind]
    done = subprocess.run([sys.executable, "-c", CAPPED], input=make(), capture_output=True, check=True)
    assert outcome in done.stdout.decode()
