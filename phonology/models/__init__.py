"""Handouts with their teachers' recordings, the only things that Uccāra stores."""

from phonology.models.handout import UNDO_PERIOD, Bookmark, Entry, Handout, Receipt, Revised, purge_deleted
from phonology.models.recordings import VerseRecording, WholeRecording, check_server_room, erase
from phonology.models.tokens import new_share_token, new_token

__all__ = [
    "UNDO_PERIOD",
    "Bookmark",
    "Entry",
    "Handout",
    "Receipt",
    "Revised",
    "VerseRecording",
    "WholeRecording",
    "check_server_room",
    "erase",
    "new_share_token",
    "new_token",
    "purge_deleted",
]
