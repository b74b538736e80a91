"""What check_decoder found."""

from dataclasses import dataclass
from typing import Literal

from rgc_lib.debugging.scenario import Scenario
from rgc_lib.english import wrapped
from rgc_lib.moved import restore_fields

Outcome = Literal["agrees", "ties", "erratum", "fault", "encoding", "unattempted"]


@dataclass(frozen=True, repr=False)
class Report:
    """True if the decoder is right. `scenario` is the smallest disagreement, if there is one."""

    outcome: Outcome
    paragraphs: tuple[str, ...]
    scenario: Scenario | None = None

    def __bool__(self) -> bool:
        return self.outcome in ("agrees", "ties")

    __setstate__ = restore_fields

    def __repr__(self) -> str:
        return wrapped(*self.paragraphs)
