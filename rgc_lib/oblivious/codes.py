"""The two finished codes: one with a random encoder, and one with none."""

from __future__ import annotations  # so that numpy.random loads on first use

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, bits_to_symbols
from rgc_lib.channels import generator_from
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.oblivious.construction import (
    BLOCK,
    CONTROL,
    GOLAY,
    SEED_BITS,
    SYMBOL,
    Construction,
    solved,
)

FULL = Construction(ConcatenatedCode(ReedSolomon(2664, 2504), GOLAY))
SMALL = Construction(ConcatenatedCode(ReedSolomon(288, 180, 12), GOLAY))


def draw_coins(rng: np.random.Generator) -> tuple[Bits, np.ndarray]:
    """All that the encoder chooses: the seeds, and an r for each control block."""
    return rng.integers(0, 2, SEED_BITS, np.uint8), rng.integers(2**SYMBOL, size=CONTROL.length)


@dataclass(frozen=True)
class ObliviousErrorCode:
    """Built to survive any pattern of up to 5% flips that is chosen without seeing the word.

    The adversary may know the code and the message. The decoder needs no secret.
    """

    length = FULL.blocks * BLOCK
    dimension = FULL.dimension
    rate = dimension / length

    def encode(self, message: ArrayLike, rng: int | np.random.Generator | None = None) -> Bits:
        """One of the message's many words. An adversary who knows `rng` has in effect seen it."""
        checked = checks.vector("message", message, self.dimension)[0]
        return FULL.encode(checked, *draw_coins(generator_from(rng)))

    def decode(self, word: ArrayLike) -> Bits:
        """The message bits, or DecodingError."""
        checked = checks.vector("word", word, self.length)[0]
        return FULL.decode(checked, FULL.read(checked))[0]


@dataclass(frozen=True)
class AverageErrorCode:
    """Section 7, at a small size: no coins, and a pattern of up to 5% flips spares most messages.

    The message's last bits serve as the seeds, and as a third control polynomial, whose values are
    the r of the control blocks. The decoder recovers all of them.
    """

    length = SMALL.blocks * BLOCK
    dimension = SMALL.dimension + SEED_BITS + CONTROL.dimension * SYMBOL
    rate = dimension / length

    def encode(self, message: ArrayLike) -> Bits:
        checked = checks.vector("message", message, self.dimension)[0]
        payload, seeds, rho = np.split(checked, [SMALL.dimension, SMALL.dimension + SEED_BITS])
        coins = CONTROL.encode(bits_to_symbols(rho.reshape(-1, SYMBOL)))
        return SMALL.encode(payload, seeds, coins)

    def decode(self, word: ArrayLike) -> Bits:
        """The message bits, or DecodingError."""
        checked = checks.vector("word", word, self.length)[0]
        reading = SMALL.read(checked)
        payload, seeds = SMALL.decode(checked, reading)
        return np.concatenate([payload, seeds, solved(reading.words[2:], reading.erasures)])
