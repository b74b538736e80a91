"""Noticing that a reader's function has the library do the very thing that it was to do."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from rgc_lib import steps
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.gray import reflected
from rgc_lib.gray.contracts import DECODER_STEPS
from rgc_lib.gray.decoder import BatchDecoder
from rgc_lib.gray.interpolation import Interpolation
from rgc_lib.gray.replacing import encoded_quickly, remembered_word

Function = Callable[..., Any]

# Every way to our version of a step leads through rgc_lib.steps, or through one of these.
_OTHER_SPELLINGS: dict[str, list[Function]] = {
    "reflect": [reflected.reflect, remembered_word],
    "codeword": [ConcatenatedCode.coefficients, Interpolation.words, remembered_word],
    "intermediate_word": [Interpolation.words, remembered_word],
    "block_start": [Interpolation.block_starts],
    "locate": [Interpolation.locate_many],
    "encode": [Interpolation.encode, encoded_quickly],
    "find_crossover": [BatchDecoder.find_crossover],
    "erasure_window": [BatchDecoder.erasure_window],
    "subtract_row": [BatchDecoder.subtract_row],
    "find_block": [BatchDecoder.find_block],
    "count_steps": [BatchDecoder.count_forward, BatchDecoder.count_backward],
    "decode": [steps.get_estimate, steps.get_estimate_boundary],
}


def our_versions(stage: str) -> list[Function]:
    whole_decoders: list[Function] = [steps.decode, BatchDecoder.run]
    versions = [getattr(steps, stage), *_OTHER_SPELLINGS[stage]]
    return versions + whole_decoders if stage in DECODER_STEPS else versions


@contextmanager
def watching(functions: Iterable[Function]) -> Iterator[set[str]]:
    """The names of those that get called, however indirectly. A profiler is left to its work."""
    watched, called = {id(function.__code__) for function in functions}, set[str]()

    def note(frame: FrameType, event: str, argument: object) -> None:
        if event == "call" and id(frame.f_code) in watched:
            called.add(frame.f_code.co_name)

    if not watched or sys.getprofile() is not None:
        yield called
        return
    sys.setprofile(note)
    try:
        yield called
    finally:
        sys.setprofile(None)
