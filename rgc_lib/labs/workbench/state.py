"""What is on the workbench. A change makes a new State, so the old one is there for Undo."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from rgc_lib.bits import Bits
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.workbench.findings_table import Findings


@dataclass(frozen=True)
class State:
    """The noise lies on the word of `value`, or if that is unknown on the `pasted` word."""

    code: RobustGrayCode
    value: int | None
    pasted: bytes = b""
    claimed: bool = False  # the word came first, so typing another value must not change it
    p: float = 0
    seed: int = 0
    forced: frozenset[int] = frozenset()  # flipped by hand, whatever the channel does
    spared: frozenset[int] = frozenset()  # restored by hand
    method: str = "paper"
    as_printed: tuple[str, ...] = ()
    yours: Findings = field(default_factory=Findings)

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        pasted = scenario.received.tobytes() if scenario.value is None else b""
        forced, as_printed = frozenset(scenario.flips or ()), scenario.as_printed
        return cls(
            scenario.code,
            scenario.value,
            pasted,
            forced=forced,
            method=scenario.method,
            as_printed=as_printed,
        )

    @cached_property
    def flips(self) -> Bits:
        flips = BinarySymmetricChannel(self.p).transmit(np.zeros(self.code.length), self.seed)
        flips[list(self.forced)], flips[list(self.spared)] = 1, 0
        return flips

    @cached_property
    def scenario(self) -> Scenario:
        pasted = np.frombuffer(self.pasted, dtype=np.uint8)
        word = (pasted if self.value is None else self.code.encode(self.value)) ^ self.flips
        return Scenario(
            self.code, self.value, received=word, method=self.method, as_printed=self.as_printed
        )

    @cached_property
    def run(self) -> DecodedScenario:
        return DecodedScenario.of(self.scenario)

    @property
    def block(self) -> int:
        """The block of the value, or else of the estimate, or else the first, by our encoder."""
        known = self.run.trace.estimate if self.value is None else self.value
        return self.code.interpolation.locate(known or 0)[0]

    def with_flips(self, positions: Iterable[int]) -> Self:
        added = frozenset(positions)
        return replace(self, forced=self.forced | added, spared=self.spared - added)

    def toggled(self, position: int) -> Self:
        if not self.flips[position]:
            return self.with_flips([position])
        return replace(self, forced=self.forced - {position}, spared=self.spared | {position})

    def with_noise(self, p: float, seed: int) -> Self:
        """Random noise alone."""
        return replace(self, claimed=False, p=p, seed=seed, forced=frozenset(), spared=frozenset())

    def sent_as(self, value: int) -> Self:
        """The same received word, now that the value is known."""
        known = Scenario(self.code, value, received=self.scenario.received)
        forced = frozenset(known.flips or ())
        quiet = self.with_noise(0, self.seed)
        return replace(quiet, value=value, pasted=b"", claimed=True, forced=forced)

    def in_code(self, code: RobustGrayCode) -> Self:
        """What carries over to another code: the value if it fits, the channel, the decoder."""
        value = min(self.value or 0, code.size - 1)
        return type(self)(
            code, value, p=self.p, seed=self.seed, method=self.method, as_printed=self.as_printed
        )
