"""The chance that the paper's decoder loses a word, from binomial tails (chapter 8)."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rgc_lib import checks
from rgc_lib.codes.overriding import refuse_overrides
from rgc_lib.designer.bound import comeback
from rgc_lib.designer.chunk_failure import chunk_failure
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.simulation import binomial
from rgc_lib.simulation.binomial import Floats

FURTHEST_MISS = 500  # sections; a crossover estimate further off than this counts as a loss


def predict_failure(code: RobustGrayCode, p: float) -> float:
    """The chance that the paper's decoder refuses, or lands outside the block that was sent and
    its two neighbours, for a uniformly random value and bits that flip with probability p.

    It comes from a cautious model, which docs/experiments.md gives, and is no proven bound.
    `tail_bound` is one.

    >>> from rgc_lib import preset
    >>> round(predict_failure(preset("large"), 0.02), 4)
    0.0037
    """
    checks.instance("code", code, RobustGrayCode)
    reason = "predict_failure calculates for the paper's decoder. Measure yours with simulate"
    code.require_ours(reason)
    refuse_overrides(code.inner, reason)
    return min(1.0, sum(failure_parts(code, checks.probability("p", p))))


def failure_parts(code: RobustGrayCode, p: float) -> tuple[float, float]:
    """The header's part, and Reed–Solomon's, which includes what a missed window costs it."""
    n, window = code.outer.length, code.window
    signposts = Signposts(
        code.marker_length,
        binomial.lost_vote(code.marker_length, p),
        code.header_repeats,
        header_failure(code.layout.header_bits, code.header_repeats, p),
    )
    outer = outer_failures(n, window, signposts.wrong_vote, chunk_failure(code.inner, p))
    spare = code.outer.distance - 1 - (2 * window + 1)
    return signposts.wrong_row(n, window), float(outer[spare])


class Signposts(NamedTuple):
    marker_length: int
    wrong_vote: float
    header_repeats: int
    wrong_header: float

    def wrong_row(self, n: int, window: int) -> float:
        """The chance that the middle case subtracts a wrong row.

        Noise may have spoilt the header. Or the walk may be half way through rewriting it, while
        ℓ̂ slips back into the middle of the block before. A half-written z is a third row only if
        it has two ones or more, which takes under 0.4·ρ steps of an average block.
        """
        half_written = 0.4 * self.header_repeats / ((n + 1) * self.marker_length + n)
        slips_back = _slips_back(self.wrong_vote, window)
        return self.wrong_header * (n - 2 * window - 1) / n + half_written * slips_back


def header_failure(bits: int, repeats: int, p: float) -> float:
    one_bit = binomial.lost_vote(repeats, p)
    return 1.0 if one_bit == 1 else -math.expm1(bits * math.log1p(-one_bit))


@lru_cache(maxsize=128)  # the planner asks again for each length of header
def outer_failures(n: int, window: int, vote: float, chunk: float) -> Floats:
    """Entry s: the chance of overspending a budget of 2·window + 1 + s, in the worse case.

    `vote` and `chunk` are the chances of a wrong vote and of a broken chunk. Each section by
    which the window misses the crossover counts as one more broken chunk.
    """
    missed = _missed(vote, window)
    shortfall = np.concatenate([[1], missed[:-1]]) - missed
    by_missing_alone = np.full(n + 1, missed[-1])
    by_missing_alone[: len(missed)] = missed[: n + 1]
    middle, ends = (  # entry t: more than t errors. At the ends, one erasure may wrap to the header
        np.convolve(shortfall, _broken_tails(chunks, chunk, n + 1))[: n + 1] + by_missing_alone
        for chunks in (n - 2 * window - 1, n - 2 * window)
    )
    return np.asarray(np.maximum(middle.repeat(2)[: 2 * n], ends.repeat(2)[1:-1]))


@lru_cache(maxsize=4096)
def _slips_back(vote: float, window: int) -> float:
    return float(_missed(vote, window + 1)[0] / 2)


def _missed(vote: float, window: int) -> Floats:
    """Entry e: the model's chance that the window misses by more than e sections."""
    tails = _miss_tails(vote)
    return tails[min(window, len(tails) - 1) :]


@lru_cache(maxsize=256)
def _broken_tails(chunks: int, chunk: float, length: int) -> Floats:
    return np.concatenate([binomial.tails(chunks, chunk), np.zeros(length - chunks - 1)])


@lru_cache(maxsize=256)
def _miss_tails(vote: float) -> Floats:
    """Entry s bounds the chance that ℓ̂ is more than s sections from ℓ, if no marker is split.

    On either side, that needs a staircase s + 1 or more away to fit as well as the true one. A
    half-flipped marker can put ℓ̂ one section further back. The model leaves that out, since the
    chunk after such a marker is still whole, and costs no symbol.
    """
    bounds = [1.0]
    while len(bounds) <= FURTHEST_MISS and bounds[-1] > 1e-60:
        bounds.append(min(bounds[-1], 2 * comeback(len(bounds), vote)))
    return np.array(bounds[1:])
