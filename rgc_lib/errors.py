"""The library's own exceptions."""

from typing import Literal

Step = Literal["header", "markers", "outer", "base", "control", "tag"]


class DecodingError(Exception):
    """A decoder met more noise than it can handle.

    This is no ValueError, because a noisy word is not a bad argument. `step` names the
    step that gave up: "outer" for Reed–Solomon decoding, or another part of the word.
    """

    def __init__(self, step: Step, message: str) -> None:
        super().__init__(step, message)
        self.step = step

    def __str__(self) -> str:
        return str(self.args[1])


class StepError(Exception):
    """A step of the reader's raised, never ended or gave nonsense. `step` is its name."""

    def __init__(self, step: str, message: str) -> None:
        super().__init__(step, message)
        self.step = step

    def __str__(self) -> str:
        return str(self.args[1])
