"""A decoding of the two-copy code, held against the value that was sent."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.earlier.two_copy import TwoCopyGrayCode, TwoCopyTrace

PARTS = ("marker 1", "copy 1", "marker 2", "copy 2", "marker 3")


@dataclass(frozen=True, eq=False)
class DecodedTwoCopy:
    code: TwoCopyGrayCode
    value: int
    sent: Bits
    cut: int  # the bits below it are new
    trace: TwoCopyTrace
    mixed: list[bool]  # for each of PARTS: whether it is neither the old word's nor the new one's
    misread: list[bool]  # whether it is whole, and yet decodes to something else

    @classmethod
    def of(cls, code: TwoCopyGrayCode, value: int, flips: Bits) -> Self:
        (block, offset), sent = code.locate(value), code.encode(value)
        walk = code.walk(np.array([block]))
        parts = code.parts(np.vstack([sent, walk.first, walk.last]))
        mixed = [bool((part[0] != part[1:]).any(axis=1).all()) for part in parts]
        trace = code.trace(sent ^ flips)
        readings = zip(mixed, read_parts(trace), read_parts(code.trace(sent)), strict=True)
        misread = [not split and noisy != clean for split, noisy, clean in readings]
        return cls(code, value, sent, int(walk.cut(np.array([offset]))[0]), trace, mixed, misread)


def read_parts(trace: TwoCopyTrace) -> list[int | None]:
    """What the decoder made of each of PARTS."""
    (first, second, third), (one, two) = trace.votes.tolist(), trace.copies
    return [first, one, second, two, third]
