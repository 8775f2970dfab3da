"""One example or more for each sūtra, mostly the grammarians' stock examples."""

import pytest

from phonology import sandhi
from phonology.sandhi.rules import RULES, SUTRAS, _rule
from phonology.tables import TableError, read_table
from phonology.text import from_iast, to_iast

# sūtra: (words, a spelling that this sūtra gives)
EXAMPLES = {
    "6.1.73": [("śiva- chāyā", "śivacchāyā")],
    "6.1.74": [("mā chidat", "māc chidat")],
    "6.1.76": [("lakṣmī- chāyā", "lakṣmīcchāyā")],
    "6.1.77": [("dadhi atra", "dadhy atra"), ("madhu- ariḥ", "madhvariḥ"), ("dhātṛ- aṃśaḥ", "dhātraṃśaḥ")],
    "6.1.78": [("tau ubhau", "tāv ubhau"), ("viṣṇo iha", "viṣṇav iha"), ("tasmai etat", "tasmāy etat")],
    "6.1.87": [("tava idam", "tavedam"), ("gaṅgā- udakam", "gaṅgodakam"), ("mahā- ṛṣiḥ", "maharṣiḥ")],
    "6.1.88": [("tava eva", "tavaiva"), ("gaṅgā- oghaḥ", "gaṅgaughaḥ")],
    "6.1.91": [("upa ṛcchati", "upārcchati")],
    "6.1.94": [("pra eṣayati", "preṣayati")],
    "6.1.95": [("iha ehi", "ihehi"), ("śivāya om", "śivāyom")],
    "6.1.101": [("daitya- ariḥ", "daityāriḥ"), ("śrī- īśaḥ", "śrīśaḥ"), ("viṣṇu- udayaḥ", "viṣṇūdayaḥ")],
    "6.1.109": [("hare ava", "hare 'va"), ("viṣṇo atra", "viṣṇo 'tra")],
    "6.1.113": [("śivaḥ arcyaḥ", "śivo 'rcyaḥ"), ("saḥ aham", "so 'ham")],
    "6.1.114": [("śivaḥ vandyaḥ", "śivo vandyaḥ")],
    "6.1.125": [("harī etau", "harī etau"), ("pacete imau", "pacete imau"),
                ("amī īśāḥ", "amī īśāḥ"), ("aho īśāḥ", "aho īśāḥ")],
    "6.1.128": [("brahmā ṛṣiḥ", "brahma ṛṣiḥ")],
    "6.1.132": [("saḥ śambhuḥ", "sa śambhuḥ"), ("eṣaḥ viṣṇuḥ", "eṣa viṣṇuḥ")],
    "6.3.74": [("an- aśvaḥ", "anaśvaḥ")],
    "6.3.111": [("hariḥ ramyaḥ", "harī ramyaḥ"), ("punaḥ ramate", "punā ramate")],
    "8.2.39": [("vāk- īśaḥ", "vāgīśaḥ"), ("tat gacchati", "tad gacchati")],
    "8.2.66": [("agniḥ atra", "agnir atra"), ("guroḥ vacaḥ", "guror vacaḥ")],
    "8.3.2": [("tān ca", "tām̐ś ca")],
    "8.3.7": [("ajān ca", "ajāṃś ca"), ("bhavān tarati", "bhavāṃs tarati")],
    "8.3.14": [("agneḥ rūpam", "agne rūpam")],
    "8.3.15": [("punar ca", "punaś ca")],
    "8.3.17": [("devāḥ iha", "devāy iha")],
    "8.3.19": [("devāḥ iha", "devā iha"), ("hare iha", "hara iha"), ("rāmaḥ uvāca", "rāma uvāca")],
    "8.3.20": [("bhoḥ acyuta", "bho acyuta")],
    "8.3.22": [("devāḥ namyāḥ", "devā namyāḥ"), ("bhoḥ devāḥ", "bho devāḥ")],
    "8.3.23": [("harim vande", "hariṃ vande")],
    "8.3.28": [("prāṅ ṣaṣṭhaḥ", "prāṅk ṣaṣṭhaḥ")],
    "8.3.29": [("ṣaṭ santaḥ", "ṣaṭt santaḥ")],
    "8.3.30": [("san saḥ", "sant saḥ")],
    "8.3.31": [("san śambhuḥ", "sañc chambhuḥ")],
    "8.3.32": [("pratyaṅ ātmā", "pratyaṅṅ ātmā"), ("san acyutaḥ", "sann acyutaḥ")],
    "8.3.34": [("viṣṇuḥ trātā", "viṣṇus trātā")],
    "8.3.35": [("puruṣaḥ kṣuraḥ", "puruṣaḥ kṣuraḥ"), ("kaḥ tsaruḥ", "kaḥ tsaruḥ")],
    "8.3.36": [("hariḥ śete", "hariḥ śete")],
    "8.3.36v": [("rāmaḥ sthātā", "rāma sthātā")],
    "8.3.37": [("kaḥ karoti", "kaḥ karoti")],
    "8.3.37x": [("kaḥ karoti", "kaẖ karoti"), ("kaḥ pacati", "kaḫ pacati")],
    "8.3.40": [("namaḥ- kāraḥ", "namaskāraḥ")],
    "8.3.41": [("duḥ- kṛtam", "duṣkṛtam")],
    "8.3.45": [("sarpiḥ- kuṇḍikā", "sarpiṣkuṇḍikā")],
    "8.3.46": [("ayaḥ- kāraḥ", "ayaskāraḥ")],
    "8.3.65": [("abhi siñcati", "abhiṣiñcati")],
    "8.4.14": [("pra namati", "praṇamati")],
    "8.4.40": [("rāmaḥ cinoti", "rāmaś cinoti"), ("sat- cit", "saccit"), ("śārṅgin jaya", "śārṅgiñ jaya")],
    "8.4.41": [("rāmaḥ ṭīkate", "rāmaṣ ṭīkate"), ("tat- ṭīkā", "taṭṭīkā"), ("cakrin ḍhaukase", "cakriṇ ḍhaukase")],
    "8.4.45": [("etat murāriḥ", "etan murāriḥ")],
    "8.4.59": [("tvam karoṣi", "tvaṅ karoṣi"), ("tam ca", "tañ ca")],
    "8.4.60": [("tat- layaḥ", "tallayaḥ")],
    "8.4.60n": [("vidvān likhati", "vidvām̐l likhati")],
    "8.4.61": [("ud sthātum", "utthātum")],
    "8.4.62": [("vāk hariḥ", "vāg ghariḥ"), ("tat hitam", "tad dhitam")],
    "8.4.63": [("tat śivaḥ", "tac chivaḥ")],
    "1.1.14": [("ā evam", "ā evam")],
    "1.1.16": [("viṣṇo iti", "viṣṇo iti")],
    "6.1.78s": [("nai akaḥ", "nāyakaḥ"), ("hare e", "haraye")],
    "6.1.79": [("go yam", "gavyam"), ("nau yam", "nāvyam")],
    "6.1.79v": [("go- yūtiḥ", "gavyūtiḥ")],
    "6.1.89": [("upa edhate", "upaidhate"), ("praṣṭha- ūhaḥ", "praṣṭhauhaḥ")],
    "6.1.89a": [("akṣa- ūhinīm", "akṣauhiṇīm")],
    "6.1.89p": [("pra ūḍhiḥ", "prauḍhiḥ"), ("pra eṣyaḥ", "praiṣyaḥ")],
    "6.1.89r": [("vatsatara- ṛṇam", "vatsatarārṇam")],
    "6.1.89s": [("sva- īraḥ", "svairaḥ")],
    "6.1.89t": [("śīta- ṛtaḥ", "śītārtaḥ")],
    "6.1.94o": [("bimba- oṣṭhaḥ", "bimboṣṭhaḥ")],
    "6.1.94v": [("karka- andhuḥ", "karkandhuḥ"), ("manas- īṣā", "manīṣā")],
    "6.1.122": [("go- agre", "go agre")],
    "6.1.123": [("go- akṣaḥ", "gavākṣaḥ")],
    "6.1.124": [("go- indram", "gavendram")],
    "6.1.127": [("dadhi atra", "dadhi atra"), ("kumārī atra", "kumāri atra")],
    "6.1.134": [("saḥ eṣaḥ", "saiṣaḥ")],
    "6.1.137": [("sam- kṛtam", "saṃskṛtam"), ("pari- kāraḥ", "pariṣkāraḥ")],
    "6.1.145": [("go- padam", "goṣpadam")],
    "6.1.153": [("hari- candraḥ", "hariścandraḥ")],
    "6.1.157": [("vana- patiḥ", "vanaspatiḥ"), ("bṛhat- patiḥ", "bṛhaspatiḥ")],
    "6.3.109v": [("ṣaṣ- daśa", "ṣoḍaśa")],
    "8.2.7": [("rājan- puruṣaḥ", "rājapuruṣaḥ")],
    "8.2.69": [("ahan- gaṇaḥ", "ahargaṇaḥ")],
    "8.2.69v": [("ahan- rātraḥ", "ahorātraḥ")],
    "8.2.70v": [("gīr- patiḥ", "gīrpatiḥ")],
    "8.3.5": [("sam skartā", "saṃskartā")],
    "8.3.5s": [("sam skartā", "saṃsskartā")],
    "8.3.6": [("pum- calī", "puṃścalī"), ("pum- putraḥ", "puṃsputraḥ")],
    "8.3.7x": [("praśān tarati", "praśān tarati")],
    "8.3.10": [("nṝn pāhi", "nṝṃḥ pāhi")],
    "8.3.12": [("kān kān", "kāṃs kān")],
    "8.3.24": [("yaśān si", "yaśāṃsi")],
    "8.3.25": [("sam- rājam", "samrājam")],
    "8.3.26": [("kim hmalayati", "kim hmalayati")],
    "8.3.26v": [("kim hyaḥ", "kim̐y hyaḥ")],
    "8.3.27": [("katham hnute", "kathan hnute")],
    "8.3.33": [("kim u uktam", "kim v uktam")],
    "8.3.38": [("yaśaḥ- kalpam", "yaśaskalpam")],
    "8.3.42": [("tiraḥ- kṛtam", "tiraskṛtam")],
    "8.3.43": [("dviḥ karoti", "dviṣ karoti")],
    "8.3.47": [("adhaḥ- padam", "adhaspadam")],
    "8.3.48": [("kaḥ kaḥ", "kas kaḥ"), ("bhāḥ- karaḥ", "bhāskaraḥ")],
    "8.3.66": [("ni sīdati", "niṣīdati"), ("vi sādaḥ", "viṣādaḥ")],
    "8.3.67": [("vi stabhnāti", "viṣṭabhnāti")],
    "8.3.70": [("pari sevate", "pariṣevate")],
    "8.3.77": [("vi skabdhaḥ", "viṣkabdhaḥ")],
    "8.3.80": [("aṅguli- saṅgaḥ", "aṅguliṣaṅgaḥ")],
    "8.3.81": [("bhīru- sthānam", "bhīruṣṭhānam")],
    "8.3.82": [("agni- stomaḥ", "agniṣṭomaḥ")],
    "8.3.82s": [("agni- somau", "agnīṣomau")],
    "8.3.83": [("jyotiḥ- stomaḥ", "jyotiṣṭomaḥ")],
    "8.3.84": [("mātṛ- svasā", "mātṛṣvasā")],
    "8.3.88": [("su- suptaḥ", "suṣuptaḥ")],
    "8.3.89": [("nadī- snātaḥ", "nadīṣṇātaḥ")],
    "8.3.95": [("yudhi- sthiraḥ", "yudhiṣṭhiraḥ")],
    "8.3.96": [("ku- sthalam", "kuṣṭhalam")],
    "8.3.97": [("go- sthaḥ", "goṣṭhaḥ")],
    "8.3.98": [("ni sūdayati", "niṣūdayati")],
    "8.3.99": [("hari- senaḥ", "hariṣeṇaḥ")],
    "8.3.101": [("sarpiḥ- tamam", "sarpiṣṭamam")],
    "8.4.3": [("rāma- ayanam", "rāmāyaṇam"), ("khara- nasaḥ", "kharaṇasaḥ")],
    "8.4.3v": [("grāma- nīḥ", "grāmaṇīḥ")],
    "8.4.4": [("koṭarā- vanam", "koṭarāvaṇam")],
    "8.4.5": [("āmra- vanam", "āmravaṇam")],
    "8.4.7": [("pūrva- ahnaḥ", "pūrvāhṇaḥ")],
    "8.4.8": [("ikṣu- vāhanam", "ikṣuvāhaṇam")],
    "8.4.10": [("kṣīra- pānam", "kṣīrapāṇam")],
    "8.4.11": [("māṣa- vāpena", "māṣavāpeṇa")],
    "8.4.12": [("vṛtra- hanau", "vṛtrahaṇau")],
    "8.4.13": [("hari- kāmena", "harikāmeṇa")],
    "8.4.15": [("pra hinoti", "prahiṇoti")],
    "8.4.19": [("pra aniti", "prāṇiti")],
    "8.4.29": [("pra yānam", "prayāṇam"), ("pra mānam", "pramāṇam")],
    "8.4.42v": [("ṣaṭ nām", "ṣaṇṇām")],
    "8.4.45v": [("ap- mayam", "ammayam")],
    "8.4.46": [("gaurī au", "gauryy au")],
    "8.4.47": [("madhu- ariḥ", "maddhvariḥ")],
    "8.4.58": [("śām taḥ", "śāntaḥ")],
    "8.4.59y": [("tvam vada", "tvam̐v vada")],
}  # fmt: skip


