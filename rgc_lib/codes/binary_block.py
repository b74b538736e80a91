"""What the codes from message bits to word bits share."""

from abc import ABC, abstractmethod

from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, in_slices
from rgc_lib.codes.overriding import Overridable


class BinaryBlockCode(Overridable, ABC):
    """Writes each message of `dimension` bits as a word of `length` bits."""

    length: int
    dimension: int

    @property
    def rate(self) -> float:
        return self.dimension / self.length

    def encode(self, message: ArrayLike) -> Bits:
        word: Bits = self.encode_many(checks.vector("message", message, self.dimension))[0]
        return word

    def encode_many(self, messages: ArrayLike) -> Bits:
        checked = checks.batch("messages", messages, self.dimension)
        return in_slices(self._encode, checked, self.length)

    @abstractmethod
    def decode_many(self, words: ArrayLike) -> tuple[Bits, Mask]:
        """(messages, ok), with zeros where ok is False."""

    @abstractmethod
    def _encode(self, messages: Bits) -> Bits: ...
