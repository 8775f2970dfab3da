"""Lists what the code offers to other programs, one item a line: names, arguments, flags, routes and JSON fields.

A release's list is made by running this file in a checkout of that release:

    python path/to/surface.py > path/to/released/COMMIT/surface.txt
"""

import base64
import dataclasses
import importlib
import inspect
import json
import os
import sys

PACKAGES = (
    *("chant", "handouts", "konkani", "lexicon", "meanings", "metre", "plain", "practice", "sandhi", "speech"),
    *("text", "transcription", "words"),
)
MODULES = ("analysis", "errors", "files", "home", "library", "limits", "printout", "report", "tables", "yati")
SAMPLES = (
    "Verse 1\nvande gurūṇāṃ caraṇāravinde\nsandarśitasvātmasukhāvabodhe |\n"
    "janasya ye jāṅgalikāyamāne\nsaṃsārahālāhalamohaśāntyai ||",
    "kaścitkāntāvirahaguruṇā svādhikārātpramattaḥ śāpenāstaṃgamitamahimā varṣabhogyeṇa bhartuḥ |\n"
    "yakṣaścakre janakatanayāsnānapuṇyodakeṣu snigdhacchāyātaruṣu vasatiṃ rāmagiryāśrāmeṣu ||",
)


def arguments(name, function):
    """Each with its position, and one line for how many a caller must give."""
    parameters = list(inspect.signature(function).parameters.values())
    for position, parameter in enumerate(parameters):
        place = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else position
        yield f"argument {name} {place} {parameter.name}"
    required = sum(each.default is each.empty and each.kind < each.VAR_POSITIONAL for each in parameters)
    yield from (f"call {name} with {count}" for count in range(required, len(parameters) + 1))


def members(name, kind):
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    fields = fields or getattr(kind, "_fields", ())
    own = {member for base in kind.__mro__ if base.__module__.startswith("phonology") for member in vars(base)}
    own |= {*fields, *getattr(kind, "__members__", ())}
    yield from (f"name {name}.{member}" for member in own if not member.startswith("_"))
    if fields:
        yield from arguments(name, kind)
    for member in own:
        if not member.startswith("_") and inspect.isroutine(method := getattr(kind, member, None)) and callable(method):
            yield from arguments(f"{name}.{member}", method)


def python_names():
    for short in (*PACKAGES, *MODULES):
        module = importlib.import_module(f"phonology.{short}")
        defined = (name for name, value in vars(module).items() if getattr(value, "__module__", "").startswith("phon"))
        for name in getattr(module, "__all__", None) or [name for name in defined if not name.startswith("_")]:
            value, full = getattr(module, name), f"{module.__name__}.{name}"
            if RECORDING and short in MODULES and value.__module__ != module.__name__:
                continue  # imported for the module's own use; a later release may offer a name in this way
            yield f"name {full}"
            if inspect.isclass(value):
                yield from members(full, value)
            elif inspect.isfunction(inspect.unwrap(value)) and not hasattr(value, "__origin__"):
                yield from arguments(full, value)


def flags():
    from django.core.management import get_commands, load_command_class

    for name, app in get_commands().items():
        if app == "phonology":
            parser = load_command_class(app, name).create_parser("uccara", name)
            for action in parser._actions:
                flag = action.option_strings or ["positional"]
                yield from (f"flag {name} {each}" for each in flag)
                yield from (f"flag {name} {flag[-1]} {choice}" for choice in action.choices or ())


def routes():
    from phonology.web.urls import urlpatterns

    return (f"route /{pattern.pattern}" for pattern in urlpatterns if not str(pattern.pattern).startswith("^"))


def json_fields(path, value):
    if isinstance(value, dict):
        for name, inner in value.items():
            if name != "features":  # its keys depend on the word
                yield from json_fields(f"{path}.{name}", inner)
    elif isinstance(value, list):
        yield f"field {path} list"
        for inner in value:
            yield from json_fields(path + "[]", inner)
    elif value is not None:
        yield f"field {path} {'number' if type(value) in (int, float) else type(value).__name__}"


def api():
    from django.test import Client

    client = Client(headers={"Host": "localhost"})

    def post(name, **body):
        return client.post(f"/api/v1/{name}", json.dumps(body), content_type="application/json").json()

    chant = post("chant", text=SAMPLES[0], format="flac")
    recording = base64.b64encode(client.get(chant["audio_url"]).getvalue()).decode()
    replies = [
        *(("analyse", post("analyse", text=text)) for text in SAMPLES),
        ("split", post("split", text="ihehi tacchrutvā")),
        ("join", post("join", words=["namaḥ", "śivāya"])),
        ("word", post("word", form="karoti")),
        ("chant", chant),
        ("practice", post("practice", text=SAMPLES[0], audio=recording)),
        ("konkani", post("konkani", text="150 रुपया")),
        ("konkani/150", client.get("/api/v1/konkani/150").json()),
    ]
    for name, reply in replies:
        yield from json_fields(name, reply)


def surface():
    return {*python_names(), *flags(), *routes(), *api()}


RECORDING = __name__ == "__main__"
if RECORDING:
    import django

    sys.path.insert(0, ".")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    print(*sorted(surface()), sep="\n")
