"""Names what an epic or Vedic poet was free to do, so that it is not shown as a fault."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from phonology.metre.differences import differences
from phonology.metre.faults import Remark, template_of
from phonology.metre.model import Family
from phonology.metre.notation import counted
from phonology.metre.parts import LICENSED
from phonology.metre.profile import Profile
from phonology.metre.restoring import Loss, explanation, lost_syllables
from phonology.metre.search import Fit, Piece
from phonology.metre.vedic import COUNT_NAMES, read_pada
from phonology.speech import HEAVY

# A śloka's pāda whose first syllable is resolved into two light ones, as in janamejaya.
_NINE_SYLLABLES = (re.compile("LLG(?:..LGG|.G(?:LLL|GL.)|LGGGG)."), re.compile("LLG(?:G.|LL)LGL."))
# An opening of four or five syllables, a break of three and the cadence; with one more at the end it is a jagatī's.
_FREE_TRISTUBH = re.compile(".G.G(?:.?(?:GL.|LL.)GLG.|(?:GL.|LL.)GLGL.|[GL]G[GL]GLG.)")
_TRISTUBH_METRE = re.compile(".G.G(?:GL.|LL.)GLG.")  # upajāti, śālinī, vātormī
_SA_VIPULA = re.compile(".(?!LL)...LLG")
_OLDER_USAGE = "Older verse allows this: in the Veda, an Upaniṣad or an epic it is no fault."


class Liberty(NamedTuple):
    pada: int  # from 0
    variety: str | None  # what to call the pāda
    remark: Remark
    shares_a_vowel: bool = False  # with the pāda before


def _nine_syllables(piece: Piece, weights: str) -> Iterator[Liberty]:
    pada = piece.step.pada
    if _NINE_SYLLABLES[pada % 2].fullmatch(weights[piece.start : piece.end]):
        message = f"Pāda {pada + 1} has nine syllables: its first two, both light, count as one, as the epics allow."
        yield Liberty(pada, "nine syllables", Remark(message, range(piece.start, piece.start + 2)))


def _free_tristubh(piece: Piece, weights: str, name: str) -> Iterator[Liberty]:
    own, pada = weights[piece.start : piece.end], piece.step.pada
    if _TRISTUBH_METRE.fullmatch(piece.shape.pattern) and _FREE_TRISTUBH.fullmatch(own):
        found = differences(own, template_of([piece]))
        message = (
            f"Pāda {pada + 1} departs from {name} here, as the free triṣṭubh of the epics and the Gītā may. "
            "In a classical poem it would be a fault."
        )
        stretch = range(piece.start + found[0].start, piece.start + found[-1].end + found[-1].slack)
        yield Liberty(pada, "free triṣṭubh", Remark(message, stretch))


def epic_liberties(fit: Fit, profile: Profile) -> list[Liberty]:
    """The pādas with a slip that the epics allow."""
    weights = profile.weights.replace(LICENSED, HEAVY)
    slipped = [piece for piece in fit.pieces if piece.slips and not piece.is_begun]
    if fit.metre.family is Family.SHLOKA:
        return [liberty for piece in slipped for liberty in _nine_syllables(piece, weights)]
    if fit.metre.family in (Family.SAMA, Family.UPAJATI):
        return [liberty for piece in slipped for liberty in _free_tristubh(piece, weights, fit.metre.name)]
    return []


def excused(fit: Fit, liberties: Sequence[Liberty]) -> int:
    """How many of the fit's slips the liberties account for."""
    padas = {liberty.pada for liberty in liberties}
    return sum(piece.slips for piece in fit.pieces if piece.step.pada in padas)


def with_older_usage(faults: Sequence[Remark], fit: Fit, weights: str, has_old_form: bool) -> list[Remark]:
    """The faults, the last of which says so if older verse allows them all. A typo looks the same, so they stay."""
    slipped = [piece for piece in fit.pieces if piece.slips]
    if not faults or not fit.target.is_whole or fit.metre.family not in (Family.SHLOKA, Family.EPIC):
        return list(faults)
    if fit.metre.family is Family.SHLOKA and not has_old_form:
        keeps_the_count = all(piece.end - piece.start == len(piece.shape.pattern) for piece in slipped)
        # One slip alone is likelier the typist's, unless it makes the epics' rare sa-vipulā, as in Gītā 2.46.
        is_sa_vipula = slipped[0].step.pada % 2 == 0 and _SA_VIPULA.match(weights, slipped[0].start)
        if not keeps_the_count or (len(slipped) == 1 and not is_sa_vipula):
            return list(faults)
    last = faults[-1]
    return [*faults[:-1], last._replace(message=f"{last.message} {_OLDER_USAGE}")]


def vedic_liberties(fit: Fit, profile: Profile) -> Iterator[Liberty]:
    """Each restored syllable, and each pāda that is short or long even so."""
    start = 0
    for piece in fit.pieces:
        if not piece.step.ends_pada or piece.is_begun:
            continue
        pada, end, length = piece.step.pada, piece.end, fit.metre.pada_lengths[piece.step.pada]
        _, restored, surplus, _ = read_pada(profile, start, end, length)
        count = f"Pāda {pada + 1} has {end - start} syllables as written, for {length}"
        choices = sum(lost.may_be_in(start, end) for lost in lost_syllables(profile))
        for lost in restored:
            hedge = "probably " if choices > len(restored) else ""
            tail = "and is counted again" if lost.loss is Loss.SHARED_VOWEL else "in the old metre"
            at = min(lost.before, end - 1)
            message = f"{count}: {hedge}{explanation(profile, lost)} {tail}. It is recited as written."
            yield Liberty(
                pada,
                COUNT_NAMES.get(surplus, f"{counted(len(restored), 'syllable')} restored"),
                Remark(message, range(at, at + 1)),
                lost.loss is Loss.SHARED_VOWEL,
            )
        if surplus in COUNT_NAMES:
            cause = " Often two vowels that sandhi has merged were once said apart." if surplus < 0 else ""
            yield Liberty(pada, COUNT_NAMES[surplus], Remark(f"{count}, as Vedic verse may.{cause}", range(start, end)))
        start = end
