"""Guess which other conventions a reader's encoder follows (docs/conventions.md has ours).

Each guess is built as an encoder for the first few blocks, and must give the reader's very words.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import islice, product

import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols, Values, bits_to_symbols, symbols_to_bits, weight
from rgc_lib.codes.field import CONWAY_POLYNOMIALS, Field
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.ordering import Ordering
from rgc_lib.gray.reflected import reflect
from rgc_lib.gray.robust import RobustGrayCode

MOST_POLYNOMIALS = 16  # the smallest ones, which tables and libraries use

_PHRASES = {
    ("points", "from 1"): "the outer word is evaluated at α^1 … α^n (ours: α^0 … α^(n−1))",
    ("points", "falling"): "the outer word is written from α^(n−1) down to α^0 (ours: upwards)",
    ("systematic", "first"): "the outer code is systematic, with the message first (ours is not)",
    ("systematic", "last"): "the outer code is systematic, with the message last (ours is not)",
    ("high_symbol_first", True): "the message's symbols are in the opposite order to ours",
    ("high_message_bit_first", True): (
        "message bits are packed into symbols most significant bit first (ours: least)"
    ),
    ("high_inner_bit_first", True): (
        "a symbol enters the inner code most significant bit first (ours: least)"
    ),
}


@dataclass(frozen=True)
class Convention:
    """The defaults are ours."""

    polynomial: int | None = None
    points: str = "from 0"
    systematic: str = ""
    high_symbol_first: bool = False
    high_message_bit_first: bool = False
    high_inner_bit_first: bool = False

    def differences(self, bits: int) -> list[str]:
        settings = [(each.name, getattr(self, each.name)) for each in fields(self)]
        phrases = [_PHRASES[setting] for setting in settings if setting in _PHRASES]
        if self.polynomial:
            theirs, ours = _written(self.polynomial), _written(CONWAY_POLYNOMIALS[bits])
            phrases.insert(0, f"the field polynomial is {theirs} (ours: {ours})")
        return phrases


@dataclass(frozen=True)
class _ForeignOrdering(Ordering):
    """The base code under another convention, with only as many rows as the probes need."""

    convention: Convention
    field: Field

    def outer_words(self, indices: Values) -> Symbols:
        picked = reflect(indices, len(self._first_rows))[:, :, None] * self._first_rows
        return np.asarray(np.bitwise_xor.reduce(picked, axis=1))

    def chunks(self, outer_words: Symbols) -> Bits:
        if self.convention.high_inner_bit_first:
            bits = symbols_to_bits(outer_words, self.base.inner.dimension)
            outer_words = bits_to_symbols(bits[..., ::-1])
        return super().chunks(outer_words)

    def rows(self, z: Counts) -> Symbols:
        return self._first_rows[z]

    def row_weights(self) -> Counts:
        return weight(self.chunks(self._first_rows).reshape(len(self._first_rows), -1))

    @cached_property
    def _first_rows(self) -> Symbols:
        outer, convention = self.base.outer, self.convention
        t, b = np.divmod(
            np.arange(_rows_probed(self.base.dimension, outer.symbol_bits)), outer.symbol_bits
        )
        t = outer.dimension - 1 - t if convention.high_symbol_first else t
        b = outer.symbol_bits - 1 - b if convention.high_message_bit_first else b
        units = {place: self._unit_word(place) for place in set(t.tolist())}
        return self.field.multiply(
            self.field.power(b)[:, None], np.array([units[each] for each in t])
        )

    def _unit_word(self, place: int) -> Symbols:
        """The outer word of the message whose one symbol other than 0 is a 1 at `place`."""
        n, k, field = self.base.outer.length, self.base.outer.dimension, self.field
        exponents = np.arange(n) + (self.convention.points == "from 1")
        exponents = exponents[::-1] if self.convention.points == "falling" else exponents
        if not self.convention.systematic:
            return field.power(place * exponents)
        points = field.power(exponents)
        slots = np.arange(k) + (n - k) * (self.convention.systematic == "last")
        others = np.delete(slots, place)
        logs = field.log(points[:, None] ^ points[others]).sum(axis=1)  # Lagrange's product
        return np.asarray(field.power(logs - logs[slots[place]]) * ~np.isin(np.arange(n), others))


def probes(code: RobustGrayCode) -> list[int]:
    """Early values, but late enough to use the rows of two message symbols under any convention."""
    rows = _rows_probed(code.base.dimension, code.inner.dimension)
    step = code.layout.markers.size + code.outer.distance * code.inner.distance  # at the least
    return [(step << z) * share // 8 for z in range(rows - 1) for share in (5, 7, 9, 11, 13)]


def guess(code: RobustGrayCode, words: Mapping[int, Bits]) -> list[list[str]]:
    """The fewest differences from our conventions that give the reader's words of `probes`.

    Reversing a polynomial is much like reversing bits, so there may be two such lists: one with
    another polynomial, and one with ours.
    """
    values = np.array(probes(code), dtype=object)
    theirs, bits = np.array([words[value] for value in values]), code.inner.dimension
    if np.array_equal(theirs[:, ::-1], code.encode_many(values)):
        return [["the whole word is written backwards"]]
    body = slice(code.layout.header_length, None)
    tables = {None: Field(bits)} | dict(islice(_other_fields(bits), MOST_POLYNOMIALS))
    forms = product(tables, ("from 0", "from 1", "falling"), ("", "first", "last"))
    orders = list(product((False, True), (False, True), (False, True)))
    conventions = [Convention(*form, *order) for form in forms for order in orders]
    found: dict[bool, list[str]] = {}
    for convention in sorted(conventions, key=lambda each: len(each.differences(bits))):
        if False in found or (found and convention.polynomial):
            continue
        ordering = _ForeignOrdering(code.base, convention, tables[convention.polynomial])
        encoder = Interpolation(ordering, code.layout)
        if np.array_equal(encoder.encode(values[-1:]).words[0, body], theirs[-1, body]):
            guessed = encoder.encode(values).words
            if np.array_equal(guessed[:, body], theirs[:, body]):
                differences = convention.differences(bits) + _header_order(code, guessed, theirs)
                found[bool(convention.polynomial)] = differences
    return [differences for differences in found.values() if differences]


def _rows_probed(message_bits: int, symbol_bits: int) -> int:
    return min(message_bits, symbol_bits + 4)


def _header_order(code: RobustGrayCode, guessed: Bits, theirs: Bits) -> list[str]:
    """Compare the headers of words whose walk has passed them: the first marker has changed."""
    groups, first_marker = code.layout.header, code.layout.markers[0, 0]
    passed = guessed[:, first_marker] != guessed[:, -1]
    copies = groups.reshape(groups.shape[::-1]).T
    high_first = "the header starts with the most significant bit of z (ours: the least)"
    whole = "the header repeats the whole of z (ours repeats each bit in a row)"
    orders = [(groups, []), (groups[::-1], [high_first]), (copies, [whole])]
    for positions, phrases in [*orders, (copies[::-1], [high_first, whole])]:
        if np.array_equal(theirs[passed][:, positions], guessed[passed][:, groups]):
            return phrases
    return ["the header is written in some other way"]


def _other_fields(bits: int) -> Iterator[tuple[int, Field]]:
    """The other polynomials whose root α generates the field, smallest first."""
    for polynomial in range(2**bits + 1, 2 ** (bits + 1), 2):
        field = Field(bits, polynomial)
        generates = len(np.unique(field.power(np.arange(field.period)))) == field.period
        if generates and polynomial != CONWAY_POLYNOMIALS[bits]:
            yield polynomial, field


def _written(polynomial: int) -> str:
    """
    >>> _written(11)
    'x^3 + x + 1'
    """
    powers = [b for b in reversed(range(polynomial.bit_length())) if polynomial >> b & 1]
    return " + ".join({0: "1", 1: "x"}.get(b, f"x^{b}") for b in powers)
