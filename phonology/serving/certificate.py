"""The self-signed certificate of a classroom server. It is kept, so that a phone need not warn in every lesson."""

import ipaddress
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from filelock import FileLock

from phonology.disk import write_private

_LIFETIME = timedelta(days=820)  # Apple's systems refuse one of more than 825 days
_MARGIN = timedelta(days=2)  # for a phone whose clock is wrong, and so that it does not expire in a lesson


def kept_certificate(home: Path, names: Sequence[str]) -> Path:
    """The PEM file with the key and the certificate. It is made anew only if it is damaged or about to expire.

    A new address is no reason for a new one: a browser warns in the same way about any self-signed certificate.
    """
    file = home / "certificate.pem"
    if not _is_usable(file):
        with FileLock(home / "certificate.lock"):
            if not _is_usable(file):
                write_private(file, _new_certificate(names))
    return file


def fingerprint(file: Path) -> str:
    """Its SHA-256 fingerprint, which a browser shows among a certificate's details."""
    return x509.load_pem_x509_certificate(file.read_bytes()).fingerprint(hashes.SHA256()).hex(":").upper()


def _is_usable(file: Path) -> bool:
    with suppress(FileNotFoundError, ValueError):
        data = file.read_bytes()
        certificate = x509.load_pem_x509_certificate(data)
        is_its_key = serialization.load_pem_private_key(data, None).public_key() == certificate.public_key()
        return is_its_key and certificate.not_valid_after_utc > datetime.now(UTC) + _MARGIN
    return False


def _alternative_name(name: str) -> x509.GeneralName:
    try:
        return x509.IPAddress(ipaddress.ip_address(name))
    except ValueError:
        return x509.DNSName(name)


def _new_certificate(names: Sequence[str]) -> bytes:
    key = ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, "Uccara classroom server")])
    start = datetime.now(UTC) - _MARGIN
    alternatives = [_alternative_name(name) for name in dict.fromkeys(names) if name.isascii()]
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(start)
        .not_valid_after(start + _LIFETIME)
        .add_extension(x509.SubjectAlternativeName(alternatives), critical=False)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return private + certificate.public_bytes(pem)
