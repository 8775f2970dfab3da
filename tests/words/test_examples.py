"""The verses of the Examples menu, against a model-written parse."""

import pytest

from phonology import library, words
from phonology.analysis import analyse
from phonology.text import to_iast

# Each word that ends a compound or stands alone, with its case or person and its number. A compound is given by the
# end of its last member, since how far it is divided is convention.
PARSES = {
    "gita-1-1": """kṣetre:loc.sg kṣetre:loc.sg samavetāḥ:nom.pl yuyutsavaḥ:nom.pl māmakāḥ:nom.pl pāṇḍavāḥ:nom.pl ca eva
        kim:acc.sg akurvata:3.pl sañjaya:voc.sg""",
    "megha-1": """kaścit:nom.sg guruṇā:ins.sg kārāt:abl.sg pramattaḥ:nom.sg śāpena:ins.sg mahimā:nom.sg
        bhogyeṇa:ins.sg bhartuḥ:gen.sg yakṣaḥ:nom.sg cakre:3.sg dakeṣu:loc.pl taruṣu:loc.pl vasatim:acc.sg
        āśrameṣu:loc.pl""",
    "shakuntala-1-1": """yā:nom.sg sṛṣṭiḥ:nom.sg sraṣṭuḥ:gen.sg ādyā:nom.sg vahati:3.sg hutam:acc.sg yā:nom.sg
        haviḥ:acc.sg yā:nom.sg ca hotrī:nom.sg ye:nom.du dve:nom.du kālam:acc.sg vidhattaḥ:3.du guṇā:nom.sg yā:nom.sg
        sthitā:nom.sg vyāpya viśvam:acc.sg yām:acc.sg āhuḥ:3.pl prakṛtiḥ:nom.sg iti yayā:ins.sg prāṇinaḥ:nom.pl
        prāṇavantaḥ:nom.pl pratyakṣābhiḥ:ins.pl prapannaḥ:nom.sg tanubhiḥ:ins.pl avatu:3.sg vaḥ:acc.pl tābhiḥ:ins.pl
        aṣṭābhiḥ:ins.pl īśaḥ:nom.sg""",
    "shakuntala-1-2": """ā paritoṣāt:abl.sg viduṣām:gen.pl na sādhu:acc.sg manye:1.sg vijñānam:acc.sg balavat:acc.sg
        api śikṣitānām:gen.pl ātmani:loc.sg apratyayam:nom.sg cetaḥ:nom.sg""",
    "shakuntala-1-20": """sarasijam:nom.sg anuviddham:nom.sg śaivalena:ins.sg api ramyam:nom.sg malinam:nom.sg api
        himāṃśoḥ:gen.sg lakṣma:nom.sg lakṣmīm:acc.sg tanoti:3.sg iyam:nom.sg manojñā:nom.sg valkalena:ins.sg api
        tanvī:nom.sg kim:nom.sg iva hi madhurāṇām:gen.pl maṇḍanam:nom.sg na ākṛtīnām:gen.pl""",
    "kirata-2-30": """sahasā vidadhīta:3.sg na kriyām:acc.sg avivekaḥ:nom.sg āpadām:gen.pl padam:nom.sg vṛṇate:3.pl hi
        vimṛśyakāriṇam:acc.sg lubdhāḥ:nom.pl svayam eva sampadaḥ:nom.pl""",
    "niti-19": """keyūrāṇi:nom.pl na bhūṣayanti:3.pl puruṣam:acc.sg hārāḥ:nom.pl na jjvalāḥ:nom.pl na snānam:nom.sg na
        vilepanam:nom.sg na kusumam:nom.sg na kṛtāḥ:nom.pl mūrdhajāḥ:nom.pl vāṇī:nom.sg ekā:nom.sg karoti:3.sg
        puruṣam:acc.sg yā:nom.sg saṃskṛtā:nom.sg dhāryate:3.sg kṣīyante:3.pl khalu bhūṣaṇāni:nom.pl satatam
        bhūṣaṇam:nom.sg bhūṣaṇam:nom.sg""",
    "yogataravali-1": """vande:1.sg gurūṇām:gen.pl ravinde:acc.du vabodhe:acc.du janasya:gen.sg ye:nom.du
        jāṅgalikāyamāne:nom.du śāntyai:dat.sg""",
    "rigveda-3-62-10": """om bhūḥ bhuvaḥ svaḥ tat:acc.sg savituḥ:gen.sg vareṇyam:acc.sg bhargaḥ:acc.sg devasya:gen.sg
        dhīmahi:1.pl dhiyaḥ:acc.pl yaḥ:nom.sg naḥ:gen.pl pracodayāt:3.sg""",
    "gitagovinda-song-1-1": """jale:loc.sg dhṛtavān:nom.sg asi:2.sg vedam:acc.sg caritram:acc.sg akhedam:acc.sg
        keśava:voc.sg śarīra:voc.sg jaya:2.sg jagadīśa:voc.sg hare:voc.sg""",
}


@pytest.mark.parametrize("verse", library.examples(), ids=lambda verse: verse.id)
def test_an_example_is_split_and_parsed_right(verse):
    found = [word for line in words.split_lines(analyse(verse.text)) for word in line.words if not word.compound]
    for word, wanted in zip(found, PARSES[verse.id].split(), strict=True):
        ending, _, cell = wanted.replace(".", " ").partition(":")
        first = (word.analyses or word.guesses)[0]
        assert to_iast(word.form).endswith(ending)
        assert first.cell.startswith(cell) if cell else not first.cell, wanted
