"""Installs the model that reads pictures of Devanagari."""

from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand

from phonology.management.input import plain_errors
from phonology.pictures import fetch_model


class Command(BaseCommand):
    help = "Fetch Tesseract's model of Devanagari print (18 MB, Apache-2.0), which reading a picture needs."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--from", dest="source", help="a copy of Devanagari.traineddata, or another address for it")

    def handle(self, *args: Any, source: str | None, **options: Any) -> None:
        with plain_errors():
            path = fetch_model(source) if source else fetch_model()
        self.stdout.write(f"Installed {path}. Pictures can now be read, without a restart.")
