"""From a document to a sheet: which layers each verse shows, and which it leaves to the student."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from phonology import chant
from phonology.handouts import legend
from phonology.handouts.document import LAYERS, UNTITLED, Document, Item, Mode
from phonology.handouts.glosses import Words, words_of
from phonology.handouts.meanings import vocabulary
from phonology.handouts.passages import running_text
from phonology.handouts.scanning import Scanned, scan_item
from phonology.handouts.scansion import Tables, pada_label, remarks, rows_across
from phonology.handouts.sheet import DOUBT, Sheet, SheetScript, SheetVerse, Space
from phonology.meanings import CAVEAT
from phonology.metre import Verse
from phonology.report import headline
from phonology.text import ROMAN_SCRIPTS, SCRIPTS

_RUNNING_TITLE = 90  # characters
# A layer left blank, and the shown layers that would give its answer away.
_GIVEN_AWAY_BY = {
    "syllables": ("ipa",),
    "weights": ("ganas",),
    "words": ("grammar", "meanings", "vocabulary"),
    "meanings": ("vocabulary",),
}
_GUESSED = "The spelling is a guess, restored from roman without diacritics."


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

    def verses(self, first_number: int = 1) -> Iterator[SheetVerse]:
        return map(self._verse, self.document.items, count(first_number))

    def sheet(self, verses: Iterable[SheetVerse]) -> Sheet:
        verses = tuple(verses)
        title = self.document.title.strip() or UNTITLED
        one_line = " ".join(title.split())
        short_title = one_line if len(one_line) <= _RUNNING_TITLE else one_line[:_RUNNING_TITLE] + "…"
        has_model_meanings = any(
            gloss.meaning and gloss.is_model_written for verse in verses for gloss in verse.glosses
        )
        has_model_meanings |= any(word.is_model_written for verse in verses for word in verse.headwords)
        return Sheet(
            title=title,
            running_title=short_title + " · Answer key" * self.answer_key,
            instructions=self.document.instructions.strip(),
            tasks=tuple(LAYERS[name].task for name in self.blank),
            is_answer_key=self.answer_key,
            paper=self.options.paper,
            scripts=tuple(
                SheetScript(name, SCRIPTS[name].lang, name in ROMAN_SCRIPTS) for name in self.options.scripts
            ),
            verses=verses,
            symbols=legend.symbols(verses, self.options.scripts[0]) if "symbols" in self.shown else (),
            sounds=legend.sounds(verses, self.options.scripts) if "sounds" in self.shown else (),
            vocabulary=vocabulary(verses, self.options.scripts[0]),
            caveat=CAVEAT if has_model_meanings else "",
        )

    def _verse(self, item: Item, number: int) -> SheetVerse:
        scanned = scan_item(item)
        verses = scanned.verses
        scripts = self.options.scripts if scanned.analysis.passages else self.options.scripts[:1]
        melodies = [chant.melody(verse, scanned.item.tune) for verse in verses] if "tune" in self.shown else []
        rows = Tables(self.options, self.shown, self.blank).rows(verses, melodies)
        words = self._words(scanned, item.meanings)
        said = [_GUESSED] if any(verse.guessed for verse in verses) else []
        said += [remark for verse in verses for remark in remarks(verse) if "weights" in self.shown]
        said += dict.fromkeys(line for each in melodies for line in (f"{each.name}: {each.origin}.", *each.remarks))
        return SheetVerse(
            number=number,
            source=item.source.strip(),
            metre="; ".join(dict.fromkeys(map(headline, verses))) if "metre" in self.shown else "",
            metre_detail=self._metre_detail(verses),
            passages=tuple(running_text(scanned.analysis, item.text, script) for script in scripts),
            rows=rows,
            across=rows_across(rows),
            remarks=tuple(said),
            words_label=_words_label(words),
            words=words.lines,
            glosses=words.glosses,
            spaces=self._spaces(len(scanned.chanted)),
            note=item.note.strip() if "notes" in self.shown else "",
            blanks=self.blank,
            letters="".join(sorted({letter for syllable in scanned.chanted for letter in syllable.letters})),
            accents=tuple(sorted({syllable.accent for syllable in scanned.chanted if syllable.accent})),
            headwords=words.headwords,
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

    def _metre_detail(self, verses: Sequence[Verse]) -> str:
        """The summary spells out the pattern and the pauses, so no worksheet on those may have it."""
        gives_away = {"weights", "ganas", "caesuras"} & set(self.blank)
        if "metre" not in self.shown or gives_away or len(verses) != 1:
            return ""
        varieties = [(pada_label(place), pada.variety) for place, pada in enumerate(verses[0].padas) if pada.variety]
        by_variety = {name: [label for label, other in varieties if other == name] for _, name in varieties}
        mixture = ", ".join(f"{name} ({', '.join(labels)})" for name, labels in by_variety.items())
        return mixture if mixture and verses[0].metre else verses[0].outline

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
    return ("Words" if words.is_chosen else "Words, as Uccāra suggests") + f" ({DOUBT} marks a doubt)" * has_doubt
