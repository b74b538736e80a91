"""The robust Gray code: its parameters, and the way in to its steps.

Con, Fathollahi, Gabrys, Wootters and Yaakobi, "Robust Gray Codes Approaching the Optimal
Rate". Numbered statements throughout the library are that paper's. To read the construction, go to
rgc_lib/steps/.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks, steps
from rgc_lib.bits import Bits, Mask, Values, decode_in_slices
from rgc_lib.codes.concatenated import ConcatenatedCode, has_readers_parts
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.overriding import (
    DECODERS,
    ENCODERS,
    is_readers,
    is_running,
    overridden,
    refuse_overrides,
)
from rgc_lib.codes.pickling import PickledAsArguments
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.english import listed
from rgc_lib.errors import DecodingError
from rgc_lib.gray.contracts import STEPS
from rgc_lib.gray.decoder import BatchDecoder
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.ordering import Ordering
from rgc_lib.gray.recording import open_record, recorded
from rgc_lib.gray.replacing import BEHIND_ENCODE, Step, check_replacements, run_step, step_method
from rgc_lib.gray.soft import SoftDecoder
from rgc_lib.gray.trace import Trace
from rgc_lib.gray.tracing import decode_word, trace_word
from rgc_lib.gray.walk import flips_onwards
from rgc_lib.numerals import abridged
from rgc_lib.progress import Progress, progress_bar
from rgc_lib.steps.layout import Layout

METHODS = ["paper", "soft"]


@dataclass(frozen=True, repr=False)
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
    base: ConcatenatedCode = field(init=False, compare=False)
    # Set by with_steps. It is a field so that comparing, pickling and dataclasses.replace see it.
    replacements: tuple[tuple[str, Step], ...] = field(default=(), kw_only=True, hash=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "base", ConcatenatedCode(self.outer, self.inner))
        for name in ("marker_length", "header_repeats", "window"):
            object.__setattr__(self, name, checks.integer(name, getattr(self, name), 1))
        if 2 * self.window + 1 >= self.outer.distance:
            raise ValueError(
                f"window must have 2·window + 1 ≤ n − k, got window {abridged(self.window)} "
                f"and an outer code with n − k = {self.outer.distance - 1}"
            )
        names = "outer, inner, marker_length and header_repeats"
        object.__setattr__(self, "length", checks.word_length(names, self.layout.length))
        check_replacements(dict(self.replacements))

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        for name in (STEPS.keys() - {"encode", "decode"}) & vars(cls).keys():
            if callable(vars(cls)[name]):  # so that a trace shows what it did
                setattr(cls, name, recorded(name, vars(cls)[name]))

    # What follows from the parameters, whichever steps are replaced.

    @cached_property
    def layout(self) -> Layout:
        """The positions of the header, the markers and the chunks."""
        sizes = self.base.dimension, self.outer.length, self.inner.length, self.inner.dimension
        return Layout(*sizes, self.marker_length, self.header_repeats)

    @property
    def size(self) -> int:
        """N, the number of values."""
        return self.interpolation.size

    @property
    def last_index(self) -> int:
        """2^K − 1, the index of the last word of W. No block starts there."""
        return self.interpolation.ordering.last

    # The steps. Each runs the function of its name in rgc_lib.steps, unless that was replaced.

    reflect = step_method(steps.reflect)
    codeword = step_method(steps.codeword)
    intermediate_word = step_method(steps.intermediate_word)
    block_start = step_method(steps.block_start)
    locate = step_method(steps.locate)
    encode = step_method(steps.encode)
    read_markers = step_method(steps.read_markers)
    find_crossover = step_method(steps.find_crossover)
    read_chunks = step_method(steps.read_chunks)
    erasure_window = step_method(steps.erasure_window)
    read_header = step_method(steps.read_header)
    subtract_row = step_method(steps.subtract_row)
    find_block = step_method(steps.find_block)
    search_limits = step_method(steps.search_limits)
    count_steps = step_method(steps.count_steps)

    def decode(self, word: ArrayLike, *, method: str = "paper") -> int:
        """The estimate of the value that was sent, or DecodingError."""
        checks.choice("method", method, METHODS)
        by_their_trace = "trace" in self.replaced_steps and open_record(self) is None
        if method == "paper" and not by_their_trace:
            return int(run_step(self, "decode", word))
        trace = self.trace(word, method=method)
        if trace.estimate is None:
            raise trace.error or self.outer.refusal(erased=int(trace.erasures.sum()))
        return trace.estimate

    def trace(self, word: ArrayLike, *, method: str = "paper") -> Trace:
        """Decode, and keep what each step found. A failed decoding is a trace too."""
        checks.choice("method", method, METHODS)
        words = checks.vector("word", word, self.length)
        if method == "paper":
            return trace_word(self, words[0])
        return replace(self.batch_decoder(method).run(words)[0], code=self, method=method)

    # Replacing steps.

    def with_steps(self, **functions: Step) -> Self:
        """A code like this one that runs your functions in place of the steps that they name.

        >>> from rgc_lib import preset
        >>> mine = preset("tiny").with_steps(find_crossover=lambda code, votes: 0)
        >>> mine.trace(mine.encode(1042)).case, mine.replaced_steps
        ('start', ('find_crossover',))
        """
        check_replacements(functions)
        for name in functions:
            reason = f"with_steps would replace {name} too. Use one or the other"
            refuse_overrides(self, reason, (name, f"{name}_many"))
        merged = dict(self.replacements) | functions
        replacements = tuple((name, merged[name]) for name in STEPS if name in merged)
        code = object.__new__(type(self))  # a subclass may have any constructor
        for name, value in (vars(self) | {"replacements": replacements}).items():
            if name != "replaced_steps":
                object.__setattr__(code, name, value)
        return code

    def without_steps(self) -> "RobustGrayCode":
        """The code with these parts and parameters, and the library's own steps."""
        return self._with_our_steps if self.replaced_steps or is_readers(type(self)) else self

    @cached_property
    def replaced_steps(self) -> tuple[str, ...]:
        """The names of all that is the reader's: by with_steps, or in a subclass."""
        methods = overridden(self, tuple(dict.fromkeys([*STEPS, *ENCODERS, *DECODERS, "trace"])))
        of_outer = [f"outer.{name}" for name in overridden(self.outer)]
        return (*dict(self.replacements), *methods, *of_outer)

    def require_ours(self, reason: str) -> None:
        """Refuse work that would pass over the reader's steps."""
        own = list(self.replaced_steps)
        if is_running(self, "decode"):  # theirs is in charge, and has asked for ours
            own = [name for name in own if name not in DECODERS]
        if own := [name for name in own if name != "trace"]:
            raise ValueError(f"this code has its own {listed(own)}, but {reason}")

    @cached_property
    def _with_our_steps(self) -> "RobustGrayCode":
        sizes = self.marker_length, self.header_repeats, self.window
        if overridden(outer := self.outer):
            outer = ReedSolomon(outer.length, outer.dimension, outer.symbol_bits)
            return RobustGrayCode(outer, self.inner, *sizes)
        plain = RobustGrayCode(outer, self.inner, *sizes)
        object.__setattr__(plain, "interpolation", self.interpolation)  # its tables take a while
        return plain

    # Batches. They take the fast spelling of the steps, unless one is replaced.

    @cached_property
    def interpolation(self) -> Interpolation:
        """Our encoder, for batches."""
        return Interpolation(Ordering(self.base), self.layout)

    def batch_decoder(self, method: str = "paper") -> BatchDecoder:
        """Our decoder, for batches."""
        checks.choice("method", method, METHODS)
        self.require_ours(f"method={method!r} would use ours. For that, call without_steps()")
        return (BatchDecoder if method == "paper" else SoftDecoder)(self.interpolation, self.window)

    def decode_many(self, words: ArrayLike, *, method: str = "paper") -> tuple[Values, Mask]:
        """(estimates, ok). The estimates are Python ints, and 0 where ok is False."""
        checked = checks.batch("words", words, self.length)
        if self.replaced_steps and method == "paper":
            return self._decode_one_by_one(checked)
        decoder = self.batch_decoder(method)

        def decode(some: Bits) -> tuple[Values, Mask]:
            traces = decoder.run(some)
            return np.where(traces.ok, traces.estimate, 0).astype(object), traces.ok

        return decode_in_slices(decode, decoder.working_size, checked)

    def _decode_one_by_one(self, words: Bits) -> tuple[Values, Mask]:
        from rgc_lib.guarded_call import capped_printing

        estimates, ok = np.zeros(len(words), dtype=object), np.zeros(len(words), dtype=bool)
        with progress_bar() as show, capped_printing():
            for at, word in enumerate(words):
                show(Progress(f"{at:,} of {len(words):,} words", at / len(words)))
                with suppress(DecodingError):
                    estimates[at], ok[at] = decode_word(self, word), True
        return estimates, ok

    def _encode(self, values: Values) -> Bits:
        if self._encodes_by_our_steps:
            return self.interpolation.encode(values.astype(self.interpolation.value_dtype)).words
        words = [run_step(self, "encode", value) for value in values]
        return np.array(words, dtype=np.uint8).reshape(len(values), self.length)

    def _flips(self, start: int) -> Iterator[int]:
        if not self._encodes_by_our_steps or has_readers_parts(self.base):
            return super()._flips(start)
        place = self.interpolation.locate(start)
        return flips_onwards(self.interpolation.walk, place, self.last_index, self.length)

    @property
    def _encodes_by_our_steps(self) -> bool:
        replaced = "encode" in dict(self.replacements)  # a subclass's asks us, if it wants ours
        return BEHIND_ENCODE.isdisjoint(self.replaced_steps) and not replaced

    def __repr__(self) -> str:
        names = "outer", "inner", "marker_length", "header_repeats", "window"
        arguments = ", ".join(f"{name}={getattr(self, name)!r}" for name in names)
        functions = [f"{name}={getattr(f, '__name__', '…')}" for name, f in self.replacements]
        replaced = f".with_steps({', '.join(functions)})" if functions else ""
        return f"{type(self).__qualname__}({arguments}){replaced}"


def own_parts(code: RobustGrayCode) -> tuple[str, ...]:
    """The names of the reader's steps and methods, those of the inner code among them."""
    return (*code.replaced_steps, *(f"inner.{name}" for name in overridden(code.inner)))
