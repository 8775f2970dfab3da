"""Turns lines into a Verse: identifies the metre, cuts the pādas and ties each remark to the text."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, chain, groupby

from phonology.metre.archaisms import evidence
from phonology.metre.catalogue import get_metre
from phonology.metre.faults import Remark, licences, pada_faults
from phonology.metre.frames import Outside, divide
from phonology.metre.identify import Finding, Stop
from phonology.metre.layout import lay_out, mixture_name, next_weights, pure_metre
from phonology.metre.liberties import epic_liberties, vedic_liberties, with_older_usage
from phonology.metre.litany import names_in
from phonology.metre.matra_faults import matra_fault
from phonology.metre.model import ANY_VEDIC, MATRA_FAMILIES, Family, Fault, Frame, Metre, Pada, Verse
from phonology.metre.parts import LICENSED
from phonology.metre.profile import gaps_in, profile_of
from phonology.metre.queries import queries
from phonology.metre.recognise import letters_of, recognise_as
from phonology.metre.seams import cut_at_seam, divided
from phonology.metre.search import Fit, Piece
from phonology.metre.songs import foot_matras, irregularities, song_fit
from phonology.metre.unnamed import UNNAMED
from phonology.speech import Syllable, divide_at, syllabify
from phonology.text import Line, Sound


def _by_pada(pieces: Iterable[Piece]) -> list[list[Piece]]:
    return [list(run) for _, run in groupby(pieces, key=lambda piece: piece.step.pada)]


def _padas(lines: Sequence[Line], fit: Fit, varieties: Mapping[int, str | None]) -> Iterator[Pada]:
    """A half-verse is one breath, unless a daṇḍa is typed between its pādas."""
    line_ends = list(accumulate(len(gaps_in(line.letters)) for line in lines))
    dandas = {end for end, line in zip(line_ends, lines, strict=True) if Stop.after(line) is not Stop.OPEN}
    broken = {offset + piece[0][1] for line in lines for offset, piece in line.pieces[1:]}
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
        cut = len(sounds) if read == last.end else cut_at_seam(sounds, last.end - start, broken)
        syllables, sounds = syllabify(sounds[:cut]), sounds[cut:]
        padas = []
        for own in breath:
            if own[-1].end > own[0].start:
                pada = lay_out(fit.metre, own, syllables[own[0].start - start : own[-1].end - start], own is pieces)
                variety = varieties.get(own[0].step.pada)
                # A pāda that leaves its metre's pattern is not held to that pattern's feet or pauses.
                padas.append(
                    Pada(pada.syllables, pada.pattern, variety, ends_breath=own is pieces) if variety else pada
                )
        yield from _divided_at_seams(padas, syllables, broken)
        breath = []


def _divided_at_seams(padas: list[Pada], syllables: tuple[Syllable, ...], broken: Collection[int]) -> list[Pada]:
    """The pādas of one breath, with the consonants at each yati and each pāda's end given to the right word."""
    pauses, start, spans = [], 0, []
    for pada in padas:
        end = start + len(pada.syllables)
        pauses += [*[start + after for after in pada.caesuras], end]
        spans.append(slice(start, end))
        start = end
    anew = divided(syllables, pauses, broken)
    if anew is syllables:
        return padas
    return [replace(pada, syllables=anew[span]) for pada, span in zip(padas, spans, strict=True)]


def _parted_after_vowel(padas: tuple[Pada, ...], index: int) -> tuple[Pada, ...]:
    """Where a pāda shares its first vowel with the one before, all the consonants after that vowel are its own."""
    first, second = padas[index - 1 : index + 1]
    if first.ends_breath:
        return padas
    left, right = divide_at(first.syllables[-1], second.syllables[0], 0)
    first = replace(first, syllables=(*first.syllables[:-1], left))
    return (*padas[: index - 1], first, replace(second, syllables=(right, *second.syllables[1:])), *padas[index + 1 :])


def _plain_padas(lines: Sequence[Line]) -> tuple[Pada, ...]:
    spoken = filter(None, (syllabify(line.sounds) for line in lines))
    return tuple(Pada(syllables, "".join(syllable.weight for syllable in syllables)) for syllables in spoken)


