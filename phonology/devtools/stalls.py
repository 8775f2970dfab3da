"""Clients that go quiet, as a phone does when it leaves the Wi-Fi. Each connects to a server on loopback."""

import socket


def _sent(port: int, data: str) -> socket.socket:
    client = socket.socket()
    client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    client.settimeout(60)
    client.connect(("127.0.0.1", port))
    client.sendall(data.encode())
    return client


def half_a_head(port: int) -> socket.socket:
    return _sent(port, "GET / HTTP/1.1\r\nHost: loc")


def half_a_body(port: int) -> socket.socket:
    return _sent(port, 'POST /api/v1/analyse HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999\r\n\r\n{"text": ')


def paused_download(port: int, path: str) -> socket.socket:
    """Takes the first bytes of the reply, and no more."""
    client = _sent(port, f"GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n")
    if not client.recv(12).endswith(b"200"):
        client.close()
        raise RuntimeError("The download did not begin.")
    return client
