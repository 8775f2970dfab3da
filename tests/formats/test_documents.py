"""A word processor's file or a book gives what it shows."""

import io
import zipfile

import pytest

from phonology.errors import InputError
from phonology.files import read_document


def archive(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return packed.getvalue()


@pytest.mark.parametrize(
    "namespace",
    [
        "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
        "http://purl.oclc.org/ooxml/wordprocessingml/main",
    ],
)
def test_word_in_either_dialect_leaves_out_hidden_text(namespace):
    styles = f'<w:styles xmlns:w="{namespace}"><w:style w:styleId="Key"><w:rPr><w:vanish/></w:rPr></w:style></w:styles>'
    document = f"""<w:document xmlns:w="{namespace}"><w:p><w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>
        <w:r><w:t>रामो</w:t></w:r><w:r><w:rPr><w:vanish/></w:rPr><w:t>x</w:t></w:r>
        <w:r><w:rPr><w:rStyle w:val="Key"/></w:rPr><w:t>x</w:t></w:r>
        <w:r><w:rPr><w:vanish w:val="0"/></w:rPr><w:tab/><w:t>राजमणिः</w:t></w:r></w:p>
        <w:p><w:pPr><w:pStyle w:val="Key"/></w:pPr><w:r><w:t>x</w:t></w:r></w:p>
        <w:p><w:r><w:t>सदा</w:t></w:r></w:p></w:document>"""
    assert read_document(archive({"word/document.xml": document, "word/styles.xml": styles})) == "रामो राजमणिः\n\nसदा\n"


def test_opendocument_leaves_out_notes_comments_and_hidden_text():
    content = """<o:document-content xmlns:o="o" xmlns:t="t" xmlns:s="s">
        <s:style s:name="T1"><s:text-properties t:display="none"/></s:style>
        <o:body><t:tracked-changes><t:p>x</t:p></t:tracked-changes>
        <t:p>रा<t:span>मो</t:span><t:s/>राजमणिः<t:note><t:p>x</t:p></t:note
        ><t:line-break/>सदा<t:span
        t:style-name="T1">x</t:span><o:annotation><t:p>x</t:p></o:annotation> विजयते</t:p>
        </o:body></o:document-content>"""
    assert read_document(archive({"content.xml": content})) == "रामो राजमणिः\nसदा विजयते\n"


def test_rich_text_leaves_out_headers_and_hidden_text():
    rama = "".join(rf"\u{ord(letter)}\'3f" for letter in "रामः")
    rtf = rf"{{\rtf1\ansi{{\fonttbl{{\f0 Mangal;}}}}{{\header x}}{rama}{{\v x}}"
    rtf += r"\v x\v0 \line s\u257?\cell{\deleted x}\u-10236?\u-8427?}"
    assert read_document(rtf.encode()) == "रामः\nsā\n\U00011315"


EPUB = {
    "META-INF/container.xml": '<container><rootfile full-path="book/all.opf"/></container>',
    "book/all.opf": """<package><item id="toc" href="toc.html" properties="nav"/><item id="b" href="a.html"/>
        <item id="a" href="b%201.html"/><itemref idref="toc"/><itemref idref="a"/><itemref idref="b"/></package>""",
    "book/toc.html": "<p>x</p>",
    "book/a.html": "<html><head><title>x</title></head><body><p>द्वितीयम्</p></body></html>",
    "book/b 1.html": "<p>प्रथमम्</p>",
}


def test_an_epub_gives_its_pages_in_reading_order():
    assert read_document(archive(EPUB)) == "प्रथमम्\n\nद्वितीयम्"


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        (EPUB | {"META-INF/encryption.xml": '<e><CipherReference URI="book/a.html"/></e>'}, "copy-protected"),
        (EPUB | {"book/all.opf": "<package"}, "damaged EPUB"),
        ({"content.xml": b"\x93\x01\xf2"}, "password-protected OpenDocument"),
    ],
)
def test_what_cannot_be_read_says_why(parts, cause):
    with pytest.raises(InputError, match=cause):
        read_document(archive(parts))


def test_an_entity_cannot_bring_in_another_file(tmp_path):
    (tmp_path / "other.txt").write_text("elsewhere")
    content = f'<!DOCTYPE d [<!ENTITY e SYSTEM "{(tmp_path / "other.txt").as_uri()}">]><d><p>rāma&e;</p></d>'
    assert read_document(archive({"content.xml": content})) == "rāma\n"
