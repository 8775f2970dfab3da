import io
import lzma
from math import exp

import pytest
from django.core.management import call_command

from phonology.letters import LetterModel
from phonology.text.sanskrit_model import ALPHABET, MODEL_FILE, PAUSE, letter_model
from phonology.training.corpus.dcs import Sentence
from phonology.training.letters import train

SENTENCES = ["rAmo vanaM gacCati", "rAmo gfhaM gacCati", "sItA vanaM paSyati", "saMgo 'sti"]


@pytest.mark.parametrize("before", ["", "rAmo ", "gacCa", "JJJ"])
def test_the_likelihoods_of_the_next_letter_add_up_to_one(before):
    for model in (LetterModel(train(SENTENCES, least_counts=(1, 1, 1, 2)), PAUSE), letter_model()):
        context = model.read(model.start, before.encode())[0]
        total = sum(exp(-model.read(context, letter.encode())[1]) for letter in ALPHABET)
        assert total == pytest.approx(1, abs=0.06)  # each cost is rounded to a byte


def test_the_command_learns_nothing_from_the_works_that_are_measured_on(monkeypatch, tmp_path):
    def built(*extra):
        corpus = [*(Sentence("Rāmāyaṇa", each.split(), []) for each in SENTENCES), *extra]
        monkeypatch.setattr("phonology.management.commands.rebuild_letter_model.sentences", lambda: corpus)
        call_command("rebuild_letter_model", output=tmp_path, verbosity=0, stdout=io.StringIO())
        return LetterModel(lzma.decompress((tmp_path / MODEL_FILE).read_bytes()), PAUSE)

    words = ["kaScit", "kAntA"]
    without, measured, once, recited = (
        built(*extra).cost("kaScit kAntA")
        for extra in (
            [],
            [Sentence("Meghadūta", words, [])],
            [Sentence("Mahābhārata", words, [], "MBh, 1, 1")],
            [Sentence("Mahābhārata", words, [], "MBh, 6, 24")],
        )
    )
    assert without == measured > once > recited
