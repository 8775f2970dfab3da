import io

import pytest
import soundfile
from django.core.management import CommandError, call_command

VERSE = "धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।\r\nमामकाः पाण्डवाश्चैव किमकुर्वत सञ्जय ॥\r\n\r\n"


def chant(folder, content, output="chant.wav", *options):
    (folder / "verses.txt").write_bytes(content)
    said = io.StringIO()
    call_command(
        "chant", str(folder / "verses.txt"), "--output", str(folder / output), *options, stdout=said, stderr=said
    )
    return said.getvalue()


def test_a_windows_file_of_many_verses_is_chanted_whole(tmp_path):
    chant(tmp_path, VERSE.encode(), "one.wav", "--beat", "0.14")
    chant(tmp_path, (VERSE * 27).encode("utf-16"), "all.FLAC", "--beat", "0.14")
    one, whole = (soundfile.info(tmp_path / name).duration for name in ("one.wav", "all.FLAC"))
    assert 27 * one < whole < 27 * (one + 1)


def test_what_cannot_be_chanted_is_told(tmp_path):
    said = chant(tmp_path, (VERSE + "राम 🙂 राम").encode())
    assert "Line 4:" in said
    assert "which lasts 0:00:1" in said


@pytest.mark.parametrize(
    ("content", "arguments", "cause"),
    [
        (b"", ["chant.wav"], "no Sanskrit"),
        (b"%PDF-1.4", ["chant.wav"], "PDF"),
        (VERSE.encode(), ["chant.aiff"], "must end in"),
        (VERSE.encode(), ["missing/chant.wav"], "Cannot use"),
        (VERSE.encode(), ["chant.wav", "--pitch", "20"], "pitch"),
    ],
)
def test_a_refusal_names_its_cause_and_leaves_an_older_file_alone(tmp_path, content, arguments, cause):
    (tmp_path / "chant.wav").write_bytes(b"older")
    with pytest.raises(CommandError, match=cause):
        chant(tmp_path, content, *arguments)
    assert (tmp_path / "chant.wav").read_bytes() == b"older"
    assert {file.name for file in tmp_path.iterdir()} == {"chant.wav", "verses.txt"}


def test_the_high_voice_is_chosen_by_name_or_by_pitch(tmp_path):
    choices = {"low": [], "named": ["--voice", "high"], "same": ["--voice=high", "--pitch=260"], "top": ["--pitch=400"]}
    for name, options in choices.items():
        chant(tmp_path, "rāmaḥ".encode(), f"{name}.wav", *options)
    low, named, same, top = ((tmp_path / f"{name}.wav").read_bytes() for name in choices)
    assert named == same
    assert len({low, named, top}) == 3


def test_a_remark_on_the_chant_is_told_once(tmp_path):
    unaccented = "agnim īḷe purohitaṃ yajñasya devam ṛtvijam |\nhotāraṃ ratnadhātamam ||\n\n"
    assert chant(tmp_path, (unaccented * 2).encode()).count("recited level") == 1
