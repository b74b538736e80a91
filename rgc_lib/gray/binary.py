"""Plain binary, which is no Gray code: the baseline of chapter 0."""

from dataclasses import dataclass

from rgc_lib.bits import Bits, Values, bits_to_values, values_to_bits
from rgc_lib.gray.integer_code import PlainCode


@dataclass(frozen=True)
class BinaryCode(PlainCode):
    length: int

    @property
    def size(self) -> int:
        return 1 << self.length

    def _encode(self, values: Values) -> Bits:
        return values_to_bits(values, self.length)

    def _decode(self, words: Bits) -> Values:
        return bits_to_values(words)
