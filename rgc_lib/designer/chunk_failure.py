"""P_fail of an inner code: the chance that one chunk decodes to a wrong symbol (Definition 4)."""

import math
from functools import lru_cache

import numpy as np

from rgc_lib.bits import values_to_bits, weight
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.codes.linear import MAX_TABLE_BITS, LinearCode
from rgc_lib.codes.nearest import SyndromeTable
from rgc_lib.progress import LAB_STEP, Pace, Progress, Work, finish, remembered
from rgc_lib.simulation import binomial

RISK = 0.001  # that a sampled bound lies below the truth
SAMPLING_WORK, FEWEST_SAMPLES, MOST_SAMPLES = 40_000_000, 2_000, 50_000


def is_exact(length: int, dimension: int) -> bool:
    return length - dimension <= MAX_TABLE_BITS


def chunk_failure(inner: LinearCode, p: float) -> float:
    """Exact for up to 16 parity bits. Otherwise the lesser of a proved bound and a sampled one."""
    return finish(finding_chunk_failure(inner, p))


@lru_cache(maxsize=256)
def proven_chunk_failure(inner: LinearCode, p: float) -> float:
    """Exact for up to 16 parity bits, and otherwise a proved bound. Nothing is sampled."""
    exact = is_exact(inner.length, inner.dimension)
    return chunk_failure(inner, p) if exact else union_bound(inner, p)


@remembered(1024)
def finding_chunk_failure(inner: LinearCode, p: float) -> Work[float]:
    table = inner.search
    if isinstance(table, SyndromeTable):  # it mends just one pattern for each syndrome
        return _unmended(inner.length, np.bincount(table.lightest, minlength=inner.length + 1), p)
    work = 2**inner.dimension * -(-inner.length // 64)
    samples = min(max(SAMPLING_WORK // work, FEWEST_SAMPLES), MOST_SAMPLES)
    proved = union_bound(inner, p)
    if proved * samples < -math.log(RISK):  # no sample of that size could do better
        return proved
    noise = BinarySymmetricChannel(p).transmit(np.zeros((samples, inner.length), np.uint8), rng=0)
    wrong, pace = 0, Pace(100, LAB_STEP)
    for done, (messages, _) in pace.portions(samples, lambda part: inner.decode_many(noise[part])):
        wrong += int(messages.any(axis=1).sum())
        yield Progress("Sampling an inner code", done / samples)
    return min(proved, binomial.upper_limit(wrong, samples, RISK))


def union_bound(inner: LinearCode, p: float) -> float:
    """For each number of flips, add up over all words the chance that it is as near as the one
    sent, but never to more than certainty."""
    messages = values_to_bits(np.arange(1, 2**inner.dimension), inner.dimension)
    weights, counts = np.unique(weight(inner.encode_many(messages)), return_counts=True)
    rivals = np.zeros(inner.length + 1)
    for ones, words in zip(weights.tolist(), counts, strict=True):
        inside = binomial.masses(ones, p) * (2 * np.arange(ones + 1) >= ones)
        rivals += words * np.convolve(inside, binomial.masses(inner.length - ones, p))
    return min(1.0, float(np.minimum(rivals, binomial.masses(inner.length, p)).sum()))


@lru_cache(maxsize=4096)
def best_possible(length: int, dimension: int, p: float) -> float:
    """No code of this shape does better than one that mends all the lightest patterns."""
    patterns = np.exp(binomial.log_choices(length))
    lighter = np.cumsum(patterns) - patterns
    return _unmended(length, np.clip(2.0 ** (length - dimension) - lighter, 0, patterns), p)


def _unmended(length: int, mended: np.ndarray, p: float) -> float:
    """The chance of any other pattern, if mended[w] of those with w flips are mended."""
    share = mended / np.exp(binomial.log_choices(length))
    return min(1.0, float(binomial.masses(length, p) @ np.where(share > 1 - 1e-9, 0, 1 - share)))
