"""What Play all chants beside the verses of a text: speakers' lines, and a chapter's opening and closing."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

from phonology.analysis import Passage
from phonology.errors import InputError
from phonology.handouts import Role, chanted_role
from phonology.text import Reading, Topic, read, to_script

_LONGEST = 600  # characters: a colophon has about 200


def chanted_asides(text: str, reading: Reading, found: Sequence[Passage]) -> list[dict[str, str]]:
    """For each verse, its "opening", "speaker" and "closing" in Devanagari, where it has them."""
    asides: list[dict[str, str]] = [{} for _ in found]
    starts = [passage.start for passage in found]
    for note in reading.notes if found else ():
        if note.topic not in (Topic.SPEAKER, Topic.HEADING) or note.end - note.start > _LONGEST:
            continue
        following = bisect_right(starts, note.start)
        scheme = found[min(following, len(found) - 1)].scheme
        part, said = _chanted(reading.excerpt(text, note.start, note.end), scheme, note.topic)
        place = following - 1 if part == "closing" else following
        is_within_a_verse = following > 0 and note.start < found[following - 1].lines[-1].start
        if part and 0 <= place < len(found) and not is_within_a_verse:
            asides[place][part] = f"{asides[place].get(part, '')} {said}".strip()
    return asides


@lru_cache(maxsize=256)
def _chanted(written: str, scheme: str, topic: Topic) -> tuple[str, str]:
    """Its part, which is empty for a heading that is not chanted, and its text."""
    try:
        said = to_script(" ".join(line.letters for line in read(written, scheme).lines), "devanagari")
        role = None if topic is Topic.SPEAKER else chanted_role(written, scheme)
    except InputError:
        return "", ""
    if topic is Topic.SPEAKER:
        return "speaker", said
    return {Role.OPENING: "opening", Role.CLOSING: "closing", None: ""}.get(role, ""), said
