"""What chapter 9's constructions share: a walk between words that hold whole copies."""

from abc import abstractmethod
from dataclasses import dataclass

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, Values, bits_to_values
from rgc_lib.codes.concatenated import ConcatenatedCode, has_readers_parts
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.overriding import decode_checked
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.gray.walking_code import WalkingCode


@dataclass(frozen=True)
class CopiesCode(WalkingCode, PickledAsArguments):
    """Each w_i is made of parts: copies of a word of `base`, and markers."""

    base: LinearCode | ConcatenatedCode

    def __post_init__(self) -> None:
        if not isinstance(self.base, LinearCode | ConcatenatedCode):
            got = checks.describe(self.base)
            raise TypeError(f"base must be a LinearCode or a ConcatenatedCode, got {got}")
        length = checks.word_length("base", sum(self.part_lengths))
        object.__setattr__(self, "length", length)

    @property
    @abstractmethod
    def part_lengths(self) -> list[int]: ...

    @property
    def _has_readers_base(self) -> bool:
        return has_readers_parts(self.base)

    def parts(self, words: Bits) -> list[Bits]:
        return np.split(words, np.cumsum(self.part_lengths)[:-1], axis=1)

    def read_copies(self, copies: Bits) -> tuple[Values, Mask]:
        """The base code's decoding of each row, as a number."""
        messages, ok = decode_checked(self.base, copies)
        return bits_to_values(messages).astype(self.value_dtype), ok
