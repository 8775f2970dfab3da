"""How much of the corpus has a meaning, and how many of its commonest lemmas open on a complete, confirmed table."""

import statistics
import time
from collections import Counter

from phonology import lexicon, meanings
from phonology.inflection import GrammarTable, Usage, place_of
from phonology.lexicon import Analysis
from phonology.lexicon.counts import read_forms
from phonology.words.entry import Lemma, lemma_of

_SAMPLES = {"nouns, pronouns and numerals": (False, 2000), "verbs, with or without preverbs": (True, 300)}


def corpus_readings() -> Counter[Analysis]:
    readings: Counter[Analysis] = Counter()
    for row in read_forms(lexicon.DATA):
        letters, _, homonym = row.lemma.partition("#")
        preverbs = tuple(filter(None, row.preverbs.split("+")))
        readings[Analysis(letters, int(homonym or 0), preverbs, row.group, row.cell)] += row.free + row.bound
    return readings


def is_complete(table: GrammarTable) -> bool:
    """Whether it has a confirmed form wherever the lexicon's own paradigm has one."""
    filled = {place_of(cell.tag) for row in table.rows for cell in row.cells if cell.forms}
    return all(place_of(other.tag) in filled for other in table.other_forms if other.usage is Usage.LEXICON)


def main() -> None:
    readings = corpus_readings()
    glossed = sum(count for reading, count in readings.items() if meanings.meaning_of(reading))
    print(f"{len(meanings.senses()):,} lemmas have a meaning: {glossed / readings.total():.1%} of the corpus's words")
    lemmas: Counter[Lemma] = Counter()
    for reading, count in readings.items():
        if reading.cell and not reading.is_compound_stem:
            lemmas[lemma_of(reading)] += count
    for name, (is_root, size) in _SAMPLES.items():
        confirmed, complete, seconds = 0, 0, []
        for lemma in [lemma for lemma, _ in lemmas.most_common() if lemma.is_root == is_root][:size]:
            start = time.process_time()
            opening = [table for table in lemma.tables[:1] if table.is_confirmed]
            seconds.append(time.process_time() - start)
            confirmed += len(opening)
            complete += sum(map(is_complete, opening))
        print(
            f"the {size:,} commonest {name}: {confirmed / size:.1%} open on a confirmed table, {complete / size:.1%} on"
            f" a complete one; all tables in {statistics.median(seconds) * 1000:.0f} ms of CPU at the median"
        )


if __name__ == "__main__":
    main()
