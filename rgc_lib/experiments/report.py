"""What check_decoder found."""

import textwrap
from dataclasses import dataclass
from typing import Literal

from rgc_lib.gray.scenario import Scenario

Outcome = Literal["agrees", "ties", "erratum", "fault", "encoding", "unattempted"]


@dataclass(frozen=True, repr=False)
class Report:
    """True if the decoder is right. `scenario` is the smallest disagreement, if there is one."""

    outcome: Outcome
    _paragraphs: tuple[str, ...]
    scenario: Scenario | None = None

    def __bool__(self) -> bool:
        return self.outcome in ("agrees", "ties")

    def __repr__(self) -> str:
        return "\n".join(textwrap.fill(paragraph, 96) for paragraph in self._paragraphs)
