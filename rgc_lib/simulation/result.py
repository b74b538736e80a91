"""What a simulation measured."""

import pickle
import warnings
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real
from typing import Any, Self

import numpy as np

from rgc_lib import checks
from rgc_lib.debugging.diagnosis import STEP_NUMBERS
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.english import count
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import CASES
from rgc_lib.presets import described
from rgc_lib.simulation import binomial

EXACT_UP_TO, LEADING_BITS = 4096, 8
SUMMARY = (0, 1, 5, 20)  # the values of t that a result prints
MOST_FAILURES = 20


def rounded_error(error: int) -> int:
    """A large error is rounded up by under 1%, so that a tally of them stays small.

    >>> rounded_error(4096), rounded_error(4097)
    (4096, 4128)
    """
    spare = (error - 1).bit_length() - LEADING_BITS
    return error if error <= EXACT_UP_TO else -(-error >> spare) << spare


@dataclass(frozen=True, repr=False)
class Simulation:
    """Counts over `trials` transmissions. docs/experiments.md describes each."""

    seed: int
    trials: int = 0
    errors: Counter[int] = field(default_factory=Counter)
    refusals: int = 0
    lost: int | None = None
    cases: Counter[str] = field(default_factory=Counter)
    wrong_steps: Counter[str] = field(default_factory=Counter)
    interrupted: bool = False
    # Results are equal if their counts are, and a pickle of release 0.2 has nothing more.
    code: Any = field(default=None, compare=False)
    channel: Any = field(default=None, compare=False)
    method: str | None = field(default=None, compare=False)
    lost_words: tuple[tuple[int, bytes], ...] = field(default=(), compare=False)  # value, received

    @cached_property
    def failures(self) -> list[Scenario]:
        """The first 20 lost words of a robust code, ready for the workbench."""
        method = self.method or "paper"
        return [
            Scenario(self.code, value, received=np.frombuffer(word, np.uint8), method=method)
            for value, word in self.lost_words
        ]

    def to_dict(self) -> dict[str, str | int | float | bool | None]:
        """Plain numbers and text, with the same keys for every result: a row of a table."""
        code, p = self.code, getattr(self.channel, "p", None)
        return {
            "code": described(code) if isinstance(code, RobustGrayCode) else _name(code),
            "length": getattr(code, "length", None),
            "rate": getattr(code, "rate", None),
            "channel": _name(self.channel),
            "p": float(p) if isinstance(p, Real) else None,
            "method": self.method,
            "seed": self.seed,
            "trials": self.trials,
            "refusals": self.refusals,
            "lost": self.lost,
            **{f"tail_{t}": self.tail(t) for t in SUMMARY},
            **{f"case_{case}": self.cases[case] for case in CASES},
            **{f"wrong_{step}": self.wrong_steps[str(step)] for step in STEP_NUMBERS},
            "interrupted": self.interrupted,
        }

    def tail(self, t: int) -> float:
        """The share of trials that were refused, or off by more than t."""
        return self.count_beyond(t) / self.trials

    def tail_interval(self, t: int, confidence: float = 0.95) -> tuple[float, float]:
        """The exact binomial interval for the probability that `tail(t)` estimates."""
        return self.interval(self.count_beyond(t), confidence)

    def interval(self, count: int, confidence: float = 0.95) -> tuple[float, float]:
        """The same for any event that occurred in `count` of the trials."""
        count = checks.integer("count", count, 0, self.trials)
        if checks.probability("confidence", confidence) in (0, 1):
            raise ValueError(f"confidence must lie strictly between 0 and 1, got {confidence}")
        return binomial.interval(count, self.trials, confidence)

    def count_beyond(self, t: int) -> int:
        checks.at_least_zero("t", t)
        t = t.item() if isinstance(t, np.generic) else t  # NumPy cannot compare with a huge int
        return self.refusals + sum(times for error, times in self.errors.items() if error > t)

    def followed_by(self, more: Self) -> Self:
        return replace(
            self,
            trials=self.trials + more.trials,
            errors=self.errors + more.errors,
            refusals=self.refusals + more.refusals,
            lost=None if more.lost is None else (self.lost or 0) + more.lost,
            cases=self.cases + more.cases,
            wrong_steps=self.wrong_steps + more.wrong_steps,
            lost_words=(self.lost_words + more.lost_words)[:MOST_FAILURES],
        )

    def __getstate__(self) -> dict[str, object]:
        """Counts that took hours are not to be lost over a channel that holds an open file."""
        state = {name: value for name, value in vars(self).items() if name != "failures"}
        try:
            pickle.dumps(self.channel)
        except Exception as cause:
            warnings.warn(f"the result is stored without its channel: {cause}", stacklevel=2)
            state["channel"] = None
        return state

    def share_in_words(self, times: int) -> str:
        low, high = self.interval(times)
        if not times:
            return f"below {high:.2g} (none seen)"
        return f"{times / self.trials:.3g} ({low:.3g} to {high:.3g})"

    def __repr__(self) -> str:
        rows = {
            f"refused or off by over {t}": self.share_in_words(self.count_beyond(t))
            for t in SUMMARY
        }
        rows["refused"] = self.share_in_words(self.refusals)
        for name, counts in (("cases", self.cases), ("first wrong step", self.wrong_steps)):
            if counts:
                rows[name] = ", ".join(f"{key} {times:,}" for key, times in counts.most_common())
        heading = count(self.trials, "trial") + (", then interrupted" if self.interrupted else "")
        lines = (f"  {name:27}{words}" for name, words in rows.items())
        return "\n".join([f"{heading}; shares with 95% intervals", *lines])


def _name(thing: object) -> str | None:
    return None if thing is None else type(thing).__name__
