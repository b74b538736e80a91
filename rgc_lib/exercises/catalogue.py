"""The register of exercises, which the other modules of this package fill.

An exercise is a function that yields inputs and expectations, smallest first. A notebook names it
by that function's name.
"""

from collections.abc import Callable

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.exercises.checker import Exercise
from rgc_lib.presets import preset

EXERCISES: dict[str, Exercise] = {}
TINY = preset("tiny")


def exercise(cases: Exercise) -> Exercise:
    EXERCISES[cases.__name__] = cases
    return cases


def flips_judge(sent: Bits, most: int, complain: Callable[[Bits], str | None]) -> object:
    """An expectation for a list of at most `most` positions. `complain` sees the noisy word."""

    def complaint(flips: object) -> str | None:
        if not isinstance(flips, list) or not all(type(flip) is int for flip in flips):
            return "it should give a list of positions"
        if len(set(flips)) < len(flips) or not all(0 <= flip < len(sent) for flip in flips):
            return f"the positions should all differ, and lie from 0 to {len(sent) - 1}"
        if len(flips) > most:
            return f"the limit is {most}, and those are {len(flips)} flips"
        return complain(sent ^ np.isin(np.arange(len(sent)), flips))

    return complaint
