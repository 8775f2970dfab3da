"""The random keys in links."""

import secrets


def new_token() -> str:
    return secrets.token_urlsafe(18)


def new_share_token() -> str:
    """Shorter than an edit token, to keep the QR code coarse enough for a photocopy."""
    return secrets.token_urlsafe(12)
