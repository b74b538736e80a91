"""Checkers for the course's exercises."""

from collections.abc import Callable

from rgc_lib import checks
from rgc_lib.exercises import further as further  # which adds its exercises to the catalogue
from rgc_lib.exercises.catalogue import EXERCISES
from rgc_lib.exercises.checker import Verdict, judge
from rgc_lib.exercises.homework import homework_word

__all__ = ["check", "homework_word"]


def check(name: str, answer: Callable[..., object]) -> Verdict:
    """Try the function `answer` on the exercise `name`. The result is true if it passed.

    >>> check("binary_changes", lambda j: 1)
    ✗ <lambda>(1) gave 1, but should give 2.
    """
    checks.choice("name", name, EXERCISES)
    checks.function("answer", answer)
    return judge(EXERCISES[name], answer)
