import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from phonology.errors import InputError
from phonology.handouts import Item, from_json, to_json
from tests.handouts.samples import AWKWARD, GITA, document

HEAD = {"format": "uccara-handout", "version": 1}


def test_export_and_import_lose_nothing():
    item = Item(GITA, "devanagari", "anustubh", "Gītā 1.1", AWKWARD, "dharma-kṣetre", "pa dha")
    handout = document(item, title=AWKWARD, instructions="Read", paper="letter", scripts=("tamil",), metre="blank")
    assert from_json(to_json(handout)) == handout


def test_a_file_of_version_1_needs_only_its_verses():
    assert from_json(json.dumps(HEAD | {"verses": [{"text": "rāmaḥ"}]}).encode()).items == (Item("rāmaḥ"),)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b'{\n"format": ', "line 2"),
        (b"[" * 100_000, "not JSON"),
        ({"verses": []}, "not a handout"),
        (HEAD | {"version": 3}, "version 3 .* Upgrade"),
        (HEAD | {"verses": [{"text": "a"}, {"text": 5}]}, "Verse 2: “text” must be text"),
        (HEAD | {"verses": [{"text": "a"}] * 1001}, "up to 1,000 verses"),
        (HEAD | {"verses": [{"text": "a", "note": "n" * 4000}] * 400}, "up to 1,500,000 characters"),
        (HEAD | {"options": {"layers": {"tune": "blank"}}}, "cannot be left blank"),
        (HEAD | {"options": {"scripts": ["runes"]}}, "no script called 'runes'"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        from_json(content if isinstance(content, bytes) else json.dumps(content).encode())


KEYS = st.sampled_from(["text", "note", "scripts", "layers", "paper", "metre"])
ANY_JSON = st.recursive(
    st.none() | st.integers() | st.text(st.characters(), max_size=5),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
)


@given(st.dictionaries(st.sampled_from(["title", "options", "verses"]), ANY_JSON))
def test_any_json_is_refused_or_read_whole(fields):
    try:
        handout = from_json(json.dumps(HEAD | fields).encode())
    except InputError:
        return
    assert from_json(to_json(handout)) == handout
