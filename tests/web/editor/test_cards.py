"""What a card shows of hymns, mantras and songs."""

import pytest
from lxml import html

GAYATRI = "ॐ भूर्भुवः स्वः । तत्सवितुर्वरेण्यं भर्गो देवस्य धीमहि । धियो यो नः प्रचोदयात् ॥"
AGNI = "अ॒ग्निमी॑ळे पु॒रोहि॑तं य॒ज्ञस्य॑ दे॒वमृ॒त्विज॑म् । होता॑रं रत्न॒धात॑मम् ॥"
SONG = "lalitalavaṅgalatāpariśīlanakomalamalayasamīre |\nmadhukaranikarakarambitakokilakūjitakuñjakuṭīre ||"


@pytest.fixture
def shown(client):
    def parse(text, address="/", **fields):
        reply = client.post(address, {"text": text, **fields}, headers={"HX-Request": "true"})
        return html.fragment_fromstring(reply.text, create_parent=True)

    return parse


def texts(within, name):
    return [" ".join(each.text_content().split()) for each in within.find_class(name)]


def test_a_frame_is_numbered_with_the_verse_but_has_no_weights(shown, client):
    card = shown(GAYATRI)
    frame, first_pada = card.find_class("pada")[:2]
    assert frame.get("aria-label") == "Opening"
    assert set(texts(frame, "mark")) == {""}
    assert (first_pada.get("aria-label"), first_pada.find_class("syllable")[0].get("data-syllable")) == ("Pāda 1", "5")
    details = [client.post("/syllable/", {"text": GAYATRI, "number": number}).text for number in (4, 5)]
    assert ["outside the metre" in each for each in details] == [True, False]


def test_vedic_verse_names_its_restored_syllable_and_asks_for_accents_only_if_it_lacks_them(shown):
    card = shown(GAYATRI)
    assert "vareṇiya" in " ".join(texts(card, "remark"))
    assert card.xpath(".//details[@open]")
    assert (len(card.find_class("licensed")), card.find_class("faults")) == (1, [])
    assert "this text has none" in card.text_content()
    assert "this text has none" not in shown(AGNI).text_content()


def test_accents_stand_on_their_syllables_in_both_scripts_and_are_spoken(shown):
    card = shown(AGNI, roman="on")
    assert texts(card, "letters")[:3] == ["अ॒ग्", "नि", "मी॑"]
    assert texts(card, "roman")[:3] == ["a̱g", "ni", "mī̍"]
    assert "anudātta" in texts(card, "spoken")[0]


def test_a_song_shows_the_matras_of_its_feet(shown):
    assert [foot.get("data-gana") for foot in shown(SONG).find_class("pada")[0].find_class("foot")][:4] == ["4"] * 4


def test_a_regular_verse_that_the_catalogue_lacks_gives_its_pattern(shown):
    padas = [f"{first}ātātā tatātā tatatātā tātātatā tatātā" for first in "kgcj"]
    card = shown("\n".join(padas) + " ||")
    assert "not in the catalogue" in card.findtext(".//h2")
    assert "17 syllables · ma ya sa ma ja ga ga" in texts(card, "naming")[0]


def test_a_guess_that_differs_from_the_librarys_copy_is_doubted_and_the_copy_is_offered(shown):
    typed = "Vakratunda Mahakaya Suryakoti Samaprabha\nNirvighnam Kuru Me Deva Sarva Karyeshu Sarvada"
    page = shown(typed, address="/guess/", picks="1-2-A")
    assert texts(page.find_class("doubtful")[0], "letters") == ["vāk"]
    assert page.find_class("swap")[0].get("data-text").startswith("vakratuṇḍa mahākāya")
    assert "library" not in shown(f"{typed}\n\n{typed}", address="/guess/").text_content()
