"""Teachers' recordings. They are in the database so that a backup, or a second server, has them too."""

from dataclasses import fields
from functools import partial
from typing import Any, TypeAlias

from django.conf import settings
from django.db import connection, models, transaction
from django.db.models import Q, Sum

from phonology.errors import InputError, TooLarge
from phonology.handouts import (
    Fit,
    Item,
    Recording,
)
from phonology.jobs import RECENT
from phonology.models.tokens import new_token

RECORDING_FIELDS = tuple(field.name for field in fields(Recording) if field.name != "load")


class VerseRecording(models.Model):
    """A `Recording`, stored. Its audio never changes. Queries defer the audio, which is most of a row."""

    key = models.CharField(max_length=32, unique=True, default=new_token)  # lets its holder listen
    entry = models.ForeignKey("Entry", on_delete=models.CASCADE, related_name="recordings")
    set_aside_at = models.DateTimeField(null=True, blank=True, db_index=True)  # when it was replaced or removed
    cut_from = models.TextField(blank=True)  # the whole recording's key, and the cut
    digest = models.CharField(max_length=64)
    seconds = models.FloatField()
    onsets = models.JSONField(default=list)
    ends = models.JSONField(default=list)
    unheard = models.JSONField(default=list)
    aligned_with = models.TextField(blank=True)
    refused_for = models.TextField(blank=True)
    refusal = models.TextField(blank=True)
    shared_anyway = models.BooleanField(default=False)
    audio = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["entry"], condition=Q(set_aside_at=None), name="one_in_use")]

    def __str__(self) -> str:
        return f"Recording of {self.entry}"

    @property
    def recording(self) -> Recording:
        values = {name: getattr(self, name) for name in RECORDING_FIELDS}
        values |= {name: tuple(values[name]) for name in ("onsets", "ends", "unheard")}
        return Recording(load=partial(_audio, VerseRecording, self.key), **values)

    def fit(self, item: Item) -> Fit:
        from phonology.handouts import scan_item  # slow to import, and every command imports the models

        return self.recording.fit(scan_item(item).signature)

    def keep_alignment(self, recording: Recording) -> None:
        names = ("onsets", "ends", "unheard", "aligned_with", "refused_for", "refusal")
        VerseRecording.objects.filter(pk=self.pk).update(**{name: getattr(recording, name) for name in names})


class WholeRecording(models.Model):
    """One recording of a whole handout, kept so that its cuts can be moved. Students never hear it."""

    key = models.CharField(max_length=32, unique=True, default=new_token)
    handout = models.OneToOneField("Handout", on_delete=models.CASCADE, related_name="whole_recording")
    cuts = models.JSONField(default=dict)  # an entry's key, and its start and end in seconds
    seconds = models.FloatField()
    levels = models.BinaryField()  # its loudness, for the picture
    audio = models.BinaryField()

    def __str__(self) -> str:
        return f"Recording of {self.handout}"

    @property
    def recording(self) -> Recording:
        return Recording(self.key, self.seconds, partial(_audio, WholeRecording, self.key))


Recordings: TypeAlias = "models.QuerySet[VerseRecording] | models.QuerySet[WholeRecording]"


def _audio(model: type[VerseRecording] | type[WholeRecording], key: str) -> bytes:
    audio = model.objects.filter(key=key).values_list("audio", flat=True).first()
    if audio is None:
        raise InputError("A recording has just been erased. Please try again.")
    return bytes(audio)


def total_seconds(recordings: Recordings) -> float:
    return float(recordings.aggregate(total=Sum("seconds", default=0))["total"])


def check_server_room(seconds: float) -> None:
    hours = settings.RECORDING_HOURS
    if (
        hours
        and total_seconds(VerseRecording.objects.all()) + total_seconds(WholeRecording.objects.all()) + seconds
        > hours * 3600
    ):
        raise TooLarge(f"This server has room for {hours:g} hours of recordings, and is full. Tell whoever runs it.")


def erase(rows: "models.QuerySet[Any]") -> None:
    """Deletes for good, with the copies that SQLite's log and the recent downloads may hold."""
    _, erased = rows.only("pk").delete()
    if erased.keys() & {"phonology.Handout", "phonology.VerseRecording"}:
        RECENT.clear()  # a file's name does not tell whose it is
    if erased and connection.vendor == "sqlite":
        transaction.on_commit(_empty_the_log)


def _empty_the_log() -> None:
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
