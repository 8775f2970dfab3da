"""The names by which a classroom reaches this machine. They are read from the system; nothing is sent to find them."""

import re
import socket
import subprocess
import sys
import time
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from urllib.parse import urlsplit

import psutil
from django.conf import settings

LOOPBACK = ("127.0.0.1", "localhost", "::1")
EVERY_ADDRESS = ("0.0.0.0", "::")
LOOK_SECONDS = 5  # between two looks for a new address
_VIRTUAL = re.compile(r"docker|br-|bridge|virbr|veth|vmnet|vmware|vbox|virtualbox|u?tun|tap|wg|tailscale", re.I)
# Each system's table of routes, and in it a default route's interface (on Windows its address) and its cost.
_ROUTE_COMMANDS = {"darwin": ("netstat", "-rn", "-f", "inet"), "win32": ("route", "print", "-4", "0.0.0.0")}
_DEFAULT_ROUTES = {
    "linux": r"^(?P<interface>\S+)\t0{8}\t\w+\t\w+\t\d+\t\d+\t(?P<cost>\d+)\t0{8}",
    "darwin": r"^default +[\d.]+ +\S+ +(?:\d+ +\d+ +)?(?P<interface>\w+)(?P<cost>)",
    "win32": r"^ *0\.0\.0\.0 +0\.0\.0\.0 +[\d.]+ +(?P<interface>[\d.]+) +(?P<cost>\d+)",
}


def bracketed(name: str) -> str:
    """An IPv6 address as a URL holds it."""
    return f"[{name}]" if ":" in name else name


def names_for(host: str) -> list[str]:
    """What a server that listens on `host` can be called, with the best one for students first."""
    if host in LOOPBACK:
        return [host]
    names = [*network_addresses(), socket.gethostname()] if host in EVERY_ADDRESS else [host]
    return [*names, f"{socket.gethostname()}.local"]


def public_url() -> str:
    """Where others reach this server, or nothing. On a laptop it follows the network that the laptop is on."""
    url: str = settings.PUBLIC_URL
    if settings.URL_FOLLOWS_NETWORK and (addresses := _recent_addresses(time.monotonic() // LOOK_SECONDS)):
        parts = urlsplit(url)
        return f"{parts.scheme}://{addresses[0]}:{parts.port}"
    return url


@lru_cache(maxsize=1)
def _recent_addresses(period: float) -> list[str]:
    return network_addresses()


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses. That of the default route comes first, unless it is a VPN's tunnel."""
    running = {name for name, state in psutil.net_if_stats().items() if state.isup}
    routes = _default_routes(sys.platform)
    ranked = []
    for name, entries in psutil.net_if_addrs().items():
        for entry in entries:
            address = entry.address
            if name in running and entry.family == socket.AF_INET and not address.startswith(("127.", "169.254.")):
                route = min((routes.index(key) for key in (name, address) if key in routes), default=len(routes))
                is_private = address.startswith(("192.168.", "10."))
                ranked.append((bool(entry.ptp), route, bool(_VIRTUAL.match(name)), not is_private, address))
    return [address for *_, address in sorted(ranked)]


def _default_routes(system: str) -> list[str]:
    """The cheapest first."""
    if system not in _DEFAULT_ROUTES:
        return []
    found = re.finditer(_DEFAULT_ROUTES[system], _route_table(system), re.MULTILINE)
    return [route["interface"] for route in sorted(found, key=lambda route: int(route["cost"] or 0))]


def _route_table(system: str) -> str:
    with suppress(OSError, subprocess.SubprocessError):
        if system == "linux":
            return Path("/proc/net/route").read_text(encoding="latin-1")
        return subprocess.run(_ROUTE_COMMANDS[system], capture_output=True, encoding="latin-1", timeout=5).stdout
    return ""
