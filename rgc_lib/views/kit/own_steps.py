"""The encoder's steps as a code runs them, for a picture that says where they differ from ours."""

from typing import Any

import numpy as np

from rgc_lib.debugging.parting import Parting, Replay
from rgc_lib.english import listed
from rgc_lib.errors import StepError
from rgc_lib.gray.contracts import ENCODER_STEPS, checked_result
from rgc_lib.gray.recording import Call, recording
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief


class OwnSteps:
    """Runs the steps for one picture, and keeps the first result that is not ours."""

    def __init__(self, code: RobustGrayCode) -> None:
        self.code, self.difference = code, ""

    def run(self, step: str, argument: int) -> Any:
        if not self.code.replaced_steps:
            return getattr(self.code, step)(argument)
        with recording(self.code) as calls:
            result = getattr(self.code, step)(argument)
        calls.append(Call(step, (argument,), result))
        ended = [call for call in calls if call.step in ENCODER_STEPS and call.result is not None]
        if not self.difference and (parting := Replay(self.code, ended, None).first_parting()):
            self.difference = self._sentence(parting)
        return self._checked(step, result)

    def caption(
        self, picture: Picture, sentence: str, lines: float = 1, *, in_hall: str | None = None
    ) -> None:
        """The picture's closing sentence. For a reader's code, one about its steps follows."""
        if self.code.replaced_steps:
            verdict = self.difference or "Your steps agree with ours in this picture."
            picture.caption(f"{sentence} {verdict}".strip(), 3)
        elif sentence:
            picture.caption(sentence, lines, in_hall=in_hall)

    def _checked(self, step: str, result: object) -> Any:
        """A subclass's method may return anything."""
        try:
            return checked_result(self.code, step, result)
        except (TypeError, ValueError) as cause:
            raise StepError(step, f"Your step {step} ended, but {cause}.") from None

    def _sentence(self, parting: Parting) -> str:
        yours, ours = self._checked(parting.step, parting.yours), parting.ours
        name = f"Your {parting.step}({brief(parting.arguments[0])})"
        if isinstance(ours, np.ndarray):
            places = np.flatnonzero(yours != ours)
            bits = "bit" if len(places) == 1 else "bits"
            return f"{name} differs from ours at {bits} {listed(places, most=6)}."
        return f"{name} gives {_written(yours)}, and ours gives {_written(ours)}."


def _written(result: int | tuple[int, int]) -> str:
    return f"({', '.join(map(brief, result))})" if isinstance(result, tuple) else brief(result)
