"""The paper's lines as it prints them, each as a replaced step (docs/errata.md)."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from rgc_lib import steps
from rgc_lib.bits import Bits
from rgc_lib.gray.replacing import Step, run_replacement
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.steps.interpolation import header_weight, walk
from rgc_lib.steps.ordering import flip_index

Search = Literal["middle", "forward", "backward"]  # for ĵ, ĵ1 and ĵ2


@dataclass(frozen=True, kw_only=True)
class Erratum:
    title: str  # beside its switch in the workbench
    place: str  # in the paper
    fault: str  # what the printed text does
    effect: str = ""  # a sentence, where the picture would otherwise puzzle
    spoils: tuple[Search, ...]
    printed: tuple[tuple[str, Step], ...]  # steps that take the code as it was before, first

    def apply(self, code: RobustGrayCode) -> RobustGrayCode:
        return code.with_steps(**{name: partial(step, code) for name, step in self.printed})

    def undone(self, code: RobustGrayCode) -> RobustGrayCode | None:
        """The code that `apply` made this one from, if it did."""
        now, (name, step) = dict(code.replacements), self.printed[0]
        function = now.get(name)
        if not isinstance(function, partial) or function.func is not step:
            return None
        before: RobustGrayCode = function.args[0]
        unchanged = now == dict(before.replacements) | {n: now[n] for n, _ in self.printed}
        return before if unchanged else None


def _start_with_header_wiped(before: RobustGrayCode, code: RobustGrayCode, i: int) -> int:
    return before.block_start(i) + header_weight(code, flip_index(i))


def _locate_as_before(before: RobustGrayCode, code: RobustGrayCode, value: int) -> tuple[int, int]:
    return before.locate(value)


def _encode_as_before(before: RobustGrayCode, code: RobustGrayCode, value: int) -> Bits:
    return before.encode(value)


def _short_search(before: RobustGrayCode, code: RobustGrayCode) -> tuple[int, int]:
    early, _ = before.search_limits()
    return early, code.length - 2 * code.window * code.layout.stride


def _short_search_from_one(before: RobustGrayCode, code: RobustGrayCode) -> tuple[int, int]:
    """For a reader whose positions start at 1, the same line reaches one bit further."""
    early, late = _short_search(before, code)
    return early, late - 1


def _back_by_steps_taken(
    before: RobustGrayCode, code: RobustGrayCode, word: Bits, block: int, low: int, high: int
) -> int:
    count_steps = dict(before.replacements).get("count_steps", partial(steps.count_steps))
    value: int = run_replacement(code, "count_steps", count_steps, (word, block, low, high))
    if low == 0:
        return value
    end, (_, changes) = code.block_start(block + 1), walk(code, block)
    taken = int(np.count_nonzero(changes >= low)) - (end - value)
    return end - taken


# Scenario files hold these names.
ERRATA = {
    "algorithm-4": Erratum(
        title="Algorithm 4: where a block starts",
        place="Algorithm 4",
        fault="counts the wiping of a header that is still there",
        effect="So each word gets too high a number.",
        spoils=("middle", "forward", "backward"),
        printed=(  # Only the decoder's r is wrong. The words stay as they were.
            ("block_start", _start_with_header_wiped),
            ("locate", _locate_as_before),
            ("encode", _encode_as_before),
        ),
    ),
    "line-15": Erratum(
        title="Algorithm 3, line 15: how far back to search",
        place="line 15 of Algorithm 3",
        fault="searches too few bits at the end of the word",
        spoils=("backward",),
        printed=(("search_limits", _short_search),),
    ),
    "lines-16-17": Erratum(
        title="Algorithm 3, lines 16–17: counting back",
        place="line 17 of Algorithm 3",
        fault="goes back by the steps already taken, not by those that remain",
        spoils=("backward",),
        printed=(("count_steps", _back_by_steps_taken),),
    ),
}
LINE_15_FROM_ONE = replace(ERRATA["line-15"], printed=(("search_limits", _short_search_from_one),))


def corrected(code: RobustGrayCode) -> tuple[RobustGrayCode, tuple[str, ...]]:
    """The code and the names that `as_printed` made this code from."""
    for name, erratum in ERRATA.items():
        if (before := erratum.undone(code)) is not None:
            plain, names = corrected(before)
            return plain, (*names, name)
    return code, ()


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