def joined(words):
    return {to_iast(one.text): one for one in sandhi.join(from_iast(words).split())}


@pytest.mark.parametrize("sutra", SUTRAS)
def test_sutra(sutra):
    for words, spelling in EXAMPLES[sutra]:
        assert SUTRAS[sutra] in [step.sutra for step in joined(words)[spelling].steps]


@pytest.mark.parametrize(
    ("words", "spellings"),
    [
        ("namaḥ śivāya", ["namaḥ śivāya", "namaś śivāya"]),
        ("tat śrutvā", ["tac chrutvā", "tac śrutvā"]),
        ("tat ścyotati", ["tac ścyotati"]),
        ("san tsaruḥ", ["san tsaruḥ"]),
        ("mahān asti", ["mahān asti"]),
        ("pacete imau", ["pacete imau"]),
        ("phale api", ["phale 'pi", "phale api"]),  # as a locative, and as a dual
        ("antaḥ gataḥ", ["antargataḥ"]),
        ("nadī atra", ["nady atra", "nadi atra", "naddy atra"]),
        ("nadī atra asti", ["nady atrāsti"]),  # options that only grammars use are kept for two words alone
        ("śiva- mayaḥ", ["śivamayaḥ"]),
        ("mṛt- mayaḥ", ["mṛnmayaḥ"]),
        ("tat mayā", ["tan mayā", "tad mayā"]),  # a pronoun, not the suffix
        ("havis- pātram", ["haviṣpātram"]),
        ("payaḥ- kāmaḥ", ["payaskāmaḥ"]),
        ("tejaḥ- kṛśaḥ", ["tejaḥkṛśaḥ"]),
        ("pra ṛṣabhīyati", ["prārṣabhīyati"]),
        ("upa ehi", ["upehi"]),
        ("pum- kṣīram", ["puṃkṣīram"]),
        ("raghu- nāthaḥ", ["raghunāthaḥ"]),
        ("dakṣiṇa- ayanam", ["dakṣiṇāyanam"]),
        ("pitṛ- bhaginī", ["pitṛbhaginī"]),
        ("bhagoḥ vada", ["bhago vada"]),
        ("saḥ gacchati", ["sa gacchati"]),
        ("punaḥ api", ["punar api"]),
        ("manaḥ api", ["mano 'pi"]),
        ("puruṣaḥ kṣuraḥ", ["puruṣaḥ kṣuraḥ"]),
        ("iha ā ihi", ["ihehi"]),
        ("iha ehi", ["ihehi"]),
        ("upa eti", ["upaiti"]),
        ("pra nṛtyati", ["pranṛtyati"]),
    ],
)
def test_exactly_these_spellings_with_the_usual_one_first(words, spellings):
    assert list(joined(words)) == spellings


