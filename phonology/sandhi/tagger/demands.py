"""Two constructions that students meet often, but that the corpus has too seldom for the network to learn them."""

import numpy as np

from phonology.lexicon import Analysis, tag
from phonology.sandhi.tagger.evidence import Lines
from phonology.sandhi.tagger.slots import Floats, Numbers

DEMANDS = ("gives mā its verb", "stands in a row of vyāhṛtis")
ROLES = 3
_IS_MA, _FORBIDS, _IS_VYAHRTI = range(ROLES)
_VYAHRTIS = frozenset({"om", "oM", "BU", "BUr", "Buvar", "Buvas", "svar", "suvar"})  # oṃ bhūr bhuvaḥ svaḥ


def roles_of(analysis: Analysis) -> tuple[bool, bool, bool]:
    is_particle = analysis.group == "ind"
    # 3.3.175: mā takes the aorist with no augment. The epics give it the imperative and the optative too.
    forbids = tag(analysis.group).code("tense") in ("inj", "impv", "opt")
    return is_particle and analysis.lemma == "mA", forbids, is_particle and analysis.lemma in _VYAHRTIS


def met_demands(roles: Floats, belief: Floats, lines: Lines) -> Floats:
    starts = [*lines.firsts[:: lines.length].tolist(), len(roles)]
    return np.concatenate(
        [
            _met(
                roles[a:b],
                belief[a:b],
                lines.firsts[n * lines.length :][: lines.length] - a,
                lines.owners[a:b] - n * lines.length,
            )
            for n, (a, b) in enumerate(zip(starts, starts[1:]))
        ]
    )


def _met(roles: Floats, belief: Floats, firsts: Numbers, owners: Numbers) -> Floats:
    """For each reading of a phrase and each of DEMANDS, from 0 to 1, how far the reading would meet it."""
    if not roles[:, (_IS_MA, _IS_VYAHRTI)].any():
        return np.zeros((len(roles), len(DEMANDS)), np.float32)
    is_ma, forbids, _ = np.add.reduceat(roles * belief[:, None], firsts).T
    left_to = np.zeros(len(firsts), np.float32)
    mas = np.flatnonzero(is_ma > 0.01).tolist()
    for start, end in zip(mas, [*mas[1:], len(firsts)], strict=False):
        clause = slice(max(start - 1, 0), end)  # its verb may also stand just before it
        lacks = np.maximum(1 - forbids[clause], 1e-4)
        left_to[clause] += is_ma[start] * lacks.prod() / lacks  # the chance that no other word is that verb
    may_be_vyahrti = np.zeros(len(firsts) + 2, np.float32)
    may_be_vyahrti[1:-1] = np.maximum.reduceat(roles[:, _IS_VYAHRTI], firsts)
    beside_one = np.maximum(may_be_vyahrti[:-2], may_be_vyahrti[2:])
    return np.column_stack([left_to[owners] * roles[:, _FORBIDS], beside_one[owners] * roles[:, _IS_VYAHRTI]])
