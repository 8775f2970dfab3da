"""From the corpus to the files that ship: align, learn the weights on held-out works, then count everything."""

import shutil
from collections import Counter
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from tqdm import tqdm

from phonology.errors import InputError
from phonology.lexicon import Lexicon, compile_into, read_heritage, without_collection
from phonology.sandhi.context import Context
from phonology.sandhi.rules import DATA
from phonology.sandhi.tagger import NETWORK
from phonology.sandhi.vocabulary import Vocabulary
from phonology.sandhi.weights import Weights, read_weights
from phonology.training.corpus.affixes import rejoin_affixes
from phonology.training.corpus.align import Aligned, align
from phonology.training.corpus.calibration import calibrate, trials, write_calibration
from phonology.training.corpus.candidates import Candidates
from phonology.training.corpus.dcs import Sentence
from phonology.training.corpus.held_out import without_held_out
from phonology.training.corpus.mending import mended_readings
from phonology.training.corpus.tagger_examples import make_examples
from phonology.training.corpus.tally import AlignedSentence, write_counts
from phonology.training.corpus.tuning import HELD_OUT, examples, starting_weights, tune, write_weights

_TUNING_LINES = 5_000
_CALIBRATION_LINES = 3_000


@without_collection()
def align_all(sentences: Iterable[Sentence]) -> list[AlignedSentence]:
    heritage = read_heritage()
    candidates = Candidates(heritage)
    in_lexicon = {(entry.lemma, entry.group) for entry in heritage.nominals}
    shared: dict[Aligned, Aligned] = {}  # three million words, but far fewer distinct ones
    aligned = []
    for sentence in sentences:
        chunks = (rejoin_affixes(chunk, in_lexicon) for chunk in align(sentence, candidates))
        words = [tuple(shared.setdefault(word, word) for word in chunk) for chunk in chunks]
        aligned.append(AlignedSentence(sentence.title, " ".join(sentence.chunks), words))
    return mend_all(aligned, candidates)


def mend_all(sentences: list[AlignedSentence], candidates: Candidates) -> list[AlignedSentence]:
    counts = Counter((word.reading, word.token) for one in sentences for chunk in one.chunks for word in chunk)
    mended = mended_readings(counts, candidates)

    def mend(word: Aligned) -> Aligned:
        better = mended.get((word.reading, word.token))
        return word._replace(reading=better) if better else word

    return [one._replace(chunks=[tuple(map(mend, chunk)) for chunk in one.chunks]) for one in sentences]


def train_tagger(sentences: Iterable[Sentence], folder: Path, progress: bool) -> None:
    """Writes the tagger's network and its calibration."""
    try:
        from phonology.training.corpus.tagger_training import train, write_network
    except ImportError:
        raise InputError("Training needs PyTorch: pip install -c constraints.txt -e '.[training]'") from None
    aligned = list(without_held_out(align_all(sentences)))
    taught = [sentence for sentence in aligned if sentence.title not in HELD_OUT]
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch, without_collection():
        trial = Path(scratch)
        write_counts(taught, trial, trial)
        compile_into(trial, trial, progress)
        lexicon = Lexicon(trial)
        lines = make_examples(taught, lexicon)
        network = train(lines, partial(tqdm, desc="Training the tagger", unit=" batches", disable=not progress))
        write_network(trial / NETWORK, network, lines)
        context = Context(lexicon, trial, weights={})
        vocabulary = Vocabulary(lexicon, Weights(read_weights(DATA), trial))
        weights = calibrate(list(trials(aligned, _CALIBRATION_LINES, vocabulary, context)), context)
        shutil.copy(trial / NETWORK, folder)
        write_calibration(folder, weights)


def rebuild_counts(sentences: Iterable[Sentence], lexicon_folder: Path, sandhi_folder: Path, progress: bool) -> float:
    """Writes the counts and the weights, and returns the share of written chunks that could be aligned."""
    aligned = align_all(sentences)
    start = starting_weights(DATA)
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        trial, finished = Path(scratch), Path(scratch, "finished")
        write_counts([sentence for sentence in aligned if sentence.title not in HELD_OUT], trial, trial)
        compile_into(trial, trial, progress)
        watch = partial(tqdm, desc="Learning the weights", unit=" lines", disable=not progress)
        weights = tune(Lexicon(trial), trial, start, examples(aligned, _TUNING_LINES), watch)
        # Nothing is replaced until everything is ready, so an interrupted run leaves the old files in use.
        folders = {finished / "lexicon": lexicon_folder, finished / "sandhi": sandhi_folder}
        for folder in folders:
            folder.mkdir(parents=True)
        write_counts(aligned, *folders)
        write_weights(finished / "sandhi", start, weights)
        for folder, destination in folders.items():
            shutil.copytree(folder, destination, dirs_exist_ok=True)
    chunks = [bool(chunk) for sentence in aligned for chunk in sentence.chunks]
    return sum(chunks) / len(chunks)
