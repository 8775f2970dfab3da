"""The site's own JavaScript modules as one script, since a page on file:// can import none."""

import posixpath
import re
from collections.abc import Mapping

from phonology.home import asset_dir

_IMPORT = re.compile(r'^import (?:(\{[\w\s,]+\}) from )?"(\.[\w./-]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|const|class) (\w+))", re.MULTILINE)
_UNSUPPORTED = re.compile(r"^(?:import|export)\b.*|</script|<!--", re.MULTILINE | re.IGNORECASE)


def bundled_script(entry: str, stand_ins: Mapping[str, str]) -> str:
    """Paths are under static/js. Only named imports and exported declarations are known; any other is an error."""
    done: dict[str, str] = {}

    def add(name: str, importers: tuple[str, ...]) -> str:
        def imported(found: re.Match[str]) -> str:
            other = add(posixpath.normpath(posixpath.join(posixpath.dirname(name), found[2])), (*importers, name))
            return f'const {found[1]} = modules["{other}"];' if found[1] else ""

        name = stand_ins.get(name, name)
        if name in importers:
            raise ValueError(f"{name} imports itself, through {importers[-1]}")
        if name not in done:
            source = (asset_dir("static") / "js" / name).read_text(encoding="utf-8")
            exports = ", ".join(exported for _, exported in _EXPORT.findall(source))
            body = _EXPORT.sub(r"\1", _IMPORT.sub(imported, source))
            if found := _UNSUPPORTED.search(body):
                raise ValueError(f"{name} cannot be put in a lesson file, because of: {found[0]}")
            done[name] = f'modules["{name}"] = (() => {{\n{body}\nreturn {{ {exports} }};\n}})();\n'
        return name

    add(entry, ())
    return "const modules = {};\n" + "".join(done.values())
