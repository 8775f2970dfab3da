"""Decides what a text is: verse in some metre, the beginning of one, prose, or too little to tell."""

from enum import IntEnum
from functools import lru_cache
from math import inf
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.forms import Target, targets
from phonology.metre.model import MATRA_FAMILIES, Family, Metre, VerseKind
from phonology.metre.profile import Outline, Shown, profile_of
from phonology.metre.search import Fit, plain_fit, search
from phonology.metre.shortlist import candidates, patterned, unfamiliar, usual_targets
from phonology.text import Ending, Line

LONGEST_VERSE = 230  # syllables: four pādas of the longest daṇḍaka, and a few too many
SHORTEST_PADA = 8  # fewer syllables match some metre by chance
SHORTEST_ONE_WORD_PADA = 11
SHORTEST_PROSE = 12
SHORTEST_BEGINNING = 4
MOST_ALTERNATIVES = 8
_STRICT_FAMILIES = (Family.SAMA, Family.ARDHASAMA, Family.VISHAMA, Family.UPAJATI)
_LONGEST_SLOKA_WITH_A_SLIP = 33
_LONGEST_HALF_OF_ANOTHER = 32  # syllables: a whole pramāṇikā is also half a pañcacāmara

# In bits: by how much a reading must beat prose before its metre is named.
MARGIN = 2.0
MARGIN_IF_BEGUN = 6.0
MARGIN_IF_FAULTY_AND_PARTIAL = 9.0
CLOSE = 4.0  # a metre that comes this near to the best is worth a mention
CLEAR_LEAD = 2.0  # over the next metre, for part of a verse


class Stop(IntEnum):
    """How the text ends."""

    OPEN = 0  # it may be still being typed
    PAUSE = 1  # a daṇḍa
    CLOSE = 2  # a double daṇḍa or a number

    @staticmethod
    def after(line: Line) -> "Stop":
        if line.ending >= Ending.DOUBLE_DANDA:
            return Stop.CLOSE
        return Stop.PAUSE if line.ending is Ending.DANDA else Stop.OPEN


class Finding(NamedTuple):
    kind: VerseKind
    fit: Fit | None = None  # of the metre named
    others: tuple[Fit, ...] = ()
    saving: float = 0.0  # bits, against prose
    is_vedic: bool = False  # judged by the Veda's rules

    @property
    def slips(self) -> int:
        return self.fit.slips if self.fit else 0

    @property
    def is_whole(self) -> bool:
        return self.fit is not None and self.fit.target.is_whole

    @property
    def is_long_sloka(self) -> bool:
        """Of six pādas, whole or begun."""
        return self.fit is not None and self.fit.metre.family is Family.SHLOKA and self.fit.target.padas == 6


def _margin_of_part(target: Target, has_slip: bool) -> float:
    """The bits by which part of a verse must beat prose. Zero for a whole verse, which is kept even as a guess."""
    if target.is_whole:
        return 0.0
    return MARGIN_IF_FAULTY_AND_PARTIAL if has_slip else MARGIN_IF_BEGUN if target.is_open else MARGIN


def _is_convincing(fit: Fit, profile: Outline) -> bool:
    margin = max(MARGIN, _margin_of_part(fit.target, fit.slips > 0))
    # Too many short phrases add up to one pāda's mātrās.
    padas = sum(piece.step.ends_pada and not piece.is_begun for piece in fit.pieces)
    return padas > (fit.metre.family in MATRA_FAMILIES) and profile.prose_bits - fit.bits >= margin


def _is_long_enough(profile: Outline) -> bool:
    return profile.has_four_lines or profile.size >= (SHORTEST_ONE_WORD_PADA if profile.is_one_word else SHORTEST_PADA)


def _rivals(best: Fit, fits: list[Fit]) -> tuple[Fit, ...]:
    """The other readings, less those that only restate the best one more loosely."""
    if best.slips:
        return tuple(fit for fit in fits if fit is not best)
    looser = {Family.EPIC, Family.VEDIC} if best.metre.patterns else set()
    if best.target.is_whole:
        looser.add(Family.UPAJATI)
    return tuple(fit for fit in fits if fit is not best and not fit.slips and fit.metre.family not in looser)


def _settles_it(plain: Fit) -> bool:
    """Whether a faultless fit is so strict, and so well laid out, that no other reading can come near."""
    target = plain.target
    surprise = plain.bits - target.bits - sum([piece.shape.bits for piece in plain.pieces])
    is_strict = target.metre.family in _STRICT_FAMILIES and target.shortest > _LONGEST_HALF_OF_ANOTHER
    return surprise < costs.SLIP and (is_strict or target.metre.family is Family.SHLOKA)


def _fits(profile: Outline, is_open: bool) -> list[Fit]:
    """Most verse is faultless and in a familiar metre, which settles the matter or at least bounds the search."""
    plain = None
    for target in usual_targets(profile.size):
        if fit := plain_fit(profile, target):
            if _settles_it(fit):
                return [fit]
            plain = min(plain or fit, fit, key=lambda one: one.bits)
    if plain is None or plain.bits > profile.prose_bits:
        every = candidates(profile, is_open)
        return search(profile, every, profile.prose_bits, CLOSE, exact=False, margin=_margin_of_part)
    if plain.metre.family in MATRA_FAMILIES:  # it may be met by chance, so a stricter metre with a slip could beat it
        may_be_a_sloka = profile.size <= _LONGEST_SLOKA_WITH_A_SLIP
        others = candidates(profile, is_open=False) if may_be_a_sloka else patterned(profile, is_open=False)
        stricter = [(least, target) for least, target in others if target.metre.family not in MATRA_FAMILIES]
        return [*search(profile, stricter, plain.bits, CLOSE, exact=False), plain]
    fits = search(profile, candidates(profile, is_open), plain.bits + CLOSE, CLOSE, exact=False) or [plain]
    # One liberty may be a slip; more are the epic poets' way.
    is_epic = plain.metre.family is Family.EPIC and fits[0].slips > 1 and plain.bits < fits[0].bits + costs.SLIP
    return [plain] if is_epic else fits