def _faults(fit: Fit, weights: str, excused: Collection[int]) -> Iterator[Remark]:
    family = fit.metre.family
    padas_a_run = 2 if family is Family.ARYA else 1
    for number, run in groupby(fit.pieces, key=lambda piece: piece.step.pada // padas_a_run):
        pieces = list(run)
        if number in excused or not any(piece.slips for piece in pieces):
            continue
        if family is Family.ARYA:
            yield matra_fault(f"The {('first', 'second')[number]} half", pieces, weights)
        elif family in MATRA_FAMILIES:
            yield matra_fault(f"Pāda {number + 1}", pieces, weights)
        else:
            yield from pada_faults(family, pieces, weights)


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
        is_vedic=finding.is_vedic,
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
    metre = get_metre(pinned) if pinned and pinned != ANY_VEDIC else None
    if not any(gaps_in(line.letters) for line in lines):
        return Verse("fragment", (), lines[0].start, lines[-1].end)
    if metre is None and (names := names_in(lines)):
        return Verse("prose", _plain_padas(names), lines[0].start, lines[-1].end, is_litany=True)
    body, outside, finding = divide(lines, is_pinned=metre is not None, is_vedic=pinned == ANY_VEDIC)
    if metre:
        finding = recognise_as(metre, body)
    verse = _with_fit(body, finding, finding.fit, metre) if finding.fit else _without_fit(body, finding, metre)
    if verse.faults and any(line.is_damaged for line in lines):
        verse = replace(verse, faults=())  # they would be the copy's, and not the poet's
    if metre is None and (asked := queries(verse)):
        verse = replace(verse, queries=asked)
    if not outside:
        return verse
    return replace(verse, start=lines[0].start, end=lines[-1].end, frames=_frames(outside, verse.padas))


def _frames(outside: Iterable[Outside], padas: Sequence[Pada]) -> tuple[Frame, ...]:
    frames = []
    for line, role in sorted(outside, key=lambda one: one.line.start):
        before = sum(pada.syllables[0].vowel.start < line.start for pada in padas)
        frames += [Frame(part.syllables, part.pattern, role=role, before=before) for part in _plain_padas([line])]
    return tuple(frames)


def _with_fit(lines: Sequence[Line], finding: Finding, fit: Fit, pinned: Metre | None) -> Verse:
    profile = profile_of(letters_of(lines))
    weights = profile.weights_so_far if fit.target.is_open else profile.weights
    is_unfinished = finding.kind == "unfinished" and (fit.target.is_open or Stop.after(lines[-1]) is not Stop.CLOSE)
    liberties = []
    if finding.is_vedic:
        liberties = list(vedic_liberties(fit, profile))
    elif fit.slips:
        liberties = epic_liberties(fit, profile)
        if pinned and fit.metre.family is not Family.SHLOKA:
            liberties = []  # whoever pins upajāti means the classical one
    varieties = {liberty.pada: liberty.variety for liberty in liberties}
    faults = list(_faults(fit, weights, varieties)) if fit.slips else []
    if faults and not pinned:
        faults = with_older_usage(faults, fit, weights, evidence(profile) > 0)
    if finding.kind == "unfinished" and not is_unfinished:
        faults += _missing_pada(fit)
    padas = tuple(_padas(lines, fit, varieties))
    for pada in (liberty.pada for liberty in liberties if liberty.shares_a_vowel):
        padas = _parted_after_vowel(padas, pada)
    licensed = list(_licences(fit, weights))
    counted_light = frozenset(index for _, stretch in licensed for index in stretch if weights[index] == LICENSED)
    unusual = irregularities(fit) if fit.metre.family is Family.SONG else [liberty.remark for liberty in liberties]
    if unusual:
        licensed = sorted(licensed + unusual, key=lambda remark: remark.syllables.start)
    named = pinned or pure_metre(fit)
    verse = Verse(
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
        next_weights=next_weights([fit, *finding.others], weights) if is_unfinished and not finding.is_vedic else "",
        variety=None if liberties else mixture_name(fit),
        foot_matras=foot_matras(named),
        is_vedic=finding.is_vedic or named.family is Family.VEDIC,
        counted_light=counted_light,
        has_liberties=bool(unusual),
    )
    return _unnamed(verse, lines, named.patterns[0]) if named.id == UNNAMED else verse


def _unnamed(verse: Verse, lines: Sequence[Line], pattern: str) -> Verse:
    """Four like pādas that the catalogue lacks. If they keep a song's beat, they are shown in its feet."""
    profile = profile_of(letters_of(lines))
    song = song_fit(profile)
    if song and song.target.padas == len(verse.padas) and song.bits < profile.prose_bits and not irregularities(song):
        verse = replace(verse, padas=tuple(_padas(lines, song, {})), foot_matras=foot_matras(song.metre))
    return replace(verse, metre=None, exact=False, shared_pattern=pattern)
