import io
import re
import zipfile
from dataclasses import replace

import pytest

from phonology import chant, library
from phonology.handouts import PRESETS, STARTING_OPTIONS, Item, Layout, Options, audio, from_json, scan_item, to_json
from phonology.handouts.chapter import divide
from phonology.handouts.docx.writer import docx_job
from phonology.handouts.jobs import result
from phonology.handouts.pdf import pdf_job
from phonology.text import SCRIPTS, read, to_script
from phonology.yati import with_rests
from tests.handouts.samples import GITA, MEGHADUTA, document, pdf_pages, sheet_of

CHANTING = PRESETS["chanting"].layers
VERSE = "एवं सततयुक्ता ये भक्तास्त्वां पर्युपासते ।\nये चाप्यक्षरमव्यक्तं तेषां के योगवित्तमाः ॥"
COLOPHON = "ॐ तत्सदिति श्रीमद्भगवद्गीतासूपनिषत्सु ब्रह्मविद्यायां योगशास्त्रे श्रीकृष्णार्जुनसंवादे भक्तियोगो नाम द्वादशोऽध्यायः"
CHAPTER = f"अथ द्वादशोऽध्यायः\n\nअर्जुन उवाच\n{VERSE} १ ॥\n\n{GITA} ४ ॥\n\n{COLOPHON} ॥"


def lines_of(item, script="iast", **layers):
    handout = document(item, **CHANTING | layers)
    return Layout(handout).lines(handout.items[0], script)


def cued(line):
    return " ".join("".join(piece.text + piece.cue + piece.after for piece in word) for word in line.words)


def test_a_verse_is_set_in_whole_words_a_pada_to_a_line():
    assert [cued(line) for line in lines_of(VERSE, "devanagari")] == [
        "एवं(~) सततयुक्ता ये",
        "भक्तास्त्वां(म्) पर्युपासते",
        "ये चाप्यक्षरमव्यक्तं(न्)",
        "तेषां(ङ्) के योगवित्तमाः(ह)",
    ]


@pytest.mark.parametrize(
    "printed",
    [
        "taṃ(ṅ) karoti",
        "saṃ(ñ)jaya",
        "taṃ(ṇ) ṭīkate",
        "taṃ(n) tanoti",
        "taṃ(m) paśyati",
        "vanaṃ(m)",
        "saṃ(~)śaya",
        "duḥ(kh)kha",
        "janāḥ(f) paśyanti",
        "namaḥ(ś) śivāya",
        "rāmaḥ(ṣ) ṣaṣṭha",
        "rāmaḥ(s) sarati",
        "rāmaḥ kṣamate",
        "hariḥ(hi)",
        "guroḥ(ho)",
        "devaiḥ(hi)",
    ],
)
def test_each_cue(printed):
    assert [cued(line) for line in lines_of(re.sub(r"\(.+?\)", "", printed))] == [printed]


def test_only_a_short_vowel_before_a_cluster_is_leaned_on():
    (line,) = lines_of("satyaṃ vākyaṃ tava")
    assert [piece.text for piece in line.pieces if piece.leans] == ["sat"]


def test_every_cue_in_the_library_is_a_sound_that_the_chant_makes_there():
    sounds = {"ṅ": "N", "ñ": "Y", "ṇ": "R", "~": "M", "kh": "Z", "f": "V", "ś": "S", "ṣ": "z", "hṛ": "Hf"}
    layout, checked = Layout(document(**CHANTING)), set()
    for verse in library.verses():
        item = Item(verse.text)
        score = chant.compose_all(map(with_rests, scan_item(item).verses), layout.chant_settings(item))
        pieces = [piece for line in layout.lines(item, "iast") for piece in line.pieces]
        assert [piece.index for piece in pieces] == list(range(len(score.timeline)))
        for piece in pieces:
            assert not piece.leans or score.timeline[piece.index].beats > 1
            assert piece.cue or "ṃ" not in piece.text
            if cue := piece.cue.strip("()"):
                heard = "".join(segment.letter for segment in score.segments if segment.syllable == piece.index)
                assert sounds.get(cue, cue.replace("h", "H")) in heard, (verse.id, piece)
                checked.add(cue)
    assert checked >= {"ṅ", "ñ", "n", "m", "~", "kh", "f", "ś", "s", "ha", "hi", "gum"}


