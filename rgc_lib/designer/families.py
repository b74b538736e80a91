"""Known binary codes of a given dimension, as candidates for the inner code (chapter 8).

A generator matrix is a tuple of integers here, one for each row, with position 0 as its lowest bit.
"""

from collections.abc import Iterator
from functools import cache, reduce
from operator import xor
from typing import NamedTuple

import numpy as np

from rgc_lib.bits import values_to_bits, weight
from rgc_lib.codes.field import field_of
from rgc_lib.codes.linear import LinearCode

CYCLIC_LENGTHS = (7, 15, 17, 21, 23, 31, 45, 51, 63, 73, 89, 127, 255, 511)
LONGEST = 512
MOST_SHORTENED = 24  # message bits to drop; a code shortened further is seldom good


class InnerCandidate(NamedTuple):
    family: str
    length: int
    rows: tuple[int, ...]

    def build(self) -> LinearCode:
        """The code, with its heaviest word as row 0: every other step of the walk adds that row,
        so a heavy one makes the blocks longer, and gives more values for nothing."""
        code = LinearCode(values_to_bits(self.rows, self.length))
        words = code.encode_many(values_to_bits(np.arange(2 ** len(self.rows)), len(self.rows)))
        heaviest = int(weight(words).argmax())
        others = np.delete(code.generator, heaviest.bit_length() - 1, axis=0)
        return LinearCode(np.vstack([words[heaviest], others]))


@cache
def members(dimension: int) -> list[InnerCandidate]:
    """Each plain code, then extended by a parity bit, and repeated if it is short."""
    found = []
    for member in _unmodified(dimension):
        family, length, rows = member
        found.append(member)
        if any(row.bit_count() % 2 for row in rows):
            with_parity = tuple(row | row.bit_count() % 2 << length for row in rows)
            found.append(InnerCandidate(f"extended {family}", length + 1, with_parity))
    for family, length, rows in found[:]:
        for times in (2, 3, 5) if "shortened" not in family and length < 130 else ():
            copies = sum(1 << length * at for at in range(times))
            found.append(
                InnerCandidate(
                    f"repeated {family}", length * times, tuple(r * copies for r in rows)
                )
            )
    return [member for member in found if member.length <= LONGEST]


def _unmodified(dimension: int) -> Iterator[InnerCandidate]:
    yield InnerCandidate("uncoded", dimension, tuple(1 << b for b in range(dimension)))
    for length in CYCLIC_LENGTHS:
        for number, polynomial in enumerate(_bch_generators(length)):
            parity = polynomial.bit_length() - 1
            if 0 <= (dropped := length - parity - dimension) <= MOST_SHORTENED:
                hamming = number == 0 and length == 2**parity - 1
                family = "Hamming" if hamming else "Golay" if length == 23 else "BCH"
                rows = tuple(polynomial << shift for shift in range(dimension))
                yield InnerCandidate(
                    f"shortened {family}" if dropped else family, parity + dimension, rows
                )
    if 2**dimension <= LONGEST:
        yield InnerCandidate(
            "simplex", 2**dimension - 1, tuple(row >> 1 for row in _coordinates(dimension))
        )
    if (length := 2 ** (dimension - 1)) <= LONGEST:
        yield InnerCandidate("Reed–Muller", length, (2**length - 1, *_coordinates(dimension - 1)))


def _coordinates(bits: int) -> tuple[int, ...]:
    """Row b has, at each position, bit b of that position's number."""
    return tuple(sum(1 << x for x in range(2**bits) if x >> b & 1) for b in range(bits))


@cache
def _bch_generators(length: int) -> list[int]:
    """The polynomials with roots β^1 … β^t and their squares, as t grows, for β of that order.

    >>> [bin(polynomial) for polynomial in _bch_generators(15)[:2]]
    ['0b10011', '0b111010001']
    """
    field = field_of(next(bits for bits in range(2, 13) if (2**bits - 1) % length == 0))
    generators, product, roots = [], 1, set[int]()
    for t in range(1, length):
        if t not in roots:
            squares = sorted({t * 2**power % length for power in range(12)})
            points = field.power(np.array(squares) * (field.period // length))
            minimal = field.locator(points[:, None], len(squares) + 1)[::-1, 0]
            terms = [product << shift for shift in np.flatnonzero(minimal).tolist()]
            product = reduce(xor, terms)
            generators.append(product)
            roots.update(squares)
    return generators
