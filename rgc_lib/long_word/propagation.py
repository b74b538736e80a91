"""Belief propagation: the sum-product algorithm, with every check speaking in each round."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Counts, Mask

Ratios = NDArray[np.floating]  # log-likelihood ratios, ln(Pr[0] / Pr[1])

SURE = 60.0  # no ratio is taken to be larger
NEARLY_ONE = 1 - 1e-6  # keeps a check's message finite


class Round(NamedTuple):
    beliefs: Ratios  # each bit's own ratio, plus all its checks' messages
    messages: Ratios  # from checks to bits, laid out as the table is
    unmet: Mask  # the checks that the signs of the beliefs do not satisfy


def table_of(members: Sequence[Sequence[int]], length: int) -> Counts:
    """A column of bits for each check. Bit `length` fills the short columns, and is a sure 0."""
    table = np.full((max(map(len, members)), len(members)), length)
    for check, bits in enumerate(members):
        table[: len(bits), check] = bits
    return table


def rounds(table: Counts, llrs: Ratios) -> Iterator[Round]:
    """Without end, and starting with round 0, in which nothing has been said."""
    own = np.append(np.clip(llrs, -SURE, SURE), np.inf).astype(np.float32)
    beliefs, messages = own, np.zeros(table.shape, dtype=np.float32)
    while True:
        heard = beliefs[table]
        yield Round(beliefs[:-1], messages, np.logical_xor.reduce(heard < 0))
        # A bit tells each check what it believes without that check. This is Pr[0] − Pr[1].
        leanings = np.tanh((heard - messages) / 2)
        leanings[abs(leanings) < 1e-12] = 1e-12  # so that one can be divided out
        others = np.clip(leanings.prod(axis=0) / leanings, -NEARLY_ONE, NEARLY_ONE)
        messages = np.log((1 + others) / (1 - others))
        beliefs = own + np.bincount(table.ravel(), messages.ravel(), len(own)).astype(np.float32)
