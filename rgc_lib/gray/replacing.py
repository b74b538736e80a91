"""Running one step of a code: the reader's version if there is one, and otherwise ours."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from copy import copy
from functools import lru_cache, partial, wraps
from inspect import signature
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

import numpy as np

from rgc_lib import checks, steps
from rgc_lib.bits import Bits, Values
from rgc_lib.codes.overriding import is_readers, running
from rgc_lib.english import listed
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.contracts import DECODER_STEPS, STEPS, checked, checked_result, shown_input
from rgc_lib.gray.recording import recorded

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode

P = ParamSpec("P")
R = TypeVar("R")
Step = Callable[..., Any]
# What our `intermediate_word` and our `encode` are built from.
BEHIND_WORD = {"reflect", "codeword", "outer.encode", "outer.encode_many"}
BEHIND_ENCODE = BEHIND_WORD | {"intermediate_word", "block_start", "locate"}


def step_method(
    step: Callable[Concatenate[RobustGrayCode, P], R],
) -> Callable[Concatenate[RobustGrayCode, P], R]:
    """The method by which a code runs this step, or its replacement."""
    parameters = signature(step)

    @wraps(step)
    def method(code: RobustGrayCode, *arguments: Any, **named: Any) -> Any:
        if named or len(arguments) != len(STEPS[step.__name__].takes):
            try:
                arguments = parameters.bind(code, *arguments, **named).args[1:]
            except TypeError as cause:
                takes = ", ".join(STEPS[step.__name__].takes)
                raise TypeError(f"code.{step.__name__} takes ({takes}): {cause}") from None
        return run_step(code, step.__name__, *arguments)

    return recorded(step.__name__, method)


def check_replacements(functions: Mapping[str, object]) -> None:
    for name, function in functions.items():
        if name not in STEPS:
            known = listed(STEPS, most=len(STEPS))
            raise ValueError(f"there is no step called {name!r}; the steps are {known}")
        checks.function(name, function)
        takes = ("code", *STEPS[name].takes)
        try:
            signature(function).bind(*takes)  # type: ignore[arg-type]
        except TypeError:
            theirs = signature(function)  # type: ignore[arg-type]
            raise TypeError(
                f"{name} must take ({', '.join(takes)}), and yours takes {theirs}"
            ) from None
        except ValueError:  # a compiled function may have no signature
            continue


def run_step(code: RobustGrayCode, name: str, *given: Any) -> Any:
    kinds = STEPS[name].takes
    arguments = tuple(checked(code, kind, each) for kind, each in zip(kinds, given, strict=True))
    function = dict(code.replacements).get(name)
    if function is not None:
        return run_replacement(code, name, function, arguments)
    result = _run_ours(code, name, arguments)
    if not code.replaced_steps or name not in ("locate", "count_steps"):  # which do sums on r_i
        return result
    try:
        return checked_result(code, name, result)
    except (TypeError, ValueError) as cause:
        opening = f"Our step {name} went wrong, working from your {listed(code.replaced_steps)}"
        raise StepError(name, f"{opening}: {cause}. {_input(name, arguments)}") from None


def _run_ours(code: RobustGrayCode, name: str, arguments: tuple[Any, ...]) -> Any:
    """Three steps take seconds on a long code, so their batch spelling stands in where it can."""
    if name == "block_start":
        return code.interpolation.block_start(*arguments)
    if name == "locate" and "block_start" not in code.replaced_steps:
        return code.interpolation.locate(*arguments)
    if name == "encode" and BEHIND_ENCODE.isdisjoint(code.replaced_steps):
        return encoded_quickly(code, *arguments)
    plain = name == "intermediate_word" and not is_readers(type(code.inner))
    if plain and BEHIND_WORD.isdisjoint(code.replaced_steps):
        return remembered_word(code, *arguments)
    return getattr(steps, name)(code, *arguments)


def remembered_word(code: RobustGrayCode, i: int) -> Bits:
    """A decoding asks for the same words of W several times, and a lab's next one does too."""
    return _recent_words(code.without_steps(), i).copy()


def encoded_quickly(code: RobustGrayCode, value: int) -> Bits:
    """Line 18 encodes values of the blocks that were just searched, whose words are at hand."""
    if is_readers(type(code.inner)):  # whose words are not remembered
        values: Values = np.array([value], dtype=code.interpolation.value_dtype)
        return np.asarray(code.interpolation.encode(values).words[0])
    i, offset = code.interpolation.locate(value)
    word = remembered_word(code, i)
    word[np.flatnonzero(word != remembered_word(code, i + 1))[:offset]] ^= 1
    return word


_recent_words = lru_cache(maxsize=64)(steps.intermediate_word)


def run_replacement(
    code: RobustGrayCode, name: str, function: Step, arguments: tuple[Any, ...]
) -> Any:
    """Under guard, with its result checked. An erratum is ours, and needs neither."""
    if isinstance(function, partial) and not is_readers(function.func):
        return function(code, *arguments)
    from rgc_lib.guarded_call import attempt, patience_for  # which a plain decoding never needs

    with running(code, name) if name == "decode" else nullcontext():
        copies = map(copy, arguments)
        outcome = attempt(function, code, *copies, patience=patience_for(code.length))
    if isinstance(outcome.error, StepError):  # a step that this one called is at fault
        raise outcome.error
    if isinstance(outcome.error, DecodingError) and name in DECODER_STEPS:
        raise outcome.error
    if outcome.failure:
        sentence = f"Your step {name} {outcome.failure}. {_input(name, arguments)}"
        raise StepError(name, sentence) from outcome.error
    if outcome.value is None and name == "decode":
        raise DecodingError("outer", "your decode returned None, which counts as refusing")
    try:
        return checked_result(code, name, outcome.value)
    except (TypeError, ValueError) as cause:
        fault = "it gave None, so perhaps it lacks a return" if outcome.value is None else cause
        sentence = f"Your step {name} ended{outcome.ending}, but {fault}."
        raise StepError(name, f"{sentence} {_input(name, arguments)}") from None


def _input(name: str, arguments: tuple[Any, ...]) -> str:
    return f"It was given {shown_input(name, arguments)}."