def test_a_word_that_is_usually_a_dual_stays_apart_first():
    assert next(iter(joined("harī etau"))) == "harī etau"


def test_a_word_that_may_be_a_dual_stays_apart_first_beside_one():
    assert next(iter(joined("late ubhe"))) == "late ubhe"
    assert next(iter(joined("vane upaviśati"))) == "vana upaviśati"


@pytest.mark.parametrize("rule", [rule for rule in RULES if rule.then != "merge"], ids=lambda rule: rule.sutra.number)
def test_a_rule_changes_at_most_one_sound_of_the_second_word(rule):
    # The splitter carries one hidden sound across a junction, and no more.
    assert all(len(new) == len(old) and new[1:] == old[1:] for old, new in rule.initials.items())


@pytest.mark.parametrize(
    "row", ["9.9.9\t\ta\ti\t=\t=\talways", "6.1.77\t\ti u ṛ\ta\ty v\t=\talways", "6.1.77\t\ti\ta\ty\t=\toften"]
)
def test_a_bad_row_is_named_by_its_line(tmp_path, row):
    path = tmp_path / "rules.tsv"
    path.write_text(f"sutra\twhen\tfinal\tinitial\tfinal_to\tfirst_to\tuse\tthen\n{row}\n", encoding="utf-8")
    with pytest.raises(TableError, match="line 2"):
        read_table(path, _rule)
