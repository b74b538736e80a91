"""Noise."""

from __future__ import annotations  # so that numpy.random loads on first use

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, slices


@dataclass(frozen=True)
class BinarySymmetricChannel:
    """Flips each bit with probability `p`, independently of the others.

    With the same seed, a larger p flips the same bits and some more.

    >>> BinarySymmetricChannel(1).transmit([0, 1, 1]).tolist()
    [1, 0, 0]
    """

    p: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "p", checks.probability("p", self.p))

    def transmit(self, word: ArrayLike, rng: int | np.random.Generator | None = None) -> Bits:
        """A noisy copy of a word or of a batch. `rng` is a seed, a Generator or None."""
        sent = checks.entries("word", word, 2)
        if sent.ndim > 2:
            raise ValueError(f"word must be one word or a batch of them, got shape {sent.shape}")
        generator = generator_from(rng)
        received = sent.astype(np.uint8, order="C")
        flat = received.reshape(-1)
        for part in slices(len(flat), 1):
            flat[part] ^= generator.random(len(flat[part])) < self.p
        return received


@dataclass(frozen=True)
class BinaryErasureChannel:
    """Erases each bit with probability `p`, independently of the others. It never flips one.

    >>> [part.tolist() for part in BinaryErasureChannel(1).transmit([0, 1])]
    [[0, 0], [True, True]]
    """

    p: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "p", checks.probability("p", self.p))

    def transmit(
        self, word: ArrayLike, rng: int | np.random.Generator | None = None
    ) -> tuple[Bits, Mask]:
        """(bits, erasures), ready for a decoder. An erased bit arrives as 0."""
        sent = checks.entries("word", word, 2)
        erasures = BinarySymmetricChannel(self.p).transmit(sent, rng) != sent
        return sent.astype(np.uint8) & ~erasures, erasures


def capacity(p: float) -> float:
    """1 − H(p): no reliable code for the binary symmetric channel has a higher rate."""
    return 1 + sum(share * math.log2(share) for share in (p, 1 - p) if share)


def generator_from(rng: object) -> np.random.Generator:
    if rng is None or isinstance(rng, np.random.Generator):
        return np.random.default_rng(rng)
    if not isinstance(rng, int | np.integer):
        raise TypeError(f"rng must be a seed, a Generator or None, got {checks.describe(rng)}")
    return np.random.default_rng(checks.integer("rng", rng, 0))
