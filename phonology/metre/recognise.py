"""Chooses among the kinds of verse: classical, Vedic, a song, or regular but unknown to the catalogue.

Nearly all verse is classical and faultless, and is settled by identify.py alone. The other kinds are tried only where
that finds a fault or no metre, or where accents show that the text is Vedic.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import inf
from typing import NamedTuple

from phonology.metre import costs
from phonology.metre.archaisms import evidence, outweighs
from phonology.metre.identify import CLOSE, LONGEST_VERSE, MARGIN, Finding, Stop, hold_to, identify, whole_verse
from phonology.metre.liberties import epic_liberties, excused
from phonology.metre.model import FAMILIAR, Family, Frequency, Metre
from phonology.metre.profile import NEW_LINE, Profile, profile_of
from phonology.metre.search import Fit
from phonology.metre.songs import has_equal_lines, irregularities, is_rhymed, keeps_the_beat_of, song_fit
from phonology.metre.unnamed import unnamed_fit
from phonology.metre.vedic import miscounts, vedic_fit
from phonology.text import Ending, Line

_SHORTEST_VEDIC = 14  # syllables: two pādas of eight, each one short
# In bits, against prose.
_SURE_SONG = 4.0  # any two lines can be tried in four kinds of feet, so chance has many tries
_BEYOND_RIVALS = 26.0  # a loose count cannot save this much, so a faulty verse that does is not tried as Vedic
_SURE_RARITY = 12.0  # among a thousand rare patterns, one comes within a slip of many a short text
_MOST_SLIPS_IN_PART = 2  # in less than a whole verse


class _Signs(NamedTuple):
    """What the lines show besides their letters."""

    stop: Stop
    is_vedic: bool  # by accents or a Vedic sign, or because the caller says so
    is_mantra: bool  # oṃ or the like stands around them
    is_one_stanza: bool  # no double daṇḍa parts them


def letters_of(lines: Sequence[Line]) -> tuple[str, ...]:
    return tuple([line.letters for line in lines])


def _signs(lines: Sequence[Line], is_vedic: bool = False, is_mantra: bool = False) -> _Signs:
    is_one_stanza, last = True, lines[-1]
    for line in lines:
        is_vedic = is_vedic or line.is_accented or line.is_vedic
        is_one_stanza = is_one_stanza and (line.ending < Ending.DOUBLE_DANDA or line is last)
    return _Signs(Stop.after(last), is_vedic, is_mantra, is_one_stanza)


def recognise(lines: Sequence[Line], is_vedic: bool = False, is_mantra: bool = False) -> Finding:
    """`is_vedic` says that the lines are Vedic. `is_mantra` only hints at it: oṃ or the like stands around them."""
    return _recognise(letters_of(lines), _signs(lines, is_vedic, is_mantra))


def recognise_whole(lines: Sequence[Line], plain: bool) -> Finding:
    """The lines as one whole verse or nothing. With `plain`, only as faultless classical verse: far quicker."""
    letters = letters_of(lines)
    finding = whole_verse(letters, plain)
    if finding.fit and (song := _song_before_a_rarity(letters, finding.fit)):
        return song
    return finding if plain else _whole_of_any_kind(letters, _signs(lines))


def may_have_a_refrain(lines: Sequence[Line]) -> bool:
    """A quick test, with no search for faults: the lines are a faultless verse or have the feet of a song."""
    letters = letters_of(lines)
    return whole_verse(letters, True).is_whole or _as_song(profile_of(letters)) is not None


def recognise_as(metre: Metre, lines: Sequence[Line]) -> Finding:
    """The text read against a pinned metre, however badly it fits."""
    letters, signs = letters_of(lines), _signs(lines)
    profile = profile_of(letters)
    if metre.family is Family.SONG and (fit := song_fit(profile, [metre])):
        return Finding("verse", fit)
    held = hold_to(metre, letters, signs.stop)
    if metre.family is not Family.VEDIC and not (metre.family is Family.EPIC and signs.is_vedic):
        return held
    fit = vedic_fit(profile, 0.0, inf, metres=[metre]) if held.slips or held.is_whole else None
    return Finding("verse", fit, is_vedic=True) if fit else held


@lru_cache(maxsize=1024)
def _whole_of_any_kind(letters: tuple[str, ...], signs: _Signs) -> Finding:
    classical, profile = whole_verse(letters, False), profile_of(letters)
    if signs.is_vedic:
        other = _as_vedic(profile, costs.VEDIC_MARKED, MARGIN)
    else:
        other = _as_song(profile) if signs.is_one_stanza else None
    return other if other and other.saving > classical.saving else classical


@lru_cache(maxsize=2048)
def _recognise(letters: tuple[str, ...], signs: _Signs) -> Finding:
    classical = identify(letters, signs.stop)
    fit = classical.fit
    if fit and not signs.is_vedic:
        if song := _song_before_a_rarity(letters, fit):
            return song
        if classical.is_whole and not fit.slips and fit.metre.family is not Family.VEDIC:
            return classical  # the usual case
    profile = profile_of(letters)
    if profile.size > LONGEST_VERSE:
        return classical
    if signs.is_vedic:
        return _marked_vedic(profile, classical, signs.stop)
    if fit and fit.slips and fit.slips == excused(fit, epic_liberties(fit, profile)):
        return classical
    if fit and fit.slips and _is_too_weak_to_fault(fit, classical.saving, profile):
        classical = Finding("prose", others=(fit,) if fit.target.is_whole else ())
    if classical.kind == "unfinished" and not classical.slips:
        closed_after = fit.target.padas if fit and signs.stop is Stop.CLOSE else 0
        if fit and closed_after == 1 and fit.metre.family in (Family.SHLOKA, Family.VEDIC):
            return Finding("fragment")  # a sūtra of eight syllables often has a śloka's close by chance
        if closed_after != 3:  # three pādas may be a gāyatrī
            return classical
    return _verse(profile, unnamed_fit(profile), MARGIN) or _best_kind(profile, classical, signs)


def _is_too_weak_to_fault(fit: Fit, saving: float, profile: Profile) -> bool:
    """Whether the likelier cause of the slips is that the text is not in this metre at all."""
    if not fit.target.is_whole and fit.slips > _MOST_SLIPS_IN_PART:
        return saving < _BEYOND_RIVALS
    if fit.metre.frequency in FAMILIAR or saving >= _BEYOND_RIVALS:
        return False
    ends = {piece.end for piece in fit.pieces if piece.step.ends_pada}
    breaks_a_pada = any(profile.gaps[at] == NEW_LINE[0] and at not in ends for at in range(1, profile.size))
    return breaks_a_pada or saving < _SURE_RARITY or fit.metre.frequency is Frequency.THEORETICAL


def _verse(profile: Profile, fit: Fit | None, margin: float, is_vedic: bool = False) -> Finding | None:
    if fit is None or profile.prose_bits - fit.bits < margin:
        return None
    return Finding("verse" if fit.target.is_whole else "unfinished", fit, (), profile.prose_bits - fit.bits, is_vedic)


def _as_vedic(profile: Profile, prior: float, margin: float, in_part: bool = False) -> Finding | None:
    if profile.size < _SHORTEST_VEDIC:
        return None
    return _verse(profile, vedic_fit(profile, prior, profile.prose_bits - margin, in_part), margin, is_vedic=True)


def _as_song(profile: Profile) -> Finding | None:
    return _verse(profile, song_fit(profile), _SURE_SONG)


def _song_before_a_rarity(letters: tuple[str, ...], fit: Fit) -> Finding | None:
    """Among so many patterns, a rare one may fit a song's rhymed couplet. Four like pādas are no such accident."""
    if fit.metre.frequency in FAMILIAR or (fit.target.is_whole and fit.metre.family is not Family.ARDHASAMA):
        return None
    profile = profile_of(letters)
    song = _as_song(profile) if is_rhymed(profile) else None
    return song._replace(others=(fit,)) if song and song.fit and not irregularities(song.fit) else None


