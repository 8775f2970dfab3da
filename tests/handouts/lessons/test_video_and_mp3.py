import io
import re
from dataclasses import replace

import av
import numpy as np
import pytest
from django.core.management import call_command

from phonology.analysis import analyse
from phonology.errors import InputError, TooLarge
from phonology.handouts import (
    PRESETS,
    Document,
    Item,
    Layout,
    Options,
    Role,
    excerpt,
    framing_item,
    labelled,
    output_job,
)
from phonology.handouts.jobs import result
from phonology.handouts.lessons import video
from phonology.handouts.lessons.slides import HEIGHT, WIDTH, slides
from phonology.practice import RATE, align_recording, read_recording
from tests.chant.teacher import HALF, taught

AWKWARD = '#panic("x") $a$ <b> "q" \\'
PADA = "vande gurūṇāṃ caraṇāravinde"
LIGHT_BAR = (143, 45, 24)


def lights(data, slide):
    """When each syllable of the slide is first lit, by the bar under it."""
    found = {}
    with av.open(io.BytesIO(data)) as film:
        for frame in film.decode(video=0):
            pixels = frame.to_ndarray(format="rgb24").astype(int)
            for (_, index), ((left, _, right, bottom), *_) in slide.boxes.items():
                if np.abs(pixels[bottom - 3, left + 3 : right - 3].mean(axis=0) - LIGHT_BAR).max() < 45:
                    found.setdefault(index, frame.time)
    return found


@pytest.mark.parametrize("voice", ["synthetic", "teacher"])
def test_the_lit_syllable_is_within_100_ms_of_its_sound(voice):
    """A syllable after a pause begins where the sound rises. In running chant, the aligner finds each vowel."""
    item = Item("tā | kā | pā | tā | kā") if voice == "synthetic" else taught()[0].items[0]
    document = Document(AWKWARD, items=(replace(item, note=AWKWARD),))
    data = result(output_job("mp4", document))
    with av.open(io.BytesIO(data)) as film:
        assert [stream.codec_context.name for stream in film.streams] == ["h264", "aac"]
        assert film.metadata["title"] == AWKWARD
    lit, sound = lights(data, next(slides(Layout(document)))), read_recording(data)
    if voice == "synthetic":
        loud = np.flatnonzero(np.abs(sound) > 0.03) / RATE
        heard = loud[np.r_[True, np.diff(loud) > 0.15]]
        assert list(lit) == [0, 1, 2, 3, 4]
        assert np.abs(np.array(list(lit.values())) - heard).max() < 0.1
    else:
        vowels = align_recording(analyse(HALF).verses, sound).onsets
        assert list(lit) == list(range(16))
        for index, (vowel, following) in enumerate(zip(vowels, [*list(lit.values())[1:], np.inf], strict=True)):
            assert lit[index] - 0.1 < vowel < following + 0.1


def test_every_syllable_of_a_long_verse_in_three_scripts_is_inside_the_picture():
    options = Options.parse({"scripts": ["devanagari", "telugu", "easy"]})
    item = Item("\n".join([HALF.replace(" ", "") * 2] * 4), source=labelled("12.1", "arjuna uvāca"), note="word " * 50)
    (slide,) = slides(Layout(Document(options=options, items=(item,))))
    assert {index for is_speaker, index in slide.boxes if not is_speaker} == set(range(128))
    for boxes in slide.boxes.values():
        assert len(boxes) == 3
        assert all(0 < left < right < WIDTH and 0 < top < bottom < HEIGHT for left, top, right, bottom in boxes)