@pytest.mark.parametrize("script", SCRIPTS)
def test_the_lines_hold_every_sound_of_the_verse_in_any_script(script):
    def bare(text):
        return re.sub(r"[\s।॥|·-]", "", text)

    for verse in library.verses()[::12]:
        lines = lines_of(verse.text, script, cues="off", words="blank")
        words = [word for line in lines for word in line.words]
        assert all(piece.text for word in words for piece in word)
        again = read("\n".join(line.text for line in lines).replace("-\n", "-"), script).lines
        wanted = read(to_script(" ".join(line.letters for line in read(verse.text).lines), script), script).lines
        assert bare("".join(line.letters for line in again)) == bare("".join(line.letters for line in wanted))


def test_a_word_that_runs_on_is_broken_at_its_seam():
    half = "ये त्वक्षरमनिर्देश्यमव्यक्तं पर्युपासते ।"
    assert lines_of(half)[0].text == "ye tvakṣaramanirdeśyam-"


def test_long_compounds_get_hyphens_in_easy_roman_where_words_meet_cleanly():
    assert lines_of(VERSE, "easy")[0].text == "evaṃ satata-yuktaa ye"
    assert lines_of(MEGHADUTA, "easy")[0].text.startswith("kashchit-kaantaa-viraha-guruṇaa svaadhikaaraat")
    assert lines_of(VERSE, "iast")[0].text == "evaṃ satatayuktā ye"
    assert lines_of(Item(VERSE, split="evam satatayuktāḥ ye"), "easy")[0].text == "evaṃ satatayuktaa ye"
    assert sheet_of(document(VERSE, scripts=("easy",))).verses[0].passages[0][0].startswith("evaṃ satata-yuktaa")


def test_the_key_has_just_the_cues_that_are_used():
    sheet = sheet_of(document("janāḥ paśyanti", scripts=("telugu", "easy"), **CHANTING))
    assert [entry.spellings for entry in sheet.cues] == [("(ఫ్)", "(f)"), ("క", "ka")]


def test_a_chapter_keeps_its_opening_and_colophon_and_each_verse_has_one_number():
    handout = replace(divide(CHAPTER).as_document(), options=STARTING_OPTIONS)
    opening, first, second, closing = sheet_of(from_json(to_json(handout))).verses
    assert [(verse.shown_number, verse.source) for verse in (opening, first, second, closing)] == [
        ("", ""),
        ("1", ""),
        ("4", ""),
        ("", ""),
    ]
    assert opening.chanting[1][0].text == "atha dvaadasho'dhyaayaḥ"
    assert closing.chanting[0][0].text == COLOPHON
    assert [line.text for line in first.speaker] == ["अर्जुन उवाच", "arjuna uvaacha"]


def test_verses_with_no_number_are_counted_without_the_opening():
    sheet = sheet_of(divide(f"अथ द्वादशोऽध्यायः\n\n{VERSE}\n\n{VERSE}").as_document())
    assert [(verse.shown_number, bool(verse.rows)) for verse in sheet.verses] == [("", False), ("1", True), ("2", True)]


def test_a_verse_keeps_a_number_that_its_place_matches_only_by_chance():
    assert [item.source for item in divide(f"अथ द्वादशोऽध्यायः\n\n{VERSE} २ ॥").items] == ["Opening", "Verse २"]


@pytest.mark.django_db
def test_the_builder_lists_a_chapter_by_its_own_numbers_and_wants_no_metre_of_a_colophon(client):
    page = client.post("/handouts/new/", {"text": CHAPTER}, follow=True).text
    assert re.findall('"own-number">(.*?)<', page) == ["Opening", "1", "4", "Closing"]
    assert "No metre was found" not in page


