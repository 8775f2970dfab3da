"""Gets everything ready and runs the server."""

import io
import os
import signal
import socket
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import segno
from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, connection

from phonology import disk
from phonology.serving.starting import StartError, on_stop_signals, prepare_lexicon
from phonology.web import addresses
from phonology.web.addresses import EVERY_ADDRESS, LOOPBACK, bracketed, names_for

_MIGRATION_LOCK = int.from_bytes(b"uccara")
_BACKLOG = 1_024
_BROWSER_WARNING = """\
Each browser will warn that the connection is "not private", and again after a week or so, or at a new address. That
is expected: this machine made its own certificate, and no authority vouches for it. The connection is still
encrypted, and the microphone needs that.
  Chrome, Android:  Advanced, then Proceed
  Safari, iPhone:   Show Details, then "visit this website"
  Firefox:          Advanced, then Accept the Risk and Continue
Do this only for the address above. The certificate's SHA-256 fingerprint is
  {fingerprint}"""


class Command(BaseCommand):
    help = "Migrate the database, compile the lexicon if need be, and serve Uccāra."
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--host",
            nargs="?",
            default="127.0.0.1",
            const="0.0.0.0",
            help="the address to listen on; --host alone opens the server to your whole network",
        )
        parser.add_argument("--port", type=int, default=os.environ.get("PORT") or "8000", help="default: $PORT or 8000")
        parser.add_argument(
            "--workers", type=int, default=settings.WORKERS, help="job processes for each urgency; default: 2 to 4"
        )
        parser.add_argument(
            "--https", action="store_true", help="use a certificate of this machine's own, so that phones can record"
        )

    def handle(self, *args: Any, host: str, port: int, workers: int, https: bool, **options: Any) -> None:
        if not 0 < port < 65536 or workers < 1:
            raise CommandError("The port must lie between 1 and 65535, and there must be at least one worker.")
        if https and settings.PUBLIC_URL.startswith("http:"):
            raise CommandError("With --https, UCCARA_PUBLIC_URL must begin with https://.")
        on_stop_signals(signal.default_int_handler)
        # The port is taken first and kept, so that of two starts close together one is refused.
        with suppress(KeyboardInterrupt), _listen(host, port) as listener:
            names = names_for(host)
            url = settings.PUBLIC_URL or f"{'https' if https else 'http'}://{bracketed(names[0])}:{port}"
            certificate = _certificate(names) if https else None
            _configure(url, host, names, https, workers)
            self._migrate()
            try:
                prepare_lexicon()
                from phonology.serving.server import serve  # it loads the engines, which need the lexicon

                serve(listener, certificate, lambda: self._begin(url, host, certificate))
            except StartError as error:
                raise CommandError(str(error)) from error

    def _migrate(self) -> None:
        trouble = disk.home_trouble()
        try:
            if connection.vendor == "postgresql":  # servers that start together take turns; closing frees the lock
                with connection.cursor() as cursor:
                    cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        except DatabaseError as error:
            if not (trouble and connection.vendor == "sqlite"):
                raise CommandError(f"The database could not be opened or migrated: {error}") from error
            self.stderr.write(f"{trouble} Handouts cannot be opened until that is mended and the server is restarted.")
        else:
            if trouble and connection.vendor == "sqlite":
                self.stderr.write(f"{trouble} Handouts can be read, but not changed.")
        finally:
            connection.close()

    def _begin(self, url: str, host: str, certificate: Path | None) -> None:
        self._announce(url, host, certificate)
        if settings.URL_FOLLOWS_NETWORK:
            threading.Thread(target=self._follow_network, args=(url, host, certificate), daemon=True).start()

    def _follow_network(self, url: str, host: str, certificate: Path | None) -> None:
        while True:
            time.sleep(addresses.LOOK_SECONDS)
            # While the network is down there is no address to announce.
            if addresses.public_url() != url and addresses.network_addresses():
                url = addresses.public_url()
                self.stdout.write("\nThis machine’s address has changed. Students need the new one.")
                self._announce(url, host, certificate)

    def _announce(self, url: str, host: str, certificate: Path | None) -> None:
        lines = [f"Uccāra is at {url}/  (Ctrl+C stops it)"]
        if host not in LOOPBACK:
            # White on black, whatever the terminal's own colours: a code with its colours swapped may not scan.
            colours, plain = ("\x1b[97;40m", "\x1b[0m") if self.stdout.isatty() else ("", "")
            lines += [colours + line + plain for line in _qr_lines(url + "/")]
        if settings.URL_FOLLOWS_NETWORK and (others := addresses.network_addresses()[1:]):
            urls = (f"{urlsplit(url).scheme}://{other}:{urlsplit(url).port}/" for other in others)
            lines.append(f"If students cannot reach that, this machine is also at {', '.join(urls)}")
        if certificate:
            from phonology.serving.certificate import fingerprint

            lines.append(_BROWSER_WARNING.format(fingerprint=fingerprint(certificate)))
        elif host not in LOOPBACK and not settings.PUBLIC:
            lines.append("Add --https to let students record in the page.")
        self.stdout.write("\n".join(lines))
        self.stdout.flush()


def _qr_lines(url: str) -> list[str]:
    text = io.StringIO()
    segno.make_qr(url).terminal(text, border=2, compact=True)
    return text.getvalue().splitlines()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    both_kinds = host == "::" and socket.has_dualstack_ipv6()
    try:
        return socket.create_server((host, port), family=family, backlog=_BACKLOG, dualstack_ipv6=both_kinds)
    except OSError as error:
        raise CommandError(f"Cannot listen on {host}, port {port}: {error.strerror}. Try --port or PORT.") from error


def _certificate(names: list[str]) -> Path:
    from phonology.serving.certificate import kept_certificate  # slow to import, and most starts need none

    try:
        return kept_certificate(settings.HOME, [*names, *LOOPBACK])
    except OSError as error:
        raise CommandError(f"The certificate could not be made. {disk.explain(error)}") from error


def _configure(url: str, host: str, names: list[str], https: bool, workers: int) -> None:
    """Through the environment, from which this process reads its settings again and each job process its own."""
    os.environ["UCCARA_WORKERS"] = str(workers)
    if https:
        os.environ["UCCARA_SELF_SIGNED"] = "on"
    if host in EVERY_ADDRESS:
        os.environ["UCCARA_ON_EVERY_ADDRESS"] = "on"
        os.environ["UCCARA_URL_FOLLOWS_NETWORK"] = "off" if settings.PUBLIC_URL else "on"
    if host not in LOOPBACK:
        os.environ["UCCARA_HOSTS"] = " ".join([*settings.ALLOWED_HOSTS, *map(bracketed, names)])
        os.environ["UCCARA_PUBLIC_URL"] = url
    for name in ("sitecore.settings", settings.SETTINGS_MODULE):
        sys.modules.pop(name, None)
    settings._setup()  # type: ignore[misc]
