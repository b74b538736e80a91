"""Chapter 9's proof of the two-copy bound, against every received word of small codes."""

import math
from itertools import product

import numpy as np
import pytest

import rgc_lib as rgc

BASES = [[[1, 0, 1], [0, 1, 1]], [[1, 1, 1]], [[1, 0, 1, 1], [0, 1, 1, 0]]]  # D = 2, 3 and 2


@pytest.fixture(scope="module", params=BASES, ids=str)
def decoded(request):
    code = rgc.TwoCopyGrayCode(rgc.LinearCode(request.param))
    received = np.array(list(product((0, 1), repeat=code.length)), dtype=np.uint8)
    estimates, ok = code.decode_many(received)
    return code, received, estimates.astype(np.int64), ok


def test_if_the_parts_without_the_cut_decode_rightly_the_answer_is_a_unary_rival(decoded):
    code, received, estimates, ok = decoded
    words, ends = code.encode_many(range(code.size)), np.cumsum(code.part_lengths)

    def readings(rows):
        parts = np.split(rows, ends[:-1], axis=1)
        return [
            code.base.decode_many(part)[0] if at % 2 else 2 * part.sum(axis=1)[:, None] > ends[0]
            for at, part in enumerate(parts)
        ]

    noisy = readings(received)
    for j, sent in enumerate(words):
        latest = np.flatnonzero(sent != code.intermediate_word(code.locate(j)[0])).max(initial=0)
        right = [(a == b).all(axis=1) for a, b in zip(noisy, readings(sent[None]), strict=True)]
        del right[np.searchsorted(ends, latest, side="right")]
        good = np.all(right, axis=0)
        x, answers = received[good], words[estimates[good]]
        assert good.any()
        assert ok[good].all()
        assert ((answers != sent).sum(axis=1) == abs(estimates[good] - j)).all()
        assert ((answers != x).sum(axis=1) <= (sent != x).sum(axis=1)).all()


@pytest.mark.parametrize("p", [0.001, 0.02, 0.1])
def test_the_bound_holds_for_every_value(decoded, p):
    code, received, estimates, ok = decoded
    n, D, gamma = code.base.length, code.base.distance, 2 * math.sqrt(p * (1 - p))
    noises = np.array(list(product((0, 1), repeat=n)))
    breaking = noises[code.base.decode_many(noises)[0].any(axis=1)].sum(axis=1)
    p_fail = (p**breaking * (1 - p) ** (n - breaking)).sum()
    p_vote = sum(math.comb(D, f) * p**f * (1 - p) ** (D - f) for f in range((D + 1) // 2, D + 1))
    assert p_vote <= (2 - D % 2) * p_fail * (1 + 1e-9)
    for j in range(code.size):
        flips = (received != code.encode(j)).sum(axis=1)
        chances = p**flips * (1 - p) ** (code.length - flips)
        for t in range(code.size):
            tail = chances[~ok | (abs(estimates - j) > t)].sum()
            assert tail <= 2 * gamma ** (t + 1) / (1 - gamma) + 3 * p_vote + p_fail
