"""What the player's script needs to follow a track: where each syllable stands, and when it is heard."""

import json
from collections.abc import Sequence

from phonology.chant import Score, Span, Step, turns
from phonology.metre import Frame, Verse
from phonology.web.http import Json


def heard_in(score: Score) -> list[Span]:
    """A syllable is lit from its first consonant."""
    first_sounds: dict[int, float] = {}
    for segment in score.segments[1:]:
        first_sounds.setdefault(segment.syllable, segment.start)
    return [Span(first_sounds[place], syllable.end) for place, syllable in enumerate(score.timeline)]


def cue_sheet(verses: Sequence[Verse], first: int, steps: Sequence[Step], heard: Sequence[Span], lead: float) -> str:
    """JSON for the `steps` played from syllable `first`. With a `lead`, each pāda is cued again for the student."""
    cues: list[Json] = []
    for turn in turns(steps):
        cues += [_cue(first + place, heard[place]) for place in turn]
        if lead:
            delay = heard[turn[-1]].end - heard[turn[0]].start + lead
            cues += [_cue(first + place, heard[place], delay) | {"turn": True} for place in turn]
    return json.dumps({"syllables": _places(verses), "cues": cues})


def as_recorded(verses: Sequence[Verse], heard: Sequence[Span]) -> str:
    """The same for a whole recording. One with no times has no syllables to step through either."""
    cues = [_cue(place, span) for place, span in enumerate(heard)]
    return json.dumps({"syllables": _places(verses) if heard else [], "cues": cues}, ensure_ascii=False)


def _cue(syllable: int, span: Span, delay: float = 0) -> Json:
    return {"syllable": syllable, "start": round(span.start + delay, 3), "end": round(span.end + delay, 3)}


def _places(verses: Sequence[Verse]) -> list[Json]:
    """The word and pāda of each syllable, by which the player steps through the verse. A frame steps as a pāda."""
    places = []
    word = padas = 0
    for number, part in enumerate((part for verse in verses for part in verse.in_order), 1):
        if not isinstance(part, Frame):
            padas += 1
        name = part.role.capitalize() if isinstance(part, Frame) else f"Pāda {padas}"
        for syllable in part.syllables:
            places.append({"word": word, "pada": number, "name": name})
            if syllable.ends_word:
                word += 1
    return places
