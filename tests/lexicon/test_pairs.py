import random

from phonology.lexicon.pairs import UNSEEN, LemmaPairs, write_pairs


def test_every_count_is_read_back_and_no_other(tmp_path):
    chance, lemmas = random.Random(0), ["ca", "rAma", "rAma-", "gam", "sam+gam", "vana", "iti"]
    counts = {(one, other): chance.randrange(1, 99) for one in lemmas[1:] for other in chance.sample(["", *lemmas], 4)}
    write_pairs(tmp_path / "pairs", ([*pair, str(count)] for pair, count in counts.items()))
    pairs = LemmaPairs(tmp_path / "pairs")
    assert pairs.number("absent") == UNSEEN
    for one in [*lemmas, "absent"]:
        assert pairs.total(pairs.number(one)) == counts.get((one, ""), 0)
        for other in [*lemmas, "absent"]:
            assert pairs.count(pairs.number(one), pairs.number(other)) == counts.get((one, other), 0)
