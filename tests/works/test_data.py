"""The texts and annotations in fixtures/, by the checks of `manage.py check_works`."""

import pytest

from phonology import library, works
from phonology.works.spelling import letters_of, quick_letters, sounds_of
from phonology.works.texts import folder

GITA_VERSES = [47, 72, 43, 42, 29, 47, 30, 28, 34, 42, 55, 20, 35, 27, 20, 24, 28, 78]


@pytest.mark.parametrize("work", [*works.catalogue(), works.LIBRARY])
def test_the_words_rejoin_and_the_lexicon_allows_them(work):
    assert [str(problem) for problem in works.problems(work)] == []


def test_every_folder_is_a_listed_work():
    assert {path.name for path in folder().iterdir() if path.is_dir()} == set(works.catalogue())


def test_the_gita_is_whole_with_its_speakers_openings_and_closings():
    chapters = works.catalogue()["bhagavadgita"].chapters
    assert [len(chapter.verses) for chapter in chapters] == GITA_VERSES
    assert all(chapter.closing.endswith(chapter.opening[-11:] + " ॥") for chapter in chapters)
    assert sum(bool(verse.speaker) for chapter in chapters for verse in chapter.verses) == 60


def test_every_single_verse_is_annotated_word_for_word_and_has_a_shelf():
    for verse in library.verses():
        (found,) = works.recognise((letters_of(verse.text),))
        assert found, verse.id
        assert (found.is_complete, found.differences) == (True, ()), verse.id
        assert found.verse.translation, verse.id
        assert verse.shelf in library.SHELVES


def test_the_quick_spelling_agrees_with_the_reader():
    for verse in list(works.all_verses())[::5]:
        assert sounds_of(quick_letters(verse.text)) == sounds_of(letters_of(verse.text)), verse.source
