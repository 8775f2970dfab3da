"""The `uccara` entry point."""

import io
import os
import sys

from sitecore.threads import use_one_thread_for_matrices


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sitecore.settings")
    use_one_thread_for_matrices()
    # Windows gives a redirected stream its legacy code page, which has neither Devanagari nor IPA.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")

    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
