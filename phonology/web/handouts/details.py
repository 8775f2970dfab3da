"""The builder's form for a handout's heading, scripts, preset and layers."""

import json
from typing import Any

from django.http import QueryDict

from phonology.handouts import LAYERS, MAX_SCRIPTS, PAPERS, PRESETS, Options, clean, missing_font_message
from phonology.speech import STRESS_RULES


def details_context(options: Options) -> dict[str, Any]:
    return {
        "options": options,
        "script_menus": (*options.scripts, *[""] * MAX_SCRIPTS)[:MAX_SCRIPTS],
        "presets": [(name, preset, json.dumps(preset.layers)) for name, preset in PRESETS.items()],
        "preset": PRESETS.get(options.preset),
        "layers": [(name, layer, options.layers[name]) for name, layer in LAYERS.items()],
        "font_problem": missing_font_message(options.scripts),
        "papers": PAPERS.items(),
        "stress_rules": STRESS_RULES.items(),
    }


def details_values(posted: QueryDict) -> dict[str, object]:
    options = {name: posted[name] for name in ("paper", "stress") if name in posted}
    layers: dict[str, object] = {name: posted[f"layer-{name}"] for name in LAYERS if f"layer-{name}" in posted}
    if preset := PRESETS.get(posted.get("preset", "")):
        layers.update(preset.layers)
    scripts = [script for script in posted.getlist("scripts") if script]
    return {
        "title": clean("title", posted.get("title", "")),
        "instructions": clean("instructions", posted.get("instructions", "")),
        "options": Options.parse({**options, "layers": layers, "scripts": scripts}).as_json(),
    }