def _as_set_out(profile: Profile, stop: Stop) -> Finding | None:
    """A Vedic verse is printed in two halves and closed with a double daṇḍa. One open line is likelier prose."""
    is_in_halves = stop is Stop.CLOSE and len(profile.lines) == 2
    found = _as_vedic(profile, costs.VEDIC_MARKED, -costs.VEDIC_LAYOUT if is_in_halves else 0, in_part=True)
    is_one_run = stop is not Stop.CLOSE and len(profile.lines) == 1
    return None if found and found.is_whole and is_one_run and found.saving < costs.VEDIC_LAYOUT else found


def _marked_vedic(profile: Profile, classical: Finding, stop: Stop) -> Finding:
    """Some books put accents on a classical verse too, so a strict pattern, kept without fault, is believed."""
    fit = classical.fit
    is_strict = fit is not None and bool(fit.metre.patterns) and fit.metre.frequency in FAMILIAR
    if is_strict and classical.is_whole and not classical.slips:
        return classical
    if found := _as_set_out(profile, stop):
        return found
    if fit and stop is Stop.OPEN and not fit.slips and fit.metre.family in (Family.VEDIC, Family.EPIC):
        return classical._replace(others=(), is_vedic=True)
    is_short = classical.kind == "fragment" or profile.size < _SHORTEST_VEDIC
    return Finding("fragment" if is_short else "prose", is_vedic=True)


