"""What splitting and joining give back. Sanskrit is in SLP1, and places count the letters that were split."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from phonology.lexicon import Analysis
from phonology.sandhi.rules import Derivation, Mark, Step, derive
from phonology.sandhi.word_rules import derive_words, rules_for


class Choice(NamedTuple):
    """A word at a place, for `chosen` and `rejected`: a Word's own form, compound and start."""

    form: str
    compound: bool
    start: int


@dataclass(frozen=True, slots=True)
class Spelling:
    """One permitted way to write a junction. `text` can replace the junction's own letters."""

    text: str
    steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Junction:
    """Where two words meet: from the first word's final to the second word's initial."""

    final: str  # as the rules see it: "aH", "ar", "t"
    initial: str  # one sound, unless a rule changes a later one too
    written: str  # letters[start:end]
    start: int
    end: int
    merged: bool  # one vowel belongs to both words
    regular: bool  # False where a sandhi is missing or wrong; `spellings[0]` then mends it
    following: str  # the second word, whose later letters can matter too
    marks: frozenset[Mark]
    gap: str  # the space or hyphen that it was written with
    preceding: str = ""  # the first word, which some rules name

    @property
    def spellings(self) -> tuple[Spelling, ...]:
        """Every permitted spelling, the usual one first."""
        spellings, rest = [], len(self.following) - len(self.initial)
        for left, right, merged, steps, _ in self._derivations():
            first = right[: len(right) - rest]
            if Mark.PRIVATIVE in self.marks:  # its vowel may be merged with the word before: cākāma
                left = self.written[0] + left[1:]
            hiatus = left[-1:] in "aAiIuUeo" and first.startswith(tuple("aAiIuUfeEoO"))
            gap = "" if merged else self.gap or (" " if hiatus else "")
            spellings.append(Spelling(left + gap + first, tuple(_narrowed(step, rest) for step in steps)))
        return tuple(spellings)

    def _derivations(self) -> list[Derivation]:
        return self._by_word_rules() or derive(self.final, self.following, self.marks)

    def _by_word_rules(self) -> list[Derivation]:
        """Empty unless a rule names the two words, and changes nothing outside the junction."""
        rules = rules_for(self.preceding, self.following, self.marks)
        # Two words that are written apart are not the one word that such a rule makes.
        if not rules or (self.gap == " " and any(rule.makes_one_word for rule in rules)):
            return []
        body, rest = self.preceding.removesuffix(self.final), self.following[len(self.initial) :]
        found = derive_words(self.preceding, self.following, self.marks)
        if not all(one.left.startswith(body) and one.right.endswith(rest) for one in found):
            return []
        return [_without(len(body), one) for one in found]

    @property
    def breaks_word_rule(self) -> bool:
        """Whether a rule for these very words forbids what is written, as in cid-mayam for cin-mayam."""
        if not self._by_word_rules():
            return False
        return all(_sounds(one.text) != _sounds(self.written) for one in self.spellings)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The rules that gave what is written. None if the words meet unchanged, or the junction is not regular."""
        spellings = self.spellings if self.regular else ()
        return next((one.steps for one in spellings if _sounds(one.text) == _sounds(self.written)), ())

    @property
    def rules(self) -> tuple[str, ...]:
        return tuple(step.sutra.number for step in self.steps)


def _sounds(letters: str) -> str:
    return "".join(letter for letter in letters if letter not in " -'")


def _without(length: int, derivation: Derivation) -> Derivation:
    """The derivation without the first `length` letters of the first word."""
    steps = tuple(
        replace(step, before=(step.before[0][length:], step.before[1]), after=(step.after[0][length:], step.after[1]))
        for step in derivation.steps
    )
    return derivation._replace(left=derivation.left[length:], steps=steps)


def _narrowed(step: Step, rest: int) -> Step:
    """The step without the last `rest` letters of the second word."""

    def cut(letters: str) -> str:
        return letters[: len(letters) - rest]

    left, right = step.after
    after = (left, cut(right)) if right else (cut(left), "")
    return Step(step.sutra, (step.before[0], cut(step.before[1])), after, step.optional)


@dataclass(frozen=True, slots=True)
class Word:
    form: str  # in pausa, with its preverbs
    compound: bool  # a member of a compound, but not the last
    known: bool
    analyses: tuple[Analysis, ...]  # likeliest in the line first; none for an unknown word
    start: int
    end: int  # a merged vowel lies in the spans of both its words
    junction: Junction | None  # with the next word; None after the last, or after letters that are no word's end
    guesses: tuple[Analysis, ...] = ()  # what an unknown word would be if it were a regular noun
    split_doubtful: bool = False  # these letters may well be divided, or end, otherwise
    grammar_doubtful: bool = False  # its first analysis may well be the wrong one
    confidence: float = 1.0  # the probability that the word is rightly split off; `split_doubtful` is a low one
    sense: str = ""  # what it means in this verse, if an annotation says so; the splitter never sets it

    @property
    def choice(self) -> Choice:
        return Choice(self.form, self.compound, self.start)


@dataclass(frozen=True, slots=True)
class Split:
    score: float  # higher is likelier; a difference of 1 is odds of about e to 1
    words: tuple[Word, ...]


@dataclass(frozen=True, slots=True)
class Joint:
    """One junction of a join. `before` and `after` in its steps hold the two words whole."""

    left: str
    right: str
    text: str
    steps: tuple[Step, ...]
    as_dual: bool | None = None  # where the first word may be a dual or not (phale), which this join takes it for


@dataclass(frozen=True, slots=True)
class Joined:
    text: str  # with a space wherever two words keep their own sounds, as in IAST editions
    joints: tuple[Joint, ...]

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(step for joint in self.joints for step in joint.steps)

    @property
    def rules(self) -> tuple[str, ...]:
        return tuple(step.sutra.number for step in self.steps)