def test_a_slide_carries_the_warning_about_its_translation():
    plain = Document(items=(Item(PADA, note="I bow to the teachers' feet."),))
    warned = replace(plain, instructions="The translations are model-written and may be wrong.")
    before, after = (next(slides(Layout(each))).picture[: HEIGHT // 8] for each in (plain, warned))
    assert (after < 128).sum() > (before < 128).sum() + 1000


def test_a_worksheet_that_asks_for_syllables_is_lit_a_word_at_a_time():
    options = Options.parse({"scripts": ["iast"], "layers": {"syllables": "blank"}})
    (slide,) = slides(Layout(Document(options=options, items=(Item(PADA),))))
    assert len({str(boxes) for boxes in slide.boxes.values()}) == len(PADA.split())


def test_a_lesson_names_a_padas_variety_only_beside_a_table():
    verse = Item(f"{HALF} |\nmāmakāḥ pāṇḍavāś caiva kim akurvata saṃjaya ||")
    tabled, reader = (
        Document(options=each, items=(verse,)) for each in (Options(), Options(layers=PRESETS["reader"].layers))
    )
    assert next(Layout(tabled).verses()).metre_detail == "pathyā (a, c)"
    assert next(Layout(reader).verses()).metre_detail == ""


def test_an_mp3_has_the_teachers_voice_its_tags_and_gaps_if_asked():
    document, score = taught()
    plain, with_gaps = (result(output_job("mp3", document, repeat=repeat)) for repeat in (False, True))
    assert plain.startswith(b"ID3\x03")
    with av.open(io.BytesIO(plain)) as file:
        assert file.metadata["title"] == "Week one"
    sound = read_recording(plain)
    onsets = align_recording(analyse(HALF).verses, sound[: round(score.duration * RATE)]).onsets
    assert onsets == pytest.approx([syllable.start for syllable in score.timeline], abs=0.1)
    assert len(read_recording(with_gaps)) > 1.7 * len(sound)


@pytest.mark.parametrize("kind", ["mp3", "mp4"])
def test_a_lesson_with_nothing_to_chant_says_so(kind):
    with pytest.raises(InputError, match="no Sanskrit"):
        result(output_job(kind, Document(items=(Item("12345"),))))


def test_a_video_past_its_limit_asks_for_a_range():
    with pytest.raises(TooLarge, match=r"up to 120 verses, and this has 121\. Choose a range"):
        result(output_job("mp4", Document(items=(Item(PADA),) * (video.MAX_VERSES + 1))))


CHAPTER = Document(
    items=(
        framing_item(Role.OPENING, "atha prathamo 'dhyāyaḥ"),
        *(Item(PADA, source=labelled(f"1.{number}")) for number in (1, 2, 3)),
        framing_item(Role.CLOSING, "iti prathamo 'dhyāyaḥ"),
    )
)


@pytest.mark.parametrize(
    ("verses", "labels"),
    [
        ("1", ["Opening", "Verse 1.1"]),
        ("2", ["Verse 1.2"]),
        *((typed, ["Verse 1.2", "Verse 1.3", "Closing"]) for typed in (" 2 – 3", "1.2-1.3", "1.2-3")),
    ],
)
def test_a_range_takes_the_opening_and_closing_with_their_verses(verses, labels):
    assert [item.source for item in excerpt(CHAPTER, verses).items] == labels


@pytest.mark.parametrize(
    ("verses", "cause"),
    [("0", "1 to 3"), ("3-2", "forwards"), ("2-4", "1 to 3"), ("a", "3-7"), ("2.1", r"no verse 2\.1")],
)
def test_a_bad_range_is_told_why(verses, cause):
    with pytest.raises(InputError, match=cause):
        excerpt(CHAPTER, verses)


def test_the_command_writes_a_range_as_an_mp3(tmp_path):
    (tmp_path / "verses.txt").write_text(f"{HALF} ||\n\nrāmaḥ ||", encoding="utf-8")
    call_command("handout", tmp_path / "verses.txt", output=tmp_path / "one.mp3", verses="2", stdout=io.StringIO())
    assert 0.5 < len(read_recording((tmp_path / "one.mp3").read_bytes())) / RATE < 3


@pytest.mark.django_db
def test_both_links_serve_a_range_as_video_and_mp3(client):
    edit_link = client.post("/handouts/new/", {"title": "Week one", "text": "rāmaḥ ||\n\nsītā ||"}).url
    student_link = re.search(r"/handouts/s/[\w-]+/", client.get(edit_link).text)[0]
    for link, kind, media_type in ((edit_link, "mp4", "video/mp4"), (student_link, "mp3", "audio/mpeg")):
        reply = client.get(f"{link}handout.{kind}?verses=2")
        assert (reply["Content-Type"], f"Week one (verses 2).{kind}" in reply["Content-Disposition"]) == (
            media_type,
            True,
        )
        assert 0.5 < len(read_recording(reply.getvalue())) / RATE < 3
    assert client.get(f"{student_link}handout.mp3?verses=3").status_code == 400