def _faultless_first(profile: Outline, fits: list[Fit]) -> list[Fit]:
    """A verse is not faulted under one metre if it is a faultless pādākulaka, as the Liṅgāṣṭakam's dodhakas are."""
    if not fits or not fits[0].slips or profile.has_lacuna:
        return fits
    known = [(target.bits, target) for target in usual_targets(profile.size) if target.metre.family is Family.MATRA]
    faultless = search(profile, known, profile.prose_bits - MARGIN_IF_BEGUN, 0.0, exact=True)
    spaced = [fit for fit in faultless if all(profile.gaps[piece.end] for piece in fit.pieces if piece.step.ends_pada)]
    return spaced[:1] or fits


def _still_possible(profile: Outline) -> list[Fit]:
    if profile.size < SHORTEST_BEGINNING:
        return []
    partial = [(least, target) for least, target in candidates(profile, True) if not target.is_whole]
    return search(profile, partial, profile.prose_bits + CLOSE, 2 * CLOSE, exact=True)[:MOST_ALTERNATIVES]


def _unnamed(profile: Outline, guesses: list[Fit], is_open: bool) -> Finding:
    is_short = profile.size < SHORTEST_PADA or (profile.is_one_word and profile.size < SHORTEST_PROSE)
    possible = _still_possible(profile) if is_open else []
    if possible and (is_short or possible[0].bits < profile.prose_bits):
        return Finding("fragment" if is_short else "unfinished", others=tuple(possible))
    if profile.size < SHORTEST_PROSE or profile.is_one_word:
        return Finding("fragment")
    return Finding("prose", others=tuple(fit for fit in guesses if fit.target.is_whole))


def identify(lines: tuple[str, ...], stop: Stop) -> Finding:
    return _identify(profile_of(lines).shown, stop)


@lru_cache(maxsize=4096)
def _identify(shown: Shown, stop: Stop) -> Finding:
    """Remembered by the text's weights and gaps, not its letters, since many keystrokes change neither."""
    is_open = stop is Stop.OPEN
    profile = Outline(shown)
    if profile.size > LONGEST_VERSE:
        return Finding("prose")
    if not _is_long_enough(profile):
        return _unnamed(profile, [], is_open)
    fits = _faultless_first(profile, _fits(profile, is_open))
    if len(fits) == 1 and fits[0].target.is_whole and (saving := profile.prose_bits - fits[0].bits) >= MARGIN:
        return Finding("verse", fits[0], (), saving)  # the usual case
    if stop is Stop.CLOSE:
        fits.sort(key=lambda fit: fit.bits if fit.target.is_whole else fit.bits + costs.CLOSED_EARLY)
    if not fits or not _is_convincing(fits[0], profile):
        return _unnamed(profile, fits, is_open)
    best, saving = fits[0], profile.prose_bits - fits[0].bits
    rivals = _rivals(best, fits)
    if best.target.is_whole:
        return Finding("verse", best, rivals, saving)
    # An upajāti and its plain metres are one answer.
    strangers = [fit for fit in rivals if Family.UPAJATI not in (fit.metre.family, best.metre.family)]
    is_in_doubt = any(fit.bits - best.bits < CLEAR_LEAD for fit in strangers)
    if best.target.is_open and is_in_doubt and not best.slips:
        return _unnamed(profile, fits, is_open)
    return Finding("unfinished", best, rivals, saving)


def whole_verse(lines: tuple[str, ...], plain: bool) -> Finding:
    """The lines as one whole verse or nothing. With `plain`, only as a faultless one, which is far quicker."""
    return _whole_verse(profile_of(lines).shown, plain)


@lru_cache(maxsize=2048)
def _whole_verse(shown: Shown, plain: bool) -> Finding:
    profile = Outline(shown)
    if plain:
        rare = (target for target in unfamiliar(profile, is_open=False) if target.is_whole)
        fits = [fit for target in (*usual_targets(profile.size), *rare) if (fit := plain_fit(profile, target))]
    else:
        whole = [(least, target) for least, target in candidates(profile, is_open=False) if target.is_whole]
        fits = search(profile, whole, profile.prose_bits - MARGIN, 0.0, exact=False)
    best = min(fits, key=lambda fit: fit.bits, default=None)
    return Finding("verse", best, saving=profile.prose_bits - best.bits) if best else Finding("prose")


@lru_cache(maxsize=1024)
def hold_to(metre: Metre, lines: tuple[str, ...], stop: Stop) -> Finding:
    """The text read against a pinned metre, however badly it fits. The fit is None if the text is far too long."""
    profile = profile_of(lines)
    if profile.size > LONGEST_VERSE:
        return Finding("verse")
    from_the_start = [target for target in targets(metre) if target.steps[0].pada == 0]
    fits = []
    for begun in (False, True):
        chosen = [(target.bits, target) for target in from_the_start if target.is_open is begun]
        surcharge = costs.CLOSED_MID_PADA if begun and stop is not Stop.OPEN else 0.0
        fits += [fit._replace(bits=fit.bits + surcharge) for fit in search(profile, chosen, inf, 0.0, exact=False)]
    best = min(fits, key=lambda fit: fit.bits, default=None)
    return Finding("unfinished" if best and not best.target.is_whole else "verse", best)
