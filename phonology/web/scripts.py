"""What "As typed" in the Script menu means."""

from django.http import HttpRequest

from phonology.analysis import read_text
from phonology.errors import InputError
from phonology.text import DEFAULT_SCRIPT, ROMAN_SCHEMES, ROMAN_SCRIPTS, SCRIPTS
from phonology.web.http import chosen_script, current_script

_ENOUGH = 300  # characters, to tell a script by


def script_of(scheme: str) -> str:
    """The script that answers a text typed in this scheme."""
    if scheme in SCRIPTS:
        return scheme
    return "iast" if scheme in ROMAN_SCHEMES else DEFAULT_SCRIPT


def script_for(request: HttpRequest, typed: str) -> str:
    """The visitor's chosen script; else that of this text; else, if it has no Sanskrit, the one last typed in."""
    if chosen := chosen_script(request):
        return chosen
    try:
        reading = read_text(typed[:_ENOUGH])
    except InputError:
        return current_script(request)
    return script_of(reading.scheme) if reading.lines else current_script(request)


def needs_roman_line(request: HttpRequest, script: str) -> bool:
    """A visitor who has chosen no script may not read the Indian one on show, and gets easy roman with it."""
    return script not in ROMAN_SCRIPTS and not chosen_script(request)
