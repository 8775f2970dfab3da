"""How written letters are sounded. Each rule keeps the number of letters, so one index serves every style."""

from phonology.text import (
    ANUSVARA,
    CANDRABINDU,
    CLASS_NASAL,
    JIHVAMULIYA,
    SIBILANTS,
    UPADHMANIYA,
    VISARGA,
)

_VISARGA_BEFORE = {"k": JIHVAMULIYA, "K": JIHVAMULIYA, "p": UPADHMANIYA, "P": UPADHMANIYA} | {
    sibilant: sibilant for sibilant in SIBILANTS
}


def as_written(cluster: str, at_pause: bool) -> str:
    """Sathe's §3.1: an anusvāra is the class nasal before a stop or nasal, m at the end, else a nasal vowel."""
    if not cluster.startswith(ANUSVARA):
        return cluster
    if at_pause and len(cluster) == 1:
        return "m"
    return CLASS_NASAL.get(cluster[1:2], CANDRABINDU) + cluster[1:]


def as_recited(cluster: str, at_pause: bool) -> str:
    """Rama and Lakshmanan's §4.2. The visarga stays before kṣ, by Pāṇini 8.3.35."""
    cluster = as_written(cluster, at_pause).replace("hn", "nh")
    if cluster.startswith(VISARGA) and not cluster.startswith("kz", 1):
        return _VISARGA_BEFORE.get(cluster[1:2], VISARGA) + cluster[1:]
    return cluster