def _best_kind(profile: Profile, classical: Finding, signs: _Signs) -> Finding:
    """For a text that is prose or faulty by the classical rules, or that only a count of syllables fits."""
    fit = classical.fit
    if fit and fit.metre.family is Family.VEDIC and not fit.slips:
        return _as_vedic(profile, costs.VEDIC_HINTED, 0.0) or classical._replace(is_vedic=True)
    if vedic := _vedic_outright(profile, classical):
        return vedic
    rivals = [(classical.saving, classical)]
    if signs.is_one_stanza:
        rivals += _song_rival(profile, classical)
    if classical.saving < _BEYOND_RIVALS:
        rivals += _vedic_rival(profile, classical, signs.is_mantra)
    best = max(rivals, key=lambda rival: rival[0])[1]
    is_other_metre = fit is not None and best.fit is not None and best.fit.metre is not fit.metre
    return best._replace(others=(fit,)) if fit and is_other_metre else best


def _vedic_outright(profile: Profile, classical: Finding) -> Finding | None:
    """A Vedic count knows no faults. Nor does a near śloka or triṣṭubh whose words are the Veda's."""
    fit = classical.fit
    if fit is None:
        return _as_vedic(profile, costs.VEDIC_MARKED, 0.0) if evidence(profile) > costs.VEDIC_AGAINST_PROSE else None
    is_old = fit.metre.family in (Family.SHLOKA, Family.EPIC) and outweighs(profile, fit.slips)
    if fit.slips and fit.target.is_whole and (is_old or fit.metre.family is Family.VEDIC):
        # The classical fit has shown that this is verse, so the Vedic one need not beat prose again.
        return _as_vedic(profile, costs.VEDIC_MARKED, -costs.SLIP)
    return None


def _song_rival(profile: Profile, classical: Finding) -> list[tuple[float, Finding]]:
    """A verse is not faulted if it is a faultless song, as when a hymn has two lights for its metre's heavy."""
    faulty = classical.fit
    is_same_beat = faulty is not None and keeps_the_beat_of(faulty, profile)
    rhymes = faulty is not None and is_rhymed(profile)
    song = _as_song(profile) if is_same_beat or rhymes or classical.saving < _BEYOND_RIVALS else None
    if song is None or song.fit is None:
        return []
    if faulty and irregularities(song.fit):
        return [(song.saving - CLOSE, song)]
    return [(inf if is_same_beat or (rhymes and has_equal_lines(song.fit)) else song.saving, song)]


def _vedic_rival(profile: Profile, classical: Finding, is_mantra: bool) -> list[tuple[float, Finding]]:
    faulty = classical.fit
    is_archaic = outweighs(profile, 1) if faulty and faulty.slips == 1 else evidence(profile) > 0
    if faulty and faulty.metre.family in (Family.SAMA, Family.UPAJATI) and not is_archaic:
        return []  # with no sign of the Veda, so near a strict pattern is no accident
    may_be_favoured = is_archaic or is_mantra or (faulty is not None and faulty.metre.family is Family.EPIC)
    # A reading that saves less than this cannot win, and knowing so cuts the search short.
    margin = max(MARGIN, classical.saving - (costs.VEDIC_BEFORE_A_FAULT if may_be_favoured else 0))
    vedic = _as_vedic(profile, costs.VEDIC_HINTED if is_archaic or is_mantra else costs.VEDIC_UNMARKED, margin)
    if vedic is None or vedic.fit is None:
        return []
    merit = vedic.saving - costs.MISCOUNT_UNMARKED * miscounts(profile, vedic.fit)
    # Hymns of every age open with oṃ, so that alone does not excuse a missing syllable.
    is_hinted = is_archaic or (is_mantra and profile.size == sum(vedic.fit.metre.pada_lengths))
    if faulty is not None and (is_hinted or faulty.metre.family is Family.EPIC):
        merit += costs.VEDIC_BEFORE_A_FAULT
    return [(merit, vedic)]
