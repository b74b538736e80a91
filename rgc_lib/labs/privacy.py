"""The lab of chapter 10."""

import warnings
from functools import lru_cache

import numpy as np

from rgc_lib.designer.search import design
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.privacy.letters import LETTER_COUNTS
from rgc_lib.privacy.mechanism import RandomizedResponse
from rgc_lib.privacy.releases import Releases, through_a_code, with_laplace_noise
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.privacy import draw_releases

BITS = 16
LARGEST = 2**BITS - 1
TIMES, UNARY_TIMES = 400, 10  # a unary release is nearly two million bits
WAYS = ["Laplace", "reflected", "unary", "robust"]


class PrivateHistogram(Lab):
    """Release the letter counts of a long text in four ways, at one level of privacy."""

    def __init__(self) -> None:
        super().__init__()
        self.number = 0
        self.epsilon = self.switch(["1", "2", "3", "4"], self.rewind, chosen=1)
        self.failure_goal = self.switch(["0.01", "0.00001"], self.rewind)
        self.way = self.switch(WAYS, self.rewind, chosen=3)
        self.next_loss = self.button(
            "Next loss", self.find_loss, "The next release that lost a count"
        )
        self.show(
            [self.label("ε"), self.epsilon, self.label("failure"), self.failure_goal],
            [self.label("show"), self.way, self.button("Next release", self.step), self.next_loss],
        )

    @property
    def counts(self) -> dict[str, int]:
        """How often each letter occurs in version 3 of the GNU General Public License."""
        return dict(LETTER_COUNTS)

    def rewind(self) -> None:
        self.number = 0

    def step(self) -> None:
        self.number += 1

    def find_loss(self) -> None:
        losing = self._ways()[self.way.value].lost.any(axis=1)
        self.number += 1 + int(np.roll(losing, -1 - self.number).argmax())

    def draw(self) -> Picture:
        ways = self._ways()
        self.next_loss.disabled = not ways[self.way.value].lost.any()
        return draw_releases(
            int(self.epsilon.value), self.counts, ways, self.way.value, self.number
        )

    def _ways(self) -> dict[str, Releases]:
        return _measure(int(self.epsilon.value), float(self.failure_goal.value))


def _mechanism(code: IntegerCode, epsilon: int) -> RandomizedResponse:
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # its losses are drawn
        return RandomizedResponse(code, epsilon, largest=LARGEST)


@lru_cache
def _measure(epsilon: int, failure: float) -> dict[str, Releases]:
    counts = list(LETTER_COUNTS.values())

    def through(code: IntegerCode, times: int) -> Releases:
        return through_a_code(_mechanism(code, epsilon), counts, times, 0)

    reflected = ReflectedGrayCode(BITS)
    robust = design(_mechanism(reflected, epsilon).p, failure, bits=BITS)
    results = [
        with_laplace_noise(epsilon, LARGEST, counts, TIMES, 0),
        through(reflected, TIMES),
        through(UnaryCode(LARGEST), UNARY_TIMES),
        through(robust, TIMES),
    ]
    return dict(zip(WAYS, results, strict=True))
