"""Writes a chapter in the format of fixtures/works."""

from collections.abc import Iterable, Mapping
from pathlib import Path


def write_chapter(
    path: Path, credit: str, heading: Mapping[str, str], verses: Iterable[Mapping[str, str | int]]
) -> None:
    blocks = [f"# {credit}\n{_fields(heading)}", *(f"[[verse]]\n{_fields(verse)}" for verse in verses)]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(blocks), encoding="utf-8", newline="\n")


def _fields(fields: Mapping[str, str | int]) -> str:
    return "".join(f"{name} = {_value(value)}\n" for name, value in fields.items() if value)


def _value(value: str | int) -> str:
    if isinstance(value, int):
        return str(value)
    return f'"""\n{value}"""' if "\n" in value else f'"{value}"'
