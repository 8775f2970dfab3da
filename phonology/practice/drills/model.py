"""What every drill is made of. Sanskrit is SLP1."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from random import Random
from typing import Any, Generic, NamedTuple, TypeVar

from phonology.errors import InputError

Subject = TypeVar("Subject")


class Option(NamedTuple):
    is_right: bool
    label: str = ""  # English
    letters: str = ""  # Sanskrit
    why_not: str = ""  # shown to a student who picks it wrongly
    chanted: str = ""  # what to chant so that it can be heard


class Item(NamedTuple):
    """One choice to make."""

    options: tuple[Option, ...]
    letters: str = ""  # what it is about, where a question has several items


@dataclass(frozen=True)
class Question:
    prompt: str
    items: tuple[Item, ...]
    lines: tuple[str, ...] = ()  # Sanskrit to show
    chanted: str = ""  # Sanskrit to hear
    source: str = ""  # the verse that it comes from
    explanation: tuple[str, ...] = ()  # of the right answer
    has_english_labels: bool = False  # and not Sanskrit names
    headword: str = ""  # to look up once it is answered
    lemma_key: str = ""  # which of its homonyms, as the word page names it


@dataclass(frozen=True)
class Drill(Generic[Subject]):
    id: str
    title: str
    summary: str
    # Browsers keep progress by these keys, so a subject's key must never change.
    subjects: Callable[[], Mapping[str, Subject]]
    make_question: Callable[[Subject, Random], Question]
    caveat: str = ""  # shown under every question

    def ask(self, key: str, seed: int) -> Question:
        """The same key and seed give the same question, so the server need not remember what it asked."""
        if key not in self.subjects():
            raise InputError("This drill has no such question. Reload the page.")
        return self.make_question(self.subjects()[key], Random(seed))


AnyDrill = Drill[Any]


def shuffled(options: list[Option], random: Random) -> Item:
    return Item(tuple(random.sample(options, len(options))))
