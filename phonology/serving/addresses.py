"""The names by which a classroom reaches this machine."""

import socket

import psutil

LOOPBACK = ("127.0.0.1", "localhost", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::")


def bracketed(name: str) -> str:
    """An IPv6 address as a URL holds it."""
    return f"[{name}]" if ":" in name else name


def names_for(host: str) -> list[str]:
    """What a server that listens on `host` can be called, with the best one for students first."""
    if host in LOOPBACK:
        return [host]
    names = [*_network_addresses(), socket.gethostname()] if host in _EVERY_ADDRESS else [host]
    return [*names, f"{socket.gethostname()}.local"]


def _network_addresses() -> list[str]:
    """This machine's IPv4 addresses, those of a home or school network first."""
    running = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        entry.address
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in running and entry.family == socket.AF_INET and not entry.address.startswith(("127.", "169.254."))
    ]
    return sorted(found, key=lambda address: (not address.startswith("192.168."), not address.startswith("10.")))
