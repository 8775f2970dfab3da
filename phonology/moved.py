"""Keeps a name working in the package that once offered it."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def moved(package: str, **homes: str) -> Callable[[str], Any]:
    """A package's `__getattr__`. `homes` gives each name's module in `phonology`, imported on first use."""

    def look_up(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"phonology.{homes[name]}"), name)

    return look_up
