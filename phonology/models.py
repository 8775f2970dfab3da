"""Handouts, the only thing that Uccāra stores.

The heading and each verse carry a revision of their own. A save names the revision that it started
from, so two tabs may work on different verses, and cannot overwrite each other on the same one.
"""

import secrets
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from datetime import timedelta

from django.db import models, transaction
from django.db.models import F, Max, Sum
from django.db.models.functions import Length
from django.utils import timezone

from phonology.handouts import ITEM_FIELDS, UNTITLED, Document, Item, Options, check_size

UNDO_PERIOD = timedelta(days=30)


def new_token() -> str:
    return secrets.token_urlsafe(18)


def new_share_token() -> str:
    """Shorter than an edit token, to keep the QR code coarse enough for a photocopy."""
    return secrets.token_urlsafe(12)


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
        items = tuple(entry.item for entry in (self.verses() if entries is None else entries))
        return Document(self.title, self.instructions, Options.parse(self.options), items)

    def verses(self) -> "models.QuerySet[Entry]":
        return self.entries.filter(deleted_at=None)

    @contextmanager
    def changing(self) -> Iterator[None]:
        """One whole change or none. The first write locks the handout, on either database."""
        with transaction.atomic():
            Handout.objects.filter(pk=self.pk).update(changed_at=timezone.now())
            yield
            characters = Sum(Length("text") + Length("split") + Length("note"), default=0)
            size = self.verses().aggregate(verses=models.Count("pk"), characters=characters)
            check_size(size["verses"], size["characters"])

    def append(self, items: Sequence[Item]) -> None:
        with self.changing():
            last = self.entries.aggregate(last=Max("position", default=0))["last"]
            Entry.objects.bulk_create(
                Entry(handout=self, position=position, **asdict(item)) for position, item in enumerate(items, last + 1)
            )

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
        return Item(**{name: getattr(self, name) for name in ITEM_FIELDS})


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
    Handout.objects.filter(deleted_at__lt=cutoff).delete()
    Entry.objects.filter(deleted_at__lt=cutoff).delete()
