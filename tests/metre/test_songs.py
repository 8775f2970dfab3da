import pytest

from phonology.metre import matras
from phonology.report import headline
from tests.metre.verses import MEGHA, nonsense, verse_of

FOURS = "unmadamadanamanorathapathikavadhūjanajanitavilāpe |\nalikulasaṃkulakusumasamūhanirākulabakulakalāpe ||"
FIVES = "kathitasamaye 'pi harir ahaha na yayau vanam |\nmama viphalam idam amalarūpam api yauvanam ||"
SEVENS = "mām iyaṃ calitā vilokya vṛtaṃ vadhūnicayena |\nsāparādhatayā mayāpi na vāritātibhayena ||"
SIXES = "kṣīrasindhutīravāsa nīlakaṇṭha pāhi mām |\nkamalanayana vimalacarita bhuvananātha dehi gām ||"  # made up
UPBEAT = (
    "śrīrāmacandra kṛpālu bhaja mana haraṇa bhavabhaya dāruṇam |\n"
    "navakañjalocana kañjamukha karakañja pada kañjāruṇam ||"
)


@pytest.mark.parametrize(("text", "size"), [(FOURS, 4), (FIVES, 5), (SIXES, 6), (SEVENS, 7), (UPBEAT, 7)])
def test_lines_of_equal_matras_fall_into_feet(text, size):
    verse = verse_of(text)
    assert (verse.kind, verse.foot_matras, verse.faults) == ("verse", size, ())
    for pada in verse.padas:
        start = pada.ganas[0].length
        for foot in pada.ganas[1:-1]:
            assert int(foot.name) == matras(pada.pattern[start : start + foot.length]) == size
            start += foot.length


@pytest.mark.parametrize(
    "text", [FOURS.replace(" |\n", " "), FOURS.replace("pathika", "pathika\n").replace("samūhani", "samūhani\n")]
)
def test_a_couplet_on_one_line_or_on_four(text):
    assert verse_of(text).metre.id == "catuskala"


def test_a_foot_that_breaks_the_beat_is_pointed_out_and_not_faulted():
    verse = verse_of(FOURS.replace("kusuma", "kusūma"))
    assert (verse.metre.id, verse.faults) == ("catuskala", ())
    assert [licence.message[:40] for licence in verse.licences] == ["Pāda 2: this foot has 5 mātrās for 4. A "]


def test_a_dodhaka_with_two_lights_for_a_heavy_is_a_faultless_padakulaka():
    verse = verse_of(nonsense("LLLLGLLGLLGG", *["GLLGLLGLLGG"] * 3))
    assert (verse.metre.id, verse.faults, verse.foot_matras) == ("padakulaka", (), 4)


def test_a_slip_in_a_fixed_metre_does_not_make_it_a_song():
    assert verse_of(nonsense("GLGLLLGLLGLGG", *["GGLGLLLGLLGLGG"] * 3)).metre.id == "vasantatilaka"


@pytest.mark.parametrize("text", [MEGHA, "rāmaḥ", FIVES])
def test_any_text_can_be_held_to_a_song(text):
    assert verse_of(text, "catuskala").metre.id == "catuskala"


def test_four_like_padas_that_the_catalogue_lacks():
    pattern = "GGGLGGLLGGGGLGLGG"
    verse = verse_of(nonsense(*[pattern] * 4).replace("tā", "kā", 3))
    assert (verse.kind, verse.metre, verse.faults, verse.shared_pattern) == ("verse", None, (), pattern)
    assert headline(verse) == "Regular, but not in the catalogue"
    assert verse.outline == "17 syllables · ma ya sa ma ja ga ga"


def test_the_same_words_four_times_are_no_metre():
    assert verse_of("\n".join(["śrīrāma jaya rāma jaya jaya rāma"] * 4)).shared_pattern == ""


def test_bhadravirats_even_padas_have_eleven_syllables():
    assert verse_of(nonsense(*["GGLLGLGLGG", "GGGLLGLGLGG"] * 2)).metre.id == "bhadravirat"


def test_a_rhymed_couplet_is_no_faulty_dodhaka():
    text = "pīnapayodharabhārabhareṇa hariṃ parirabhya sarāgam |\ngopavadhūr anugāyati kācid udañcitapañcamarāgam ||"
    assert (verse_of(text).metre.id, verse_of(text).faults) == ("catuskala", ())


def test_a_song_is_not_faulted_as_a_metre_of_the_treatises():
    verse = verse_of("dinamaṇimaṇḍalamaṇḍana bhavakhaṇḍana e |\nmunijanamānasahaṃsa jaya jaya deva hare ||")
    assert (verse.foot_matras, verse.faults) == (4, ())


def test_a_padakulaka_may_open_with_light_heavy_light():
    verse = verse_of(
        "suragurusuravarapūjitaliṅgaṃ suravanapuṣpasadārcitaliṅgam |\n"
        "parātparaṃ paramātmakaliṅgaṃ tat praṇamāmi sadāśivaliṅgam ||"
    )
    assert (verse.metre.id, verse.faults) == ("padakulaka", ())
