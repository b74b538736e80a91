"""A tag that catches any offset chosen in advance: algebraic manipulation detection (Theorem 4)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Mask, Symbols
from rgc_lib.codes.field import field_of
from rgc_lib.codes.reed_solomon import FEWEST_BITS, MOST_BITS


@dataclass(frozen=True)
class AMDCode:
    """Tags d = `degree` symbols x with a random r and r^(d+2) + x_1·r + … + x_d·r^d.

    >>> amd = AMDCode(bits=3, degree=1)
    >>> amd.tag([5], r=2), amd.soundness
    (2, 0.25)
    """

    bits: int
    degree: int

    def __post_init__(self) -> None:
        bits = checks.integer("bits", self.bits, FEWEST_BITS, MOST_BITS)
        degree = checks.integer("degree", self.degree, 1, 2**bits - 2)
        if degree % 2 == 0:
            raise ValueError(f"degree must be odd, or some offsets always pass; got {degree}")
        object.__setattr__(self, "bits", bits)
        object.__setattr__(self, "degree", degree)

    @property
    def soundness(self) -> float:
        """No offset but zero passes for a larger share of the values of r."""
        return (self.degree + 1) / (1 << self.bits)

    def tag(self, message: ArrayLike, r: int) -> int:
        messages = checks.vector("message", message, self.degree, 1 << self.bits)
        checks.our_field("r", r, 1 << self.bits)
        coins = np.array([checks.integer("r", r, 0, 2**self.bits - 1)], dtype=np.uint16)
        return int(self._tags(messages, coins)[0])

    def _tags(self, messages: Symbols, coins: Symbols) -> Symbols:
        field = field_of(self.bits)
        tags = field.multiply(coins, coins)  # Horner's rule, past the missing term r^(d+1)
        for symbols in messages.T[::-1]:
            tags = field.multiply(tags ^ symbols, coins)
        return tags

    def signed(self, messages: Symbols, coins: Symbols) -> Symbols:
        """Rows of (x, r, tag)."""
        return np.column_stack([messages, coins, self._tags(messages, coins)])

    def passes(self, signed: Symbols) -> Mask:
        return np.asarray(self._tags(signed[:, :-2], signed[:, -2]) == signed[:, -1])
