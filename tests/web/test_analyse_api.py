import pytest

from phonology.limits import MAX_BODY, MAX_TEXT

MEGHA = "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ"


@pytest.fixture
def post(client):
    return lambda body, **extra: client.post("/api/v1/analyse", body, content_type="application/json", **extra)


def test_the_reply_has_the_fields_of_the_contract(post):
    reply = post({"text": MEGHA.replace("ḥ", ":")}).json()
    assert reply["scheme"] == "iast"
    assert reply["notes"] == [{"message": "Read the colon as a visarga.", "start": 43, "end": 44, "kind": "assumed"}]
    (verse,) = reply["verses"]
    assert (verse["metre"]["name"], verse["metre"]["exact"], verse["faults"]) == ("mandākrāntā", True, [])
    (pada,) = verse["padas"]
    assert (pada["pattern"], pada["caesuras"]) == ("GGGGLLLLLGGLGGLGG", [4, 10])
    assert pada["ipa"].startswith("ˈkəɕ.ˈt͡ɕit̪.kɑːn.")
    assert pada["syllables"][0] == {
        "iast": "kaś", "unit": "kaś", "ipa": "kəɕ", "weight": "G", "stressed": True, "start": 0, "end": 3,
        "accent": None, "doubtful": False,
    }  # fmt: skip


def test_a_single_word_has_syllables_but_no_metre(post):
    (verse,) = post({"text": "duḥkham", "style": "recited", "stress": "classical"}).json()["verses"]
    assert (verse["metre"], verse["padas"][0]["ipa"]) == (None, "ˈd̪ux.kʰəm")


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({}, 400, "“text” is missing"),
        ({"text": 5}, 400, "must be a string"),
        ({"text": "a", "stress": "loud"}, 400, "weight, classical"),
        ({"text": "a", "scheme": "morse"}, 400, "morse"),
        ({"text": "rāma", "metre": "sonnet"}, 400, "sonnet"),
        ("[1]", 400, "JSON object"),
        ("{", 400, "not valid JSON"),
        ("[" * 100_000, 400, "not valid JSON"),
        (b"\xff", 400, "not UTF-8"),
        ({"text": "a\n" * MAX_TEXT}, 413, "200,000"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_request_is_told_its_cause(post, body, status, cause):
    reply = post(body)
    assert reply.status_code == status
    assert cause in reply.json()["error"]


def test_an_oversized_body_is_refused_unread(post):
    reply = post({"text": "a"}, CONTENT_LENGTH=str(MAX_BODY + 1))
    assert (reply.status_code, reply.json()) == (413, {"error": "The request is larger than the limit of 32 MB."})


def test_half_a_surrogate_pair_keeps_the_offsets(post):
    reply = post('{"text": "\\ud83d r\\u0101ma"}').json()
    assert reply["verses"][0]["padas"][0]["syllables"][0]["start"] == 2


def test_a_wrong_method_or_path_is_answered_in_json(client):
    assert "POST" in client.get("/api/v1/analyse").json()["error"]
    assert "nothing at this address" in client.get("/api/v1/nothing").json()["error"]
