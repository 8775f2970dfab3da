"""Turns lines into a Verse: identifies the metre, cuts the pādas and ties each remark to the text."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, chain, groupby

from phonology.metre.catalogue import get_metre
from phonology.metre.faults import Remark, epic_aside, licences, pada_faults
from phonology.metre.identify import Finding, Stop, hold_to, identify
from phonology.metre.layout import lay_out, mixture_name, next_weights, pure_metre
from phonology.metre.matra_faults import matra_fault
from phonology.metre.model import MATRA_FAMILIES, Family, Fault, Metre, Pada, Verse
from phonology.metre.parts import LICENSED
from phonology.metre.profile import gaps_in, profile_of
from phonology.metre.search import Fit, Piece
from phonology.speech import cut_after, syllabify
from phonology.text import Line, Sound


def _by_pada(pieces: Iterable[Piece]) -> list[list[Piece]]:
    return [list(run) for _, run in groupby(pieces, key=lambda piece: piece.step.pada)]


def _padas(lines: Sequence[Line], fit: Fit) -> Iterator[Pada]:
    """A half-verse is one breath, unless a daṇḍa is typed between its pādas."""
    line_ends = list(accumulate(len(gaps_in(line.letters)) for line in lines))
    dandas = {end for end, line in zip(line_ends, lines, strict=True) if Stop.after(line) is not Stop.OPEN}
    unread = zip(line_ends, lines, strict=True)
    sounds: tuple[Sound, ...] = ()
    read = 0
    breath: list[list[Piece]] = []
    for pieces in _by_pada(fit.pieces):
        breath.append(pieces)
        start, last = breath[0][0].start, pieces[-1]
        if not (last.step.ends_half or last.end in dandas or last is fit.pieces[-1]):
            continue
        while read < last.end:
            read, line = next(unread)
            sounds += line.sounds
        spoken, sounds = (sounds, ()) if read == last.end else cut_after(sounds, last.end - start)
        syllables = syllabify(spoken)
        for own in breath:
            if own[-1].end > own[0].start:
                yield lay_out(fit.metre, own, syllables[own[0].start - start : own[-1].end - start], own is pieces)
        breath = []


def _plain_padas(lines: Sequence[Line]) -> tuple[Pada, ...]:
    spoken = filter(None, (syllabify(line.sounds) for line in lines))
    return tuple(Pada(syllables, "".join(syllable.weight for syllable in syllables)) for syllables in spoken)


def _faults(fit: Fit, weights: str, is_pinned: bool) -> Iterator[Remark]:
    family = fit.metre.family
    padas_a_run = 2 if family is Family.ARYA else 1
    for number, run in groupby(fit.pieces, key=lambda piece: piece.step.pada // padas_a_run):
        pieces = list(run)
        if not any(piece.slips for piece in pieces):
            continue
        if family is Family.ARYA:
            yield matra_fault(f"The {('first', 'second')[number]} half", pieces, weights)
        elif family in MATRA_FAMILIES:
            yield matra_fault(f"Pāda {number + 1}", pieces, weights)
        else:
            aside = "" if is_pinned else epic_aside(pieces, weights)
            yield from (Remark(message + aside, stretch) for message, stretch in pada_faults(family, pieces, weights))


def _licences(fit: Fit, weights: str) -> Iterator[Remark]:
    pada_start = 0
    for piece in fit.pieces:
        if weights[piece.start : piece.end] != piece.shape.pattern:
            yield from licences(piece, weights, pada_start)
        if piece.step.ends_pada:
            pada_start = piece.end


def _tied(remarks: Sequence[Remark], padas: Sequence[Pada]) -> tuple[Fault, ...]:
    if not remarks:
        return ()
    syllables = list(chain.from_iterable([pada.syllables for pada in padas]))
    faults = []
    for message, stretch in remarks:
        first = min(stretch.start, len(syllables) - 1)
        last = min(max(stretch.stop - 1, first), len(syllables) - 1)
        faults.append(Fault(message, syllables[first].start, syllables[last].end, range(first, last + 1)))
    return tuple(faults)


def _without_fit(lines: Sequence[Line], finding: Finding, pinned: Metre | None) -> Verse:
    verse = Verse(
        kind=finding.kind,
        padas=_plain_padas(lines),
        start=lines[0].start,
        end=lines[-1].end,
        metre=pinned,
        alternatives=tuple(fit.metre for fit in finding.others),
        next_weights=next_weights(finding.others) if finding.kind == "unfinished" else "",
    )
    if pinned is None or not verse.syllables:
        return verse
    count = len(verse.syllables)
    remark = Remark(f"These {count} syllables are too many for one verse of {pinned.name}.", range(count))
    return replace(verse, faults=_tied([remark], verse.padas))


def _missing_pada(fit: Fit) -> Iterator[Remark]:
    """Half a verse or one pāda may be quoted alone; three are a verse with one lost."""
    if fit.target.padas == 3:
        yield Remark("A pāda is missing: the verse is closed after three.", range(fit.pieces[-1].end))


def scan(lines: Sequence[Line], pinned: str | None = None) -> Verse:
    """The lines of one verse, as `group_verses` gives them. `pinned` is the id of a metre to hold them to.

    >>> from phonology.text import read
    >>> verse = scan(read("kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ").lines)
    >>> verse.kind, verse.metre.name, verse.padas[0].caesuras
    ('unfinished', 'mandākrāntā', (4, 10))
    """
    letters, stop = tuple([line.letters for line in lines]), Stop.after(lines[-1])
    metre = get_metre(pinned) if pinned else None
    if not any(map(gaps_in, letters)):
        return Verse("fragment", (), lines[0].start, lines[-1].end)
    finding = hold_to(metre, letters, stop) if metre else identify(letters, stop)
    fit = finding.fit
    if fit is None:
        return _without_fit(lines, finding, metre)

    profile = profile_of(letters)
    weights = profile.weights_so_far if fit.target.is_open else profile.weights
    padas = tuple(_padas(lines, fit))
    is_unfinished = finding.kind == "unfinished" and (fit.target.is_open or stop is not Stop.CLOSE)
    faults = list(_faults(fit, weights, is_pinned=metre is not None)) if fit.slips else []
    if finding.kind == "unfinished" and not is_unfinished:
        faults += _missing_pada(fit)
    licensed = list(_licences(fit, weights))
    named = metre or pure_metre(fit)
    return Verse(
        kind="unfinished" if is_unfinished else "verse",
        padas=padas,
        start=lines[0].start,
        end=lines[-1].end,
        metre=named,
        exact=not faults,
        alternatives=tuple(
            other.metre
            for other in (fit, *finding.others)
            if other.metre is not named and (other is not fit or is_unfinished)
        ),
        faults=_tied(faults, padas),
        licences=_tied(licensed, padas),
        next_weights=next_weights([fit, *finding.others], weights) if is_unfinished else "",
        variety=mixture_name(fit),
        foot_matras=4 if named.family is Family.MATRA else 0,
        is_vedic=named.family is Family.VEDIC,
        counted_light=frozenset(
            index for licence in licensed for index in licence.syllables if weights[index] == LICENSED
        ),
    )
