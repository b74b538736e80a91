"""Matrices of bits."""

import numpy as np
from numpy.typing import NDArray

from rgc_lib.bits import Bits


def row_reduce(matrix: Bits, columns: int) -> tuple[Bits, list[int]]:
    """Gauss–Jordan elimination mod 2, in place, with pivots among the first `columns`."""
    pivots: list[int] = []
    for column in range(columns):
        row = len(pivots)
        if len(below := row + np.flatnonzero(matrix[row:, column])):
            matrix[[row, below[0]]] = matrix[[below[0], row]]
            others = np.flatnonzero(matrix[:, column])
            matrix[others[others != row]] ^= matrix[row]
            pivots.append(column)
    return matrix, pivots


def times(rows: Bits, matrix: Bits) -> Bits:
    """The matrix product mod 2. Sums wrap round at 256, which keeps their parity."""
    return (rows @ matrix) & np.uint8(1)


def pack(words: Bits) -> NDArray[np.uint64]:
    """Each row as numbers of 64 bits."""
    padded = np.pad(words, ((0, 0), (0, -words.shape[1] % 64)))
    return np.ascontiguousarray(np.packbits(padded, axis=1, bitorder="little")).view("<u8")
