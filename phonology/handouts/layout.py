"""From a document to a sheet: which layers each verse shows, and which it leaves to the student."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from phonology import chant
from phonology.handouts import cues, legend
from phonology.handouts.chanting import chant_lines
from phonology.handouts.cues import Cue
from phonology.handouts.document import LAYERS, UNTITLED, Document, Item, Mode
from phonology.handouts.glosses import Words, words_of
from phonology.handouts.hyphens import hyphens
from phonology.handouts.labels import SEPARATOR, Role, label_of, speaker_item
from phonology.handouts.meanings import vocabulary
from phonology.handouts.names import shortened
from phonology.handouts.passages import running_text
from phonology.handouts.scanning import Scanned, scan_item
from phonology.handouts.scansion import Tables, pada_label, remarks, rows_across
from phonology.handouts.sheet import DOUBT, ChantLine, Sheet, SheetScript, SheetVerse, Space
from phonology.meanings import CAVEAT
from phonology.metre import Verse
from phonology.report import headline
from phonology.text import EASY, ROMAN_SCRIPTS, SCRIPTS, Note, Sound, Topic

_RUNNING_TITLE = 90  # characters
# A layer left blank, and the shown layers that would give its answer away.
_GIVEN_AWAY_BY = {
    "syllables": ("ipa", "padas", "cues"),
    "weights": ("ganas", "cues"),
    "ipa": ("cues",),
    "words": ("grammar", "meanings", "vocabulary"),
    "meanings": ("vocabulary",),
}
# Practice and By heart show all of these.
_IN_PRACTICE = frozenset({"metre", "syllables", "weights", "ganas", "caesuras", "ipa"})
_GUESSED = "The spelling is a guess, restored from roman without diacritics."
SPEAKER = "speaker"  # the role of such a line
UNCHANTED = -1  # the index of a piece that has no place in its verse's chant


class Layout:
    """Lays out one verse at a time, so that a page can show a few and a long job can report progress."""

    def __init__(self, document: Document, answer_key: bool = False) -> None:
        self.document = document
        self.options = document.options
        self.answer_key = answer_key
        chosen = {name: self.options.layers.get(name, layer.default) for name, layer in LAYERS.items()}
        self.blank = () if answer_key else tuple(name for name in LAYERS if chosen[name] is Mode.BLANK)
        hidden = {other for name in self.blank for other in _GIVEN_AWAY_BY.get(name, ())}
        self.shown = {name for name in LAYERS if chosen[name] is not Mode.OFF} - hidden - set(self.blank)
        # The student is given the words, each with a line for its meaning, unless the words are asked for too.
        self.asks_meanings = "meanings" in self.blank and "words" not in self.blank
        self.offers_practice = _IN_PRACTICE.isdisjoint(self.blank)
        self.offers_vocabulary = not {"words", "meanings"} & set(self.blank)
        self.echoes = "cues" in self.shown  # the cues ask for an echo after a last visarga, so the chant must have it

    def verses(self, first_number: int = 1) -> Iterator[SheetVerse]:
        return map(self._verse, self.document.items, count(first_number))

    def sheet(self, verses: Iterable[SheetVerse]) -> Sheet:
        verses = tuple(verses)
        scripts = self.options.scripts
        title = self.document.title.strip() or UNTITLED
        short_title = shortened(title, _RUNNING_TITLE)
        has_model_meanings = any(
            gloss.meaning and gloss.is_model_written for verse in verses for gloss in verse.glosses
        )
        has_model_meanings |= any(word.is_model_written for verse in verses for word in verse.headwords)
        return Sheet(
            title=title,
            running_title=f"{short_title} · Answer key" if self.answer_key else short_title,
            instructions=self.document.instructions.strip(),
            tasks=tuple(LAYERS[name].task for name in self.blank),
            is_answer_key=self.answer_key,
            paper=self.options.paper,
            scripts=tuple(SheetScript(name, SCRIPTS[name].lang, name in ROMAN_SCRIPTS) for name in scripts),
            verses=verses,
            symbols=legend.symbols(verses, scripts) if "symbols" in self.shown else (),
            sounds=legend.sounds(verses, scripts) if "sounds" in self.shown else (),
            vocabulary=vocabulary(verses, scripts[0]),
            caveat=CAVEAT if has_model_meanings else "",
            cues=tuple(cues.key({Cue(*cue) for verse in verses for cue in verse.cues}, scripts)),
        )

    def speaker(self, item: Item) -> Item | None:
        """The line to chant before the verse, from its label or the head of its text. None if the switch is off."""
        if "speakers" not in self.shown:
            return None
        scanned = scan_item(item)
        leading = (said for start, said in _speakers(scanned) if start < scanned.chanted[0].start)
        return label_of(item).speaker or next(leading, None)

    def chant_settings(self, item: Item) -> chant.Settings:
        """With these, the chant does what the sheet says."""
        return chant.Settings(tune=scan_item(item).item.tune, echo=self.echoes)

    def lines(self, item: Item, script: str) -> tuple[ChantLine, ...]:
        """The item a pāda to a line, in any script, with such cues and hyphens as this handout may show."""
        scanned = scan_item(item)
        lines = list(chant_lines(scanned, script, self._cues(scanned), self._hyphens(scanned, script)))
        for start, said in _speakers(scanned) if "speakers" in self.shown else ():
            if start > lines[0].start:  # the speaker changes in the middle of the verse
                line = self._speaker_line(said, script)
                words = tuple(tuple(replace(piece, index=UNCHANTED) for piece in word) for word in line.words)
                lines.append(replace(line, words=words, start=start))
        return tuple(sorted(lines, key=lambda line: line.start))

    def _speaker_line(self, speaker: Item, script: str) -> ChantLine:
        scanned = scan_item(speaker)
        lines = chant_lines(scanned, script, self._cues(scanned), self._hyphens(scanned, script))
        return ChantLine(tuple(word for line in lines for word in line.words), "", SPEAKER)

    def _cues(self, scanned: Scanned) -> list[Cue]:
        return [cue for verse in scanned.verses for cue in cues.cues_of(verse)] if "cues" in self.shown else []

    def _hyphens(self, scanned: Scanned, script: str) -> frozenset[Sound]:
        """A hyphen shows where two words meet, and so where a caesura may fall."""
        is_wanted = script == EASY and not {"words", "caesuras"} & set(self.blank)
        return hyphens(scanned) if is_wanted else frozenset()

    def _verse(self, item: Item, number: int) -> SheetVerse:
        scanned, label, speaker = scan_item(item), label_of(item), self.speaker(item)
        is_verse = label.role is Role.VERSE
        verses = scanned.verses if is_verse else []
        scripts = self.options.scripts if scanned.analysis.passages else self.options.scripts[:1]
        tabled = verses if "prose" in self.shown or not all(map(_is_prose, verses)) else []
        melodies = [chant.melody(verse, scanned.item.tune) for verse in tabled] if "tune" in self.shown else []
        rows = Tables(self.options, self.shown, self.blank).rows(tabled, melodies)
        words = self._words(scanned, item.meanings) if is_verse else Words()
        is_large = bool(self.shown & {"padas", "cues"}) and _is_wholly_read(scanned)
        said = [_GUESSED] if any(verse.guessed for verse in scanned.verses) else []
        said += self._set_aside(scanned) if is_large else []
        said += self._remarks(tabled, melodies)
        cued = self._cues(scanned) if is_large else []
        cued += self._cues(scan_item(speaker)) if speaker else []
        return SheetVerse(
            number=number,
            source=SEPARATOR.join(label.others) if speaker else label.rest,
            metre="; ".join(dict.fromkeys(map(headline, verses))) if "metre" in self.shown else "",
            metre_detail=self._metre_detail(verses, has_table=bool(rows)),
            passages=tuple(self._running_text(scanned, item, script, speaker) for script in scripts),
            rows=rows,
            across=rows_across(rows),
            remarks=tuple(said),
            words_label=_words_label(words),
            words=words.lines,
            glosses=words.glosses,
            spaces=self._spaces(len(scanned.chanted)) if is_verse else (),
            note=item.note.strip() if "notes" in self.shown else "",
            blanks=self.blank if tabled else tuple(name for name in self.blank if name != "metre"),
            letters="".join(sorted({letter for syllable in scanned.chanted for letter in syllable.letters})),
            accents=tuple(sorted({syllable.accent for syllable in scanned.chanted if syllable.accent})),
            headwords=words.headwords,
            shown_number=(label.number or str(number)) if is_verse else "",
            role=label.role.value,
            speaker=tuple(self._speaker_line(speaker, script) for script in scripts) if speaker else (),
            chanting=tuple(self.lines(item, script) for script in scripts) if is_large else (),
            cues=tuple(sorted(set(cued))),
        )

    def _running_text(self, scanned: Scanned, item: Item, script: str, speaker: Item | None) -> tuple[str, ...]:
        lines = running_text(scanned.analysis, item.text, script, self._hyphens(scanned, script))
        # Text that stays as typed would repeat the speaker.
        return lines[1:] if speaker and lines[0].strip(" ।॥|-—:") == speaker.text else lines

    def _set_aside(self, scanned: Scanned) -> list[str]:
        """What was typed with the verse but is not chanted. The large lines have no place for it."""
        shown_elsewhere = {Topic.REFERENCE, Topic.RULE, Topic.MARKUP}
        if "speakers" in self.shown:
            shown_elsewhere.add(Topic.SPEAKER)
        notes = (note for note in scanned.analysis.notes if note.kind == "aside" and note.topic not in shown_elsewhere)
        return [_quoted(scanned, note) for note in notes]

    def _remarks(self, verses: Sequence[Verse], melodies: Sequence[chant.Melody]) -> Iterator[str]:
        """They name the metre, its gaṇas and its pauses, and quote syllables."""
        if {"metre", "syllables", "ganas", "caesuras"} & set(self.blank):
            return
        if "weights" in self.shown:
            yield from (remark for verse in verses for remark in remarks(verse))
        if "weights" not in self.blank:
            yield from dict.fromkeys(
                line for each in melodies for line in (f"{each.name}: {each.origin}.", *each.remarks)
            )

    def _words(self, scanned: Scanned, corrections: str) -> Words:
        """With only what is to be seen."""
        if not self.shown & {"words", "grammar", "meanings", "vocabulary"} and not self.asks_meanings:
            return Words()
        script = self.options.scripts[0]
        words = words_of(scanned, script, corrections, "grammar" in self.shown, "meanings" in self.shown)
        return words._replace(
            lines=words.lines if "words" in self.shown else (),
            glosses=tuple(gloss for gloss in words.glosses if gloss.grammar or gloss.meaning or self.asks_meanings),
            headwords=words.headwords if "vocabulary" in self.shown else (),
        )

    def _metre_detail(self, verses: Sequence[Verse], has_table: bool) -> str:
        """The summary spells out the pattern and the pauses, so no worksheet on those may have it."""
        gives_away = {"weights", "ganas", "caesuras"} & set(self.blank)
        if "metre" not in self.shown or gives_away or len(verses) != 1:
            return ""
        varieties = [(pada_label(place), pada.variety) for place, pada in enumerate(verses[0].padas) if pada.variety]
        by_variety = {name: [label for label, other in varieties if other == name] for _, name in varieties}
        mixture = ", ".join(f"{name} ({', '.join(labels)})" for name, labels in by_variety.items())
        if mixture and verses[0].metre:
            return mixture if has_table else ""  # only a table gives the pādas their letters
        return verses[0].outline

    def _spaces(self, syllables: int) -> tuple[Space, ...]:
        """Handwriting takes a line for about 16 syllables, and parsing takes one for every word or two."""
        lines = min(math.ceil(syllables / 16), 6)
        wanted = {"ipa": ("IPA", lines), "words": ("Words", lines), "grammar": ("Grammar", min(3 * lines, 9))}
        wanted["notes"] = ("Translation", min(lines + 1, 5))
        if not self.asks_meanings:
            wanted["meanings"] = ("Meanings", min(2 * lines, 8))
        return tuple(Space(*wanted[name]) for name in self.blank if name in wanted and lines)


def _words_label(words: Words) -> str:
    has_doubt = any(DOUBT in text for text in (*words.lines, *(gloss.form for gloss in words.glosses)))
    label = "Words" if words.is_chosen else "Words, as Uccāra suggests"
    if words.annotated_as and not words.is_chosen:
        label = f"Words, from Uccāra’s notes on {words.annotated_as}"
    return f"{label} ({DOUBT} marks a doubt)" if has_doubt else label


def _is_prose(verse: Verse) -> bool:
    """A verse whose metre was not found is still a verse."""
    return verse.kind != "verse" and not verse.outline


def _is_wholly_read(scanned: Scanned) -> bool:
    return bool(scanned.verses) and not any(note.kind == "unread" for note in scanned.analysis.notes)


def _speakers(scanned: Scanned) -> Iterator[tuple[int, Item]]:
    """The speakers' lines in a verse's own text, each with where it was typed."""
    for note in scanned.analysis.notes:
        if note.topic is Topic.SPEAKER and scanned.verses:
            said = speaker_item(_quoted(scanned, note), scanned.analysis.scheme)
            if said:
                yield note.start, said


def _quoted(scanned: Scanned, note: Note) -> str:
    text, reading = scanned.analysis.text, scanned.analysis.reading
    return reading.excerpt(text, note.start, note.end) if reading else text[note.start : note.end]
