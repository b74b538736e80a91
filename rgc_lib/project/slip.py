"""A usual mistake, as a code that makes it. A reader who gets its results is given its advice."""

from collections.abc import Callable
from dataclasses import dataclass

from rgc_lib.debugging.errata import Erratum
from rgc_lib.gray.replacing import Step
from rgc_lib.gray.robust import RobustGrayCode


@dataclass(frozen=True)
class Slip:
    advice: str
    made: Callable[[RobustGrayCode], RobustGrayCode]


def slip(advice: str, **wrong_steps: Step) -> Slip:
    return Slip(advice, lambda code: code.with_steps(**wrong_steps))


def printed(erratum: Erratum, remedy: str) -> Slip:
    opening = f"You have followed {erratum.place} as the paper prints it, and that is an erratum"
    return Slip(f"{opening}: it {erratum.fault}. {remedy}", erratum.apply)
