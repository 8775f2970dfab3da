"""A heading or a verse as the boxes of its form. The page merges them with its own when another tab has saved first."""

import json

from phonology.handouts import Options
from phonology.models import Entry, Handout


def stored_copy(part: Entry | Handout) -> str:
    """As JSON, for static/js/handouts/boxes.js."""
    boxes = part.item.texts if isinstance(part, Entry) else _heading(part)
    copy = {"revision": part.revision, "boxes": boxes, "isRemoved": part.deleted_at is not None}
    return json.dumps(copy, ensure_ascii=False)


def _heading(handout: Handout) -> dict[str, str]:
    options = Options.parse(handout.options)
    return {
        "title": handout.title,
        "instructions": handout.instructions,
        "scripts": " ".join(options.scripts),
        "paper": options.paper,
        "stress": options.stress,
        **{f"layer-{name}": str(mode) for name, mode in options.layers.items()},
    }
