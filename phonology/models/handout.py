"""A handout and its verses.

The heading and each verse carry a revision of their own. A save names the revision that it started
from, so that two tabs cannot overwrite each other. The page that is refused merges the two, and saves again.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta

from django.db import models, transaction
from django.db.models import F, Max, Sum
from django.db.models.functions import Length
from django.utils import timezone

from phonology.handouts import (
    ITEM_FIELDS,
    UNTITLED,
    Document,
    Fit,
    Item,
    Options,
    Recording,
    check_recorded,
    check_size,
)
from phonology.models.recordings import RECORDING_FIELDS, VerseRecording, check_server_room, erase, total_seconds
from phonology.models.tokens import new_share_token, new_token

UNDO_PERIOD = timedelta(days=30)
EARLIER_RECORDINGS = 5  # of one verse, kept for undo


class Revised(models.Model):
    revision = models.PositiveIntegerField(default=1)
    deleted_at = models.DateTimeField(null=True, blank=True, db_index=True)

    class Meta:
        abstract = True

    def revise(self, started_from: int, values: dict[str, object]) -> bool:
        """Saves the values, unless another save came first. Call it inside `Handout.changing`."""
        self.refresh_from_db()
        if all(getattr(self, name) == value for name, value in values.items()):
            return True  # a retry of a save whose reply was lost, or two tabs that agree
        if self.revision != started_from:
            return False
        for name, value in values.items():
            setattr(self, name, value)
        self.revision += 1
        self.save(update_fields=[*values, "revision"])
        return True

    def set_deleted(self, deleted: bool) -> None:
        self.deleted_at = timezone.now() if deleted else None
        self.save(update_fields=["deleted_at"])


class Handout(Revised):
    edit_token = models.CharField(max_length=32, unique=True, default=new_token)
    share_token = models.CharField(max_length=32, unique=True, default=new_share_token)
    title = models.TextField(blank=True)
    instructions = models.TextField(blank=True)
    options = models.JSONField(default=dict)
    changed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.title.strip() or UNTITLED

    @classmethod
    def from_document(cls, document: Document) -> "Handout":
        with transaction.atomic():
            handout = cls.objects.create(
                title=document.title,
                instructions=document.instructions,
                options=document.options.as_json(),
            )
            handout.append(document.items)
        return handout

    def to_document(self, entries: "Iterable[Entry] | None" = None) -> Document:
        """No audio is read until something asks a recording for it."""
        entries = list(self.verses() if entries is None else entries)
        recordings = {stored.entry_id: stored.recording for stored in self.recordings().filter(entry__in=entries)}
        items = tuple(replace(entry.item, recording=recordings.get(entry.pk)) for entry in entries)
        return Document(self.title, self.instructions, Options.parse(self.options), items)

    def verses(self) -> "models.QuerySet[Entry]":
        return self.entries.filter(deleted_at=None)

    def recordings(self) -> "models.QuerySet[VerseRecording]":
        """Those in use."""
        return VerseRecording.objects.filter(entry__in=self.verses(), set_aside_at=None).defer("audio")

    def is_repeat(self, change: str) -> bool:
        """Whether the change of this name has been made before. Call it inside `changing`, and then make it."""
        return bool(change) and not Receipt.objects.get_or_create(handout=self, change=change)[1]

    @contextmanager
    def changing(self) -> Iterator[None]:
        """One whole change or none. The first write locks the handout, on either database."""
        with transaction.atomic():
            Handout.objects.filter(pk=self.pk).update(changed_at=timezone.now())
            yield
            characters = Sum(Length("text") + Length("split") + Length("note") + Length("meanings"), default=0)
            size = self.verses().aggregate(verses=models.Count("pk"), characters=characters)
            check_size(size["verses"], size["characters"])
            check_recorded(total_seconds(self.recordings()))

    def append(self, items: Sequence[Item]) -> None:
        with self.changing():
            last = self.entries.aggregate(last=Max("position", default=0))["last"]
            entries = Entry.objects.bulk_create(
                Entry(handout=self, position=position, **item.texts) for position, item in enumerate(items, last + 1)
            )
            for entry, item in zip(entries, items, strict=True):
                if item.recording:
                    entry.record(item.recording)

    def move(self, entry: "Entry", number: int) -> None:
        """Makes the entry the verse of that number, counted from 1."""
        with self.changing():
            entry.refresh_from_db()
            positions = list(self.verses().values_list("position", flat=True)) or [entry.position]
            target = positions[min(max(number, 1), len(positions)) - 1]
            low, high = sorted((entry.position, target))
            step = 1 if target < entry.position else -1
            self.entries.filter(position__range=(low, high)).update(position=F("position") + step)
            self.entries.filter(pk=entry.pk).update(position=target)


class Entry(Revised):
    """A verse in a handout. Its text fields are those of `Item`."""

    handout = models.ForeignKey(Handout, on_delete=models.CASCADE, related_name="entries")
    position = models.IntegerField()
    text = models.TextField()
    scheme = models.TextField(blank=True)
    metre = models.TextField(blank=True)
    source = models.TextField(blank=True)
    note = models.TextField(blank=True)
    split = models.TextField(blank=True)
    tune = models.TextField(blank=True)
    meanings = models.TextField(blank=True, default="", db_default="")

    class Meta:
        ordering = ["position"]
        verbose_name_plural = "entries"

    def __str__(self) -> str:
        return self.source or self.text

    def set_deleted(self, deleted: bool) -> None:
        """Counts as a revision, so that a tab still editing the verse is told."""
        super().set_deleted(deleted)
        Entry.objects.filter(pk=self.pk).update(revision=F("revision") + 1)

    @property
    def item(self) -> Item:
        """Without its recording, which `Handout.to_document` adds."""
        return Item(**{name: getattr(self, name) for name in ITEM_FIELDS})

    @property
    def recording_key(self) -> str:
        """The key of the recording that the player may follow, if there is one."""
        stored = self.recordings.filter(set_aside_at=None).defer("audio").first()
        return stored.key if stored and stored.fit(self.item) is not Fit.MISMATCH else ""

    def record(self, recording: Recording, cut_from: str = "") -> None:
        """Puts a recording in use, and keeps the last few for undo. Call it inside `Handout.changing`."""
        check_server_room(recording.seconds)
        self.set_recording_aside()
        values = {name: getattr(recording, name) for name in RECORDING_FIELDS}
        self.recordings.create(audio=recording.audio, cut_from=cut_from, **values)
        earlier = self.recordings.exclude(set_aside_at=None).order_by("-set_aside_at").values_list("pk", flat=True)
        if too_old := list(earlier[EARLIER_RECORDINGS:]):
            erase(self.recordings.filter(pk__in=too_old))

    def set_recording_aside(self) -> None:
        self.recordings.filter(set_aside_at=None).update(set_aside_at=timezone.now())


class Receipt(models.Model):
    """Names a change that has been made, so that a page which lost the reply can send it again without harm."""

    handout = models.ForeignKey(Handout, on_delete=models.CASCADE, related_name="receipts")
    change = models.CharField(max_length=40)
    made_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["handout", "change"], name="each_change_once")]

    def __str__(self) -> str:
        return self.change


class Bookmark(models.Model):
    """Puts a handout on one browser's list. `browser` is the random value of a cookie."""

    browser = models.CharField(max_length=32)
    handout = models.ForeignKey(Handout, on_delete=models.CASCADE, related_name="bookmarks")
    opened_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["browser", "handout"], name="one_bookmark_each")]

    def __str__(self) -> str:
        return str(self.handout)


def purge_deleted() -> None:
    """Erases what was deleted too long ago to be restored."""
    cutoff = timezone.now() - UNDO_PERIOD
    for expired in (
        Handout.objects.filter(deleted_at__lt=cutoff),
        Entry.objects.filter(deleted_at__lt=cutoff),
        VerseRecording.objects.filter(set_aside_at__lt=cutoff),
        Receipt.objects.filter(made_at__lt=cutoff),
    ):
        if expired.exists():  # else take no write lock, so that a read-only database still shows its list
            erase(expired)
