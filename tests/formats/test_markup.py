"""Markup gives its verse and nothing else, as a file and when it is pasted."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from phonology.analysis import analyse
from phonology.errors import InputError
from phonology.files import read_document
from phonology.formats import without_markup
from phonology.text import Topic, read

A, B = "वसुदेवसुतं देवं कंसचाणूरमर्दनम्", "देवकीपरमानन्दं कृष्णं वन्दे जगद्गुरुम्"
ROMAN_A, ROMAN_B = "vasudevasutaṃ devaṃ kaṃsacāṇūramardanam", "devakīparamānandaṃ kṛṣṇaṃ vande jagadgurum"
X = "गुप्तं न पठनीयम्"  # Sanskrit that must not come through
LINKED = B.replace("वन्दे", "[वन्दे](https://example.org)")

MARKUP = {
    "HTML page": f"""<!DOCTYPE html><html><head><title>{X}</title><style>.gone {{ display: none }}</style>
        <body><nav>{X}</nav><ul><li><a href="/">{X}</a> | <a href="/a">{X}</a></ul><h1>कृष्णाष्टकम्</h1>
        <script>if (a<b) x("{X}")</script><p>{A.replace("दे", "<b>दे</b>")}&nbsp;।<br>
        {B.replace("क", "&#2325;")} ॥<sup class=reference>{X}</sup><p hidden>{X}<p class="gone">{X}</p>
        <div style="display:none"><div>{X}</div>{X}</div><!-- {X} --><footer>{X}</footer>""",
    "HTML fragment": f"{A} ।<br/>{B.replace('कृष्णं', '<a href=x>कृष्णं</a>')} ॥</div>",
    "TEI": f"""<?xml version="1.0"?><TEI><teiHeader><title>{X}</title></teiHeader><text><body><head>kṛṣṇāṣṭakam</head>
        <lg><l>vasudevasutaṃ <choice><sic>dīvaṃ</sic><corr>devaṃ</corr></choice> kaṃsacāṇūra
        <lb break="no"/>mardanam |</l><note><l>{X}</l></note>
        <l>devakīparamānandaṃ <app><lem>kṛṣṇaṃ</lem><rdg>viṣṇuṃ</rdg></app>
        <![CDATA[vande]]> jagad<del>d</del>gurum ||</l></lg></body></text></TEI>""",
    "TeX": rf"""\documentclass[a4paper]{{book}}\title{{{X}}}
\begin{{document}} \def\x#1{{{X}}} \font\y="Some Font" at 12pt
\section*{{कृष्णाष्टकम्}}\label{{{X}}}
\begin{{verse}} \textbf{{{A}}}~।\footnote{{{X}}}\\[2pt] % {X}
{B} ॥ \end{{verse}} \iffalse {X} \fi
\end{{document}} {X}""",
    "TeX macro": f"\\twolineshloka*\n{{{A}}}%\n{{{B}}}% {X}",
    "TeX accents": r"""\begin{verse}vasudevasuta\d{m} deva\d m ka\d{m}sac\={a}\d{n}\=uramardanam |\\
devak\={\i}param\=ananda\d{m} k\d{r}\d{s}\d{n}a\d{m} vande jagadgurum ||\end{verse}""",
    "itx": r"""% Text title : kRiShNa
\documentstyle[11pt,itrans]{article}
#include=ijag.inc
\begin{document}
\engtitle{.. Krishna Ashtakam ..}##
\itxtitle{.. kR^iShNAShTakam ..}##\endtitles ##
vasudevasutaM devaM kaMsachANUramardanam |
devakIparamAnandaM kR^iShNaM vande jagadgurum || 1|| ##var## viShNuM
##
Rama Sharma
\end{document}""",
    "Markdown": f"""---\ntitle: {X}\n---\n## कृष्णाष्टकम्\n\n> **{A}** ।[^1]  \n> {LINKED} ॥ ~~{X}~~
\n![{X}](a.png)\n\n<!-- {X} -->\n\n```js\n{X}\n```\n\n[^1]: {X}""",
    "wikitext": f"""{{{{header\n| title = {X}\n}}}}__NOTOC__\n== कृष्णाष्टकम् ==\n<poem>\n'''{A}''' ।<ref>{X}</ref>
{{{{center|{B.replace("कृष्णं", "[[कृष्णः|कृष्णं]]")} ॥}}}}\n</poem>\n[[वर्गः:{X}]]""",
}


def spoken(text):
    (verse,) = analyse(text).verses
    return "".join(syllable.letters for syllable in verse.syllables)


@pytest.mark.parametrize("kind", MARKUP)
def test_markup_gives_only_its_verse(kind):
    assert spoken(MARKUP[kind]) == spoken(read_document(MARKUP[kind].encode())) == spoken(f"{A} ।\n{B} ॥")


@pytest.mark.parametrize("kind", MARKUP)
def test_spans_point_into_the_text_as_it_was_sent(kind):
    text = MARKUP[kind]
    reading = read(text)
    sounds = [sound for line in reading.lines for sound in line.sounds]
    assert {text[sound.start] for sound in sounds if sound.letter == "v"} <= {"व", "v"}
    assert [sound.start for sound in sounds] == sorted(sound.start for sound in sounds)
    assert spoken(reading.excerpt(text, reading.lines[0].start, reading.lines[-1].stop)) == spoken(text)


def test_a_heading_of_the_markup_is_a_heading_of_the_text():
    text = f"<h2>मङ्गलाचरणश्लोकाः</h2><p>{A} ।<br>{B} ॥</p>"
    assert [text[note.start : note.end] for note in read(text).notes if note.topic is Topic.HEADING] == [
        "मङ्गलाचरणश्लोकाः"
    ]


def test_a_verse_that_is_printed_large_is_no_heading():
    assert spoken(f"<h2>{A}</h2><h2>{B}</h2>") == spoken(f"{A}\n{B}")


def test_vedic_accents_come_through_an_itx_file():
    (line,) = read("#indian\n" + r"sa\_ha nA\'vavatu |" + "\n#endindian").lines
    assert [str(accent) for accent in line.accents if accent] == ["anudātta", "svarita"]


@pytest.mark.parametrize(
    "text", ["pha<l>eṣu <a>pi", "[[ka]]dā {ca}na {{ma}}", "tat tvam asi * 1", r"a\_gnimI\'Le", "rAma ##var## kRShNa"]
)
def test_an_editors_signs_are_no_markup(text):
    assert without_markup(text) is None


def test_a_page_is_read_in_the_code_page_that_it_declares():
    page = '<html><meta charset="windows-1252"><p>kåñëa</p>'.encode("cp1252")
    assert read_document(page) == "kåñëa\n"


PIECES = [
    *"<>{}[]|&#%\\=*'`\n ",
    "राम",
    "<p>",
    "</p>",
    "<![",
    "&#",
    "\\begin{",
    "\\end{a}",
    "\\def",
    "##",
    "<poem>",
    "**a**",
    "\r",
]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    st.sampled_from(list(MARKUP.values())),
    st.lists(st.tuples(st.integers(0, 500), st.sampled_from(PIECES)), max_size=8),
)
def test_broken_markup_gives_ordered_spans_or_a_message(text, changes):
    for at, piece in changes:
        text = text[:at] + piece + text[at + 1 :]
    try:
        _, extract = without_markup(text) or ("", None)
    except InputError:
        return
    spans = [extract.span(at, at + 1) for at in range(len(extract.text))] if extract else []
    assert spans == sorted(spans)
    assert all(0 <= start <= end <= len(text) for start, end in spans)
