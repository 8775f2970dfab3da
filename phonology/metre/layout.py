"""What a fit says about each pāda: its variety, gaṇas and caesuras, and the weights that come next."""

from collections.abc import Sequence
from functools import cache

from phonology.metre.catalogue import catalogue
from phonology.metre.differences import differences
from phonology.metre.faults import template_of
from phonology.metre.forms import Step, targets
from phonology.metre.model import MATRA_FAMILIES, Family, Metre, Pada
from phonology.metre.notation import Gana, common_pattern, ganas_of, matras
from phonology.metre.parts import agrees
from phonology.metre.search import Fit, Piece
from phonology.speech import EITHER, Syllable

_LIKELY = 3.0  # bits behind the best reading; less likely ones have no say in what comes next


@cache
def _by_patterns() -> dict[tuple[str, ...], Metre]:
    """Sama metres and named mixtures; of two with one pattern, the commoner."""
    return {metre.patterns: metre for metre in reversed(catalogue()) if metre.family in (Family.SAMA, Family.UPAJATI)}


def pure_metre(fit: Fit) -> Metre:
    """An upajāti whose pādas are all alike is the plain metre of those pādas."""
    if fit.metre.family is not Family.UPAJATI or fit.target.is_open:
        return fit.metre
    first, *others = {piece.shape.pattern for piece in fit.pieces}
    return fit.metre if others else _by_patterns()[(first,)]


def mixture_name(fit: Fit) -> str | None:
    if fit.metre.family is not Family.UPAJATI or not fit.target.is_whole or fit.metre.mixture:
        return None
    mixture = _by_patterns().get(tuple(piece.shape.pattern for piece in fit.pieces))
    return mixture.name if mixture else None


def _variety(metre: Metre, pieces: Sequence[Piece], syllables: Sequence[Syllable], pattern: str) -> str | None:
    if metre.family is Family.UPAJATI:
        return _by_patterns()[(pattern,)].name
    if metre.family is Family.SONG:
        return f"{matras(pattern)} mātrās"
    if metre.patterns or any(piece.slips or piece.is_begun for piece in pieces):
        return None
    if variety := next((piece.shape.variety for piece in pieces if piece.shape.variety), None):
        return variety
    if metre.family is Family.EPIC and (classical := _by_patterns().get((_as_fixed(syllables),))):
        return classical.name if len(classical.sources) > 2 else None
    return None


def _as_fixed(syllables: Sequence[Syllable]) -> str:
    return "".join(syllable.weight for syllable in syllables[:-1]) + "G"


def _ganas(metre: Metre, pieces: Sequence[Piece], pattern: str, size: int) -> tuple[Gana, ...]:
    if metre.family in MATRA_FAMILIES:
        if any(piece.slips for piece in pieces):
            return ()
        return tuple(Gana(str(matras(piece.shape.pattern)), piece.end - piece.start) for piece in pieces)
    if not metre.patterns and metre.family is not Family.UPAJATI:
        return ()
    if size == len(pattern):
        return ganas_of(pattern)
    if pieces[-1].slips or not pieces[-1].is_begun:
        return ()
    ganas, left = [], size
    for gana in ganas_of(pattern):
        if left > 0:
            ganas.append(gana if gana.length <= left else Gana(gana.name, left))
        left -= gana.length
    return tuple(ganas)


def _placed(caesuras: tuple[int, ...], pieces: Sequence[Piece], weights: str) -> tuple[int, ...]:
    """The caesuras moved with the syllables around them; one that falls in a faulty stretch is left out."""
    if not caesuras or not (pieces[-1].slips or pieces[-1].is_begun):
        return caesuras
    gaps = [found for found in differences(weights, template_of(pieces)) if found.surplus]
    placed = []
    for after in caesuras:
        for found in gaps:
            if after >= found.start + len(found.wanted) + found.slack:
                after += found.surplus
            elif after > found.start:
                break
        else:
            if 0 < after < len(weights) + pieces[-1].is_begun:
                placed.append(after)
    return tuple(placed)


def lay_out(metre: Metre, pieces: Sequence[Piece], syllables: tuple[Syllable, ...], ends_breath: bool) -> Pada:
    weights = "".join([syllable.reason.weight for syllable in syllables])
    if metre.patterns and not metre.mixture and not (pieces[0].slips or pieces[0].is_begun):  # the usual case
        kind = pieces[0].step.pada % len(metre.patterns)
        caesuras, ganas = (metre.caesuras[kind], metre.optional_caesuras[kind]), ganas_of(metre.patterns[kind])
        return Pada(syllables, weights, None, *caesuras, ganas, ends_breath)
    pattern = "".join([piece.shape.pattern for piece in pieces])
    own = _by_patterns()[(pattern,)] if metre.family is Family.UPAJATI else metre
    index = pieces[0].step.pada % len(own.patterns) if own.patterns else None
    return Pada(
        syllables=syllables,
        pattern=weights,
        variety=_variety(metre, pieces, syllables, pattern),
        caesuras=() if index is None else _placed(own.caesuras[index], pieces, weights),
        optional_caesuras=() if index is None else _placed(own.optional_caesuras[index], pieces, weights),
        ganas=_ganas(metre, pieces, pattern, len(syllables)),
        ends_breath=ends_breath,
    )


def _ahead(fit: Fit, weights: str) -> str:
    """To the end of the pāda in hand, or of the next; in a metre of mātrās, to the end of the foot."""
    last = fit.pieces[-1]
    steps: Sequence[Step] = fit.target.steps if fit.target.is_open else targets(fit.metre)[0].steps
    following = (
        steps[len(fit.pieces) :] if fit.target.is_open else [step for step in steps if step.pada > last.step.pada]
    )
    if last.is_begun:
        step, typed = last.step, weights[last.start :] if weights else last.shape.pattern[: last.end - last.start]
    elif following:
        step, typed, following = following[0], "", following[1:]
    else:
        return ""
    shapes = [shape for shape in step.part.shapes if all(map(agrees, typed, shape.pattern))] or [last.shape]
    if fit.metre.family is Family.SHLOKA:  # the pathyā, unless a vipulā is begun
        shapes = [shape for shape in shapes if shape.variety == shapes[0].variety]
    ahead = common_pattern([shape.pattern[len(typed) :] for shape in shapes if len(shape.pattern) > len(typed)])
    if fit.metre.family not in MATRA_FAMILIES:
        ahead += "".join(later.part.shapes[0].pattern for later in following if later.pada == step.pada)
    return ahead


def next_weights(fits: Sequence[Fit], weights: str = "") -> str:
    """What the likely readings agree must come next."""
    likely = [fit for fit in fits if fit.bits - fits[0].bits <= _LIKELY]
    ahead = common_pattern([weights_ahead for fit in likely if (weights_ahead := _ahead(fit, weights))])
    return ahead if ahead.strip(EITHER) or len(likely) == 1 else ""
