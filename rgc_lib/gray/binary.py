"""Plain binary, which is no Gray code: the baseline of chapters 0, 9 and 10."""

from dataclasses import dataclass

from rgc_lib.bits import Bits, Values, bits_to_values, values_to_bits
from rgc_lib.gray.integer_code import RateOneCode


@dataclass(frozen=True)
class BinaryCode(RateOneCode):
    """Writes j in base two, least significant bit first.

    >>> BinaryCode(4).encode(3).tolist()
    [1, 1, 0, 0]
    """

    @property
    def sensitivity(self) -> int:
        """The longest carry changes every bit."""
        return self.bits

    def _encode(self, values: Values) -> Bits:
        return values_to_bits(values, self.bits)

    def _decode(self, words: Bits) -> Values:
        return bits_to_values(words)
