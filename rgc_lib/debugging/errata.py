"""The paper's lines as it prints them, each as a replaced step (docs/errata.md)."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np

from rgc_lib import steps
from rgc_lib.bits import Bits
from rgc_lib.gray.replacing import Step, run_replacement
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.steps.interpolation import header_weight, walk
from rgc_lib.steps.ordering import flip_index


@dataclass(frozen=True)
class Erratum:
    place: str  # in the paper
    fault: str  # what the printed text does
    apply: Callable[[RobustGrayCode], RobustGrayCode]
    pseudocode: str  # the line of the workbench's pseudocode that it spoils: "all" or "backward"
    effect: str = ""  # a sentence, where the picture would otherwise puzzle


def _algorithm_4(code: RobustGrayCode) -> RobustGrayCode:
    """Only the decoder's r is wrong. The words stay as they were, so the old code encodes."""
    return code.with_steps(
        block_start=partial(_start_with_header_wiped, code),
        locate=partial(_as_before, code, "locate"),
        encode=partial(_as_before, code, "encode"),
    )


def _start_with_header_wiped(before: RobustGrayCode, code: RobustGrayCode, i: int) -> int:
    return before.block_start(i) + header_weight(code, flip_index(i))


def _as_before(before: RobustGrayCode, step: str, code: RobustGrayCode, value: int) -> object:
    return getattr(before, step)(value)


def _line_15(first_position: int, code: RobustGrayCode) -> RobustGrayCode:
    return code.with_steps(search_limits=partial(_short_search, code, first_position))


def _short_search(before: RobustGrayCode, first: int, code: RobustGrayCode) -> tuple[int, int]:
    """For a reader whose positions start at 1, the same line reaches one bit further."""
    early, _ = before.search_limits()
    return early, code.length - 2 * code.window * code.layout.stride - first


def _lines_16_and_17(code: RobustGrayCode) -> RobustGrayCode:
    count_steps = dict(code.replacements).get("count_steps", partial(steps.count_steps))
    return code.with_steps(count_steps=partial(_back_by_steps_taken, count_steps))


def _back_by_steps_taken(
    count_steps: Step, code: RobustGrayCode, word: Bits, block: int, low: int, high: int
) -> int:
    value: int = run_replacement(code, "count_steps", count_steps, (word, block, low, high))
    if low == 0:
        return value
    end, (_, changes) = code.block_start(block + 1), walk(code, block)
    taken = int(np.count_nonzero(changes >= low)) - (end - value)
    return end - taken


_TOO_FEW = "line 15 of Algorithm 3", "searches too few bits at the end of the word"
LINE_15_FROM_ONE = Erratum(*_TOO_FEW, partial(_line_15, 1), "backward")

# Scenario files hold these names.
ERRATA = {
    "algorithm-4": Erratum(
        "Algorithm 4",
        "counts the wiping of a header that is still there",
        _algorithm_4,
        "all",
        "So each word gets too high a number.",
    ),
    "line-15": Erratum(*_TOO_FEW, partial(_line_15, 0), "backward"),
    "lines-16-17": Erratum(
        "line 17 of Algorithm 3",
        "goes back by the steps already taken, not by those that remain",
        _lines_16_and_17,
        "backward",
    ),
}


def as_printed(code: RobustGrayCode, names: Iterable[str]) -> RobustGrayCode:
    """The code with the named errata left uncorrected.

    >>> from rgc_lib import preset
    >>> code = preset("tiny")
    >>> as_printed(code, ["algorithm-4"]).decode(code.encode(80))
    83
    """
    for name in names:
        code = ERRATA[name].apply(code)
    return code
