"""The robust Gray code, put together from its steps.

Con, Fathollahi, Gabrys, Wootters and Yaakobi, "Robust Gray Codes Approaching the Optimal
Rate". Numbered statements throughout the library are that paper's.
"""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, Values, decode_in_slices
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.errors import DecodingError
from rgc_lib.gray.decoder import Decoder
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.layout import Layout
from rgc_lib.gray.ordering import Ordering
from rgc_lib.gray.soft import SoftDecoder
from rgc_lib.gray.trace import Trace
from rgc_lib.numerals import abridged

METHODS = ["paper", "soft"]


@dataclass(frozen=True)
class RobustGrayCode(IntegerCode, PickledAsArguments):
    """Neighbouring values differ in one bit, and a noisy word decodes to nearly its value.

    `marker_length` is the paper's B, `header_repeats` its L / log K, and `window` its βn.

    >>> from rgc_lib import preset
    >>> code = preset("tiny")
    >>> word = code.encode(1042)
    >>> word[[1, 16, 19, 42, 57, 58, 63, 65]] ^= 1
    >>> code.decode(word)
    1043
    """

    outer: ReedSolomon
    inner: LinearCode
    marker_length: int
    header_repeats: int
    window: int

    base: ConcatenatedCode = field(init=False, repr=False, compare=False)
    _layout: Layout = field(init=False, repr=False, compare=False)
    _interpolation: Interpolation = field(init=False, repr=False, compare=False)
    _decoder: Decoder = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        base = ConcatenatedCode(self.outer, self.inner)
        for name in ("marker_length", "header_repeats", "window"):
            vars(self)[name] = checks.integer(name, getattr(self, name), 1)
        if 2 * self.window + 1 >= self.outer.distance:
            raise ValueError(
                f"window must have 2·window + 1 ≤ n − k, got window {abridged(self.window)} "
                f"and an outer code with n − k = {self.outer.distance - 1}"
            )
        layout = Layout(Ordering(base), self.marker_length, self.header_repeats)
        if layout.length > checks.MAX_WORD_BITS:
            raise ValueError(
                f"outer, inner, marker_length and header_repeats must give a word of at most "
                f"{checks.MAX_WORD_BITS:,} bits, got {abridged(layout.length)}"
            )
        interpolation = Interpolation(layout)
        vars(self).update(base=base, length=layout.length, _layout=layout)
        vars(self).update(
            _interpolation=interpolation, _decoder=Decoder(interpolation, self.window)
        )

    @property
    def size(self) -> int:
        """N, the number of values."""
        return self._interpolation.size

    def intermediate_word(self, i: int) -> Bits:
        """w_i, the word of W with which block i begins (Definition 5)."""
        word: Bits = self._layout.words(np.array([self._index(i)], dtype=object))[0]
        return word

    def block_start(self, i: int) -> int:
        """r_i, the value whose word is w_i (Definition 6). For the last i it is N."""
        return self._interpolation.block_start(self._index(i))

    def locate(self, value: int) -> tuple[int, int]:
        """The block i that holds `value`, and the offset value − r_i."""
        return self._interpolation.locate(checks.integer("value", value, 0, self.size - 1))

    def trace(self, word: ArrayLike, *, method: str = "paper") -> Trace:
        """Decode, and keep what each step found. A failed decoding is a trace too."""
        return self._decoder_for(method).run(checks.vector("word", word, self.length))[0]

    def decode(self, word: ArrayLike, *, method: str = "paper") -> int:
        """The estimate of the value that was sent, or DecodingError."""
        trace = self.trace(word, method=method)
        if trace.estimate is not None:
            return trace.estimate
        if trace.failed_step == "header":
            raise DecodingError(
                "header",
                f"decoding gave up at the header: it names row {trace.header}, "
                f"but the rows are 0 to {self.base.dimension - 1}",
            )
        raise self.outer._refusal(erased=int(trace.erasures.sum()))

    def decode_many(self, words: ArrayLike, *, method: str = "paper") -> tuple[Values, Mask]:
        """(estimates, ok). The estimates are Python ints, and 0 where ok is False."""
        decoder = self._decoder_for(method)

        def decode(some: Bits) -> tuple[Values, Mask]:
            traces = decoder.run(some)
            return (traces.estimate * traces.ok).astype(object), traces.ok

        return decode_in_slices(decode, decoder.cells, checks.batch("words", words, self.length))

    def _decoder_for(self, method: str) -> Decoder:
        checks.choice("method", method, METHODS)
        return self._decoder if method == "paper" else SoftDecoder(self._interpolation, self.window)

    def _encode(self, values: Values) -> Bits:
        return self._interpolation.send(values.astype(self._interpolation.kind)).words

    def _index(self, i: int) -> int:
        return checks.integer("i", i, 0, self._layout.ordering.last)
