"""For notebooks/project.ipynb, in which the reader writes the construction (docs/project.md)."""

from rgc_lib.project.assembly import my_code
from rgc_lib.project.challenge import scoreboard
from rgc_lib.project.stage_check import check

__all__ = ["check", "my_code", "scoreboard"]
