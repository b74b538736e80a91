"""The workbench's picture: the decoding, ours or the soft decoder's under it, and the ledger."""

from typing import NamedTuple

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.labs.workbench.findings_table import Findings, add_ledger
from rgc_lib.labs.workbench.ours_picture import add_ours
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.decoding.picture import draw_steps
from rgc_lib.views.decoding.soft import add_soft
from rgc_lib.views.kit.room import Room
from rgc_lib.views.kit.svg import Picture, laid_out


class View(NamedTuple):
    """How much of a decoding is on show."""

    run: DecodedScenario
    steps: int
    section: int
    close: bool

    def lens(self, room: Room) -> Lens:
        return Lens.around(self.run.code.layout, self.section, room, close=self.close)


@laid_out
def draw_bench(
    picture: Picture, view: View, yours: Findings | None = None, unread: tuple[str, ...] = ()
) -> None:
    """With `yours`, the ledger follows. The hall has room for it only once something is typed."""
    run, lens = view.run, view.lens(picture.room)
    draw_steps(picture, run, view.steps, lens, detailed=True)
    if run.ours:
        add_ours(picture, run, run.ours, view.steps, lens)
    if run.soft:
        add_soft(picture, run, run.soft, lens)
    if yours is not None and (not picture.room.hall or yours != Findings() or unread):
        add_ledger(picture, run, view.steps, yours, unread)
