"""What a simulation measured."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from rgc_lib import checks
from rgc_lib.english import count
from rgc_lib.experiments import binomial

EXACT_UP_TO, LEADING_BITS = 4096, 8
SUMMARY = (0, 1, 5, 20)  # the values of t that a result prints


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

    def tail(self, t: int) -> float:
        """The share of trials that were refused, or off by more than t."""
        return self._beyond(t) / self.trials

    def tail_interval(self, t: int, confidence: float = 0.95) -> tuple[float, float]:
        """The exact binomial interval for the probability that `tail(t)` estimates."""
        return self.interval(self._beyond(t), confidence)

    def interval(self, count: int, confidence: float = 0.95) -> tuple[float, float]:
        """The same for any event that occurred in `count` of the trials."""
        count = checks.integer("count", count, 0, self.trials)
        if checks.probability("confidence", confidence) in (0, 1):
            raise ValueError(f"confidence must lie strictly between 0 and 1, got {confidence}")
        return binomial.interval(count, self.trials, confidence)

    def _beyond(self, t: int) -> int:
        checks.at_least_zero("t", t)
        t = t.item() if isinstance(t, np.generic) else t  # NumPy cannot compare with a huge int
        return self.refusals + sum(times for error, times in self.errors.items() if error > t)

    def _with(self, more: Self) -> Self:
        return replace(
            self, trials=self.trials + more.trials, errors=self.errors + more.errors,
            refusals=self.refusals + more.refusals,
            lost=None if more.lost is None else (self.lost or 0) + more.lost,
            cases=self.cases + more.cases, wrong_steps=self.wrong_steps + more.wrong_steps,
        )  # fmt: skip

    def _share(self, times: int) -> str:
        low, high = self.interval(times)
        if not times:
            return f"below {high:.2g} (none seen)"
        return f"{times / self.trials:.3g} ({low:.3g} to {high:.3g})"

    def __repr__(self) -> str:
        rows = {f"refused or off by over {t}": self._share(self._beyond(t)) for t in SUMMARY}
        rows["refused"] = self._share(self.refusals)
        for name, counts in (("cases", self.cases), ("first wrong step", self.wrong_steps)):
            if counts:
                rows[name] = ", ".join(f"{key} {times:,}" for key, times in counts.most_common())
        heading = count(self.trials, "trial") + ", then interrupted" * self.interrupted
        lines = (f"  {name:27}{words}" for name, words in rows.items())
        return "\n".join([f"{heading}; shares with 95% intervals", *lines])
