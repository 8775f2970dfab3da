"""The best splits of a whole text, for the API, the command and the Sandhi page."""

from heapq import nlargest
from typing import Any

from phonology import sandhi
from phonology.analysis import passages
from phonology.lexicon import Analysis
from phonology.meanings import Setting, meaning_of
from phonology.sandhi import Split, Word
from phonology.text import Reading, to_iast
from phonology.words.lines import check_length
from phonology.words.pauses import runs
from phonology.words.senses import line_senses, reading_sense, settings

MAX_SPLITS = 50

Json = dict[str, Any]


def ranked_splits(reading: Reading, limit: int = 5) -> list[Split]:
    """Best first. The stretches between pauses are split apart, and their scores add up.

    >>> from phonology.text import read
    >>> [to_iast(word.form) for word in ranked_splits(read("paśyaitāṃ"))[0].words]
    ['paśya', 'etām']
    """
    check_length(reading.lines)
    # Only the metre can tell whether a line break is a pause.
    verses = [passage.scan() for passage in passages(reading.lines)] if len(reading.lines) > 1 else []
    best = [Split(0.0, ())]
    for run in runs(reading.lines, verses):
        splits = sandhi.split(run.letters, limit) or [Split(0.0, ())]
        pairs = ((head, tail) for head in best for tail in splits)
        likeliest = nlargest(limit, pairs, key=lambda pair: pair[0].score + pair[1].score)
        best = [Split(round(head.score + tail.score, 2), head.words + tail.words) for head, tail in likeliest]
    return [split for split in best if split.words]


def split_json(split: Split) -> Json:
    words = map(_word_json, split.words, settings(split.words), line_senses(split.words))
    return {"score": split.score, "words": list(words)}


def _word_json(word: Word, setting: Setting, sense: str) -> Json:
    junction = word.junction
    senses = [sense, *(reading_sense(analysis, setting) for analysis in word.analyses[1:])]
    return {
        "form": to_iast(word.form),
        "compound": word.compound,
        "known": word.known,
        "analyses": list(map(_analysis_json, word.analyses, senses)),
        "junction": junction and {"rules": list(junction.rules), "regular": junction.regular},
        "confidence": round(word.confidence, 3),
        "split_doubtful": word.split_doubtful,
        "grammar_doubtful": word.grammar_doubtful,
        "guesses": [_analysis_json(guess, reading_sense(guess, setting)) for guess in word.guesses],
    }


def _analysis_json(analysis: Analysis, sense: str) -> Json:
    return {
        "lemma": to_iast(analysis.lemma),
        "homonym": analysis.homonym,
        "preverbs": [to_iast(preverb) for preverb in analysis.preverbs],
        "features": analysis.features,
        "english": analysis.tag.english,
        "sanskrit": analysis.tag.sanskrit,
        "probability": round(analysis.share, 3),
        "meaning": meaning_of(analysis),
        "sense": sense,
    }