def test_the_speaker_is_chanted_and_transliterated_only_with_the_switch_on(monkeypatch):
    monkeypatch.setattr(chant, "render", lambda score: score)
    monkeypatch.setattr(chant, "encode", lambda score, kind: "".join(each.iast for each in score.timeline).encode())

    def chanted(handout):
        archive = zipfile.ZipFile(io.BytesIO(result(audio.audio_job(handout))))
        return archive.read(archive.namelist()[0]).decode()

    for item in (Item(VERSE, source="अर्जुन उवाच"), Item(f"अर्जुन उवाच\n{VERSE}")):
        assert chanted(document(item, speakers="show")).startswith("arjunauvācaevaṃ")
        assert chanted(document(item)).startswith("evaṃ")
        (verse,) = sheet_of(document(item, speakers="show")).verses
        assert (verse.speaker[1].text, verse.source) == ("arjuna uvāca", "")
        assert verse.passages[0][0].startswith("एवं")
    (verse,) = sheet_of(document(Item(VERSE, source="Verse ७ · अर्जुन उवाच"))).verses
    assert (verse.speaker, verse.shown_number, verse.source) == ((), "7", "अर्जुन उवाच")


def test_a_speaker_in_the_middle_of_a_verse_stays_there():
    lines = lines_of(VERSE.replace("\n", "\nअर्जुन उवाच\n"))
    assert [line.role for line in lines] == ["", "", "speaker", "", ""]
    assert [line.pieces[0].index for line in lines] == [0, 8, -1, 16, 24]


def test_nothing_typed_with_a_verse_is_lost_from_the_large_lines():
    with_aside, unread = sheet_of(document(f"{VERSE}\nWho are the best of them?", "रामः ☃ वनं", **CHANTING)).verses
    assert with_aside.remarks == ("Who are the best of them?",)
    assert (unread.chanting, unread.passages[0]) == ((), ("रामः ☃ वनं",))


def test_prose_has_a_table_only_if_asked_or_stored_so():
    prose = "अस्ति कस्मिंश्चिद् वने भासुरको नाम सिंहः स च नित्यम् एव अनेकान् मृगान् व्यापादयन् न उपरराम"
    worksheet = PRESETS["worksheet"].layers
    assert [bool(verse.rows) for verse in sheet_of(document(prose, GITA, **worksheet)).verses] == [False, True]
    stored = Options.parse({"layers": {"weights": "show"}})
    (verse,) = sheet_of(replace(document(prose), options=stored)).verses
    assert (bool(verse.rows), verse.chanting, verse.speaker) == (True, (), ())


def test_new_layers_are_exported_where_earlier_releases_pass_them_by():
    written = STARTING_OPTIONS.as_json()
    assert written["chanting_layers"] == {"padas": "show", "cues": "show", "speakers": "show", "prose": "off"}
    assert not written["layers"].keys() & written["chanting_layers"].keys()
    assert Options.parse(written).preset == "chanting"
    assert "chanting_layers" not in Options().as_json()


def test_the_pdf_and_the_word_file_have_the_cues_and_their_key():
    handout = document(Item(GITA, source="Verse 1.1 · धृतराष्ट्र उवाच"), scripts=("easy", "telugu"), **CHANTING)
    markup = zipfile.ZipFile(io.BytesIO(result(docx_job(handout)))).read("word/document.xml").decode()
    for text in (pdf_pages(result(pdf_job(handout)))[0], re.sub("<[^>]+>", "", markup)):
        text = re.sub("[\\s\u2060]", "", text)
        assert all(part in text for part in ("1.1", "uvaacha", "maamakaaḥ(f)", "blowbetweenthelips", "Leanon"))
    assert re.search('"Lean"/>.{0,160}>kur<', markup)
