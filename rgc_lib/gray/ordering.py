"""The base code in reflected order, on batches: steps/concatenation.py, spelled for speed."""

from dataclasses import dataclass

import numpy as np

from rgc_lib.bits import Bits, Counts, Symbols, Values, bits_to_values
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.field import field_of
from rgc_lib.gray.reflected import reflect, unreflect


@dataclass(frozen=True)
class Ordering:
    base: ConcatenatedCode

    @property
    def last(self) -> int:
        """The index of the last codeword."""
        return (1 << self.base.dimension) - 1

    def outer_words(self, indices: Values) -> Symbols:
        """σ_i: the outer word of the message R(i)."""
        return self.base.outer.evaluate(
            self.base.coefficients(reflect(indices, self.base.dimension))
        )

    def indices(self, outer_words: Symbols, dtype: type) -> Values:
        """The i of each σ_i, as Values of this dtype."""
        coefficients, width = self.base.outer.messages_of(outer_words), self.base.inner.dimension
        if dtype is object:
            messages = bits_to_values(self.base.message_bits(coefficients))
        else:
            messages = coefficients @ (
                1 << width * np.arange(coefficients.shape[1], dtype=np.int64)
            )
        return unreflect(messages, self.base.dimension)

    def chunks(self, outer_words: Symbols) -> Bits:
        """The inner word of each symbol, along a new last axis."""
        return self.base.inner_words.T.take(outer_words.T, axis=1).T

    def rows(self, z: Counts) -> Symbols:
        """Row a_z of the generator matrix, as outer symbols. A z that is no row gives some row."""
        count = self.base.dimension
        if len(z) > count:
            return self._rows(np.arange(count)).T.take(z, axis=1, mode="clip").T
        return self._rows(z)

    def _rows(self, z: Counts) -> Symbols:
        """Message bit z = k′t + b stands for the polynomial α^b·X^t, which is α^(b + tm) at α^m."""
        outer = self.base.outer
        t, b = np.divmod(z[:, None], outer.symbol_bits)
        return field_of(outer.symbol_bits).power(b + t * np.arange(outer.length))

    def row_weights(self) -> Counts:
        return np.array(self.base.row_weights)
