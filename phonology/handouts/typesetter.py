"""Runs typst in a process of its own, since it frees its hundreds of megabytes only by exiting.

This file is also that process's script. It imports nothing of Uccāra's, so that it starts at once. typst itself
is imported only there, since its library would add 7 MB to every process.
"""

import io
import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

_TEMPLATE = Path(__file__).with_name("sheet.typ")
_Outcome = tuple[dict[str, Any], bytes]  # a report, and any file


class TypesettingError(RuntimeError):
    """typst refused the document. The text is its whole diagnostic, and `message` the cause alone."""

    def __init__(self, message: str, diagnostic: str) -> None:
        super().__init__(diagnostic)
        self.message = message


def typeset(job: str, font_sources: dict[str, Any], standard: str) -> tuple[bytes, list[int]]:
    """The PDF, and the page on which each verse begins."""
    report, data = _in_a_process(_compile, job, font_sources, standard)
    if "error" in report:
        raise TypesettingError(report["error"], report["diagnostic"])
    return data, report["starts"]


def draw(template: Path, job: str, font_sources: dict[str, Any]) -> tuple[list[bytes], list[dict[str, Any]]]:
    """Each page as a PNG with a pixel to a point, and the values that the template labels <mark>."""
    report, data = _in_a_process(_draw, str(template), job, font_sources)
    pictures = io.BytesIO(data)
    return [pictures.read(size) for size in report["sizes"]], report["marks"]


def installed_families(font_sources: dict[str, Any]) -> list[str]:
    return list(_in_a_process(_list_families, font_sources)[0]["families"])


def can_set(source: str, inputs: dict[str, str], font_sources: dict[str, Any], standard: str) -> bool:
    """Whether a small document compiles."""
    return "error" not in _in_a_process(_try, source, inputs, font_sources, standard)[0]


def _in_a_process(task: Callable[..., _Outcome], *arguments: object) -> _Outcome:
    order = json.dumps(arguments).encode()
    # -P keeps this folder's modules from shadowing the standard library's.
    command = [sys.executable, "-P", __file__, task.__name__]
    run = subprocess.run(command, input=order, capture_output=True, check=False)
    if run.returncode:
        raise RuntimeError(f"typst stopped with status {run.returncode}: {run.stderr.decode(errors='replace')}")
    line, _, data = run.stdout.partition(b"\n")
    return json.loads(line), data


def _list_families(font_sources: dict[str, Any]) -> _Outcome:
    import typst

    return {"families": typst.Fonts(**font_sources).families()}, b""


def _try(source: str, inputs: dict[str, str], font_sources: dict[str, Any], standard: Any) -> _Outcome:
    import typst

    fonts = typst.Fonts(**font_sources)
    try:
        typst.compile(source.encode(), font_paths=fonts, sys_inputs=inputs, pdf_standards=standard, timestamp=0)
    except typst.TypstError as error:
        return {"error": error.message}, b""
    return {}, b""


def _compile(job: str, font_sources: dict[str, Any], standard: Any) -> _Outcome:
    import typst

    compiler = typst.Compiler(_TEMPLATE, font_paths=typst.Fonts(**font_sources), sys_inputs={"job": job})
    try:
        # Tags for the syllable tables would make the file thirteen times as large.
        data = compiler.compile(pdf_standards=standard, timestamp=int(time.time()), pdf_tags=False)
    except typst.TypstError as error:
        return {"error": error.message, "diagnostic": error.diagnostic}, b""
    assert isinstance(data, bytes)
    return {"starts": json.loads(compiler.query("<verse-page>", field="value"))}, data


def _draw(template: str, job: str, font_sources: dict[str, Any]) -> _Outcome:
    import typst

    compiler = typst.Compiler(Path(template), font_paths=typst.Fonts(**font_sources), sys_inputs={"job": job})
    drawn = compiler.compile(format="png", ppi=72)
    pages = drawn if isinstance(drawn, list) else [drawn or b""]
    marks = json.loads(compiler.query("<mark>", field="value"))
    return {"sizes": list(map(len, pages)), "marks": marks}, b"".join(pages)


def _main() -> None:
    tasks: tuple[Callable[..., _Outcome], ...] = (_compile, _draw, _list_families, _try)
    report, data = next(task for task in tasks if task.__name__ == sys.argv[1])(*json.load(sys.stdin.buffer))
    sys.stdout.buffer.write(json.dumps(report).encode() + b"\n" + data)


if __name__ == "__main__":
    _main()
