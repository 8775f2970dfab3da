import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from phonology.course import lessons
from phonology.web.course.views import model_url
from tests.students import HALF_VERSE, chanted, sound_file


@pytest.mark.parametrize("slug", lessons())
def test_a_lesson_is_in_easy_roman_with_the_chosen_script_beside_it(client, slug):
    page = client.get(f"/sounds/{slug}/", {"script": "telugu"}).text
    lesson = page.partition('class="course"')[2]
    assert lesson.count("<svg") >= 2
    assert re.search('class="beside" lang="sa-Telu"', lesson)
    assert not re.search("[{}īūśəʰ]", lesson)


def test_the_two_words_of_a_pair_sound_different(client):
    for pair in (lesson.to_hear[-1] for lesson in lessons().values()):
        assert len({b"".join(client.get(model_url(word)).streaming_content) for word in pair}) == 2


def test_a_pair_is_checked_without_javascript_and_one_that_cannot_be_says_so(client):
    def say(pair):
        audio = SimpleUploadedFile("me.wav", sound_file(chanted("sama śama")))
        return client.post("/sounds/sibilants/", {"pair": pair, "audio": audio})

    assert say(0).text.count("sounded right") == 2
    assert "cannot check this difference" in say(3).text
    assert [say(pair).status_code for pair in (4, -1, "x")] == [400] * 3
    assert client.post("/sounds/sibilants/").status_code == 400
    assert client.get("/sounds/nowhere/").status_code == 404


def test_a_verse_lists_its_hard_sounds(client):
    page = client.get("/practice/", {"text": HALF_VERSE}).text
    assert re.findall('<li data-lesson="(.+?)"><b lang="sa-Latn">(.+?)</b>', page) == [
        ("length", "aa"),
        ("breath", "dh"),
        ("sibilants", "ṣh"),
        ("visarga", "ḥ"),
        ("clusters", "kṣh"),
    ]
