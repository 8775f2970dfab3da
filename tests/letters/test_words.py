from math import exp

import pytest

from phonology.letters import WORD_END, WORD_START, LetterModel, fit_to_words

ALPHABET = "aAmrtx"


@pytest.mark.parametrize("before", ["", "rA", "rAma", "xxx"])
def test_the_likelihoods_of_the_next_letter_add_up_to_one(before):
    model = LetterModel(fit_to_words({"rAma": 9, "mAra": 2, "tAra": 1}, ALPHABET, longest=4))
    context = model.read(model.start, before.encode())[0]
    total = sum(exp(-model.read(context, letter.encode())[1]) for letter in ALPHABET + WORD_END + WORD_START)
    assert total == pytest.approx(1, abs=0.06)  # each cost is rounded to a byte


def test_no_word_is_context_for_the_next():
    assert fit_to_words({"rAma": 2, "tAra": 1}, ALPHABET, 4) == fit_to_words({"tAra": 1, "rAma": 2}, ALPHABET, 4)


def test_a_word_outside_the_alphabet_is_left_out():
    assert fit_to_words({"rAma": 2, "sItA": 5}, ALPHABET, 4) == fit_to_words({"rAma": 2}, ALPHABET, 4)
