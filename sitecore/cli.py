"""The `uccara` entry point."""

import io
import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sitecore.settings")
    # The matrices here are small. More threads would only wait for each other, on the cores that other workers need.
    for name in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Windows gives a redirected stream its legacy code page, which has neither Devanagari nor IPA.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")

    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
