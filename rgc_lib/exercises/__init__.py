"""Checkers for the course's exercises."""

from collections.abc import Callable
from importlib import import_module
from pkgutil import iter_modules

from rgc_lib import checks
from rgc_lib.exercises.catalogue import EXERCISES
from rgc_lib.exercises.checker import Verdict, judge
from rgc_lib.exercises.homework import homework_word

__all__ = ["check", "homework_word"]

for _module in iter_modules(__path__):  # each adds its own exercises to the catalogue
    import_module(f"{__name__}.{_module.name}")


def check(name: str, answer: Callable[..., object]) -> Verdict:
    """Try the function `answer` on the exercise `name`. The result is true if it passed.

    >>> check("binary_changes", lambda j: 1)
    ✗ <lambda>(1) gave 1, but should give 2.
    """
    checks.choice("name", name, EXERCISES)
    checks.function("answer", answer)
    return judge(EXERCISES[name], answer)
