"""The lab of chapter 8: a designed code, with where its bits and its failures go."""

import math
from typing import NamedTuple

import ipywidgets as widgets

from rgc_lib.channels import capacity
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.designer.prediction import failure_parts
from rgc_lib.designer.search import designing, family_of
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.workbench.lab import Workbench
from rgc_lib.progress import Work
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.word_length import add_rate

LEVELS = (0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35)
FAILURES = (1e-2, 1e-3, 1e-6, 1e-9, 1e-12)
GOALS = {f"2^{bits} values": {"bits": bits} for bits in (8, 16, 32, 64, 256)} | {
    f"within {most:,} bits": {"max_length": most} for most in (100, 300, 1000, 3500, 10_000, 33_000)
}


class Found(NamedTuple):
    code: RobustGrayCode
    family: str | None
    p: float
    failures: tuple[float, float]  # the header's part of the prediction, and Reed–Solomon's


class Designer(Lab):
    """Say what you need, and see the code that design finds."""

    workbench: Workbench  # once it has been opened
    _found: Found

    def __init__(self) -> None:
        super().__init__()
        self.menus = [
            widgets.Dropdown(options=LEVELS, value=0.05, description="noise p"),
            widgets.Dropdown(
                options=[(f"{f:g}", f) for f in FAILURES], value=1e-3, description="failure"
            ),
            widgets.Dropdown(options=list(GOALS), value="2^32 values", description="goal"),
        ]
        for menu, width in zip(self.menus, (170, 170, 250), strict=True):
            self.watch(menu, self.search).layout.width = f"{width}px"
        self.notice = Notice(flex="1 1 0", min_height="44px")
        self.below = widgets.VBox()
        self.search()
        self.opener = self.button("Open in the workbench", self.open)
        self.show(self.menus, [self.label(""), self.opener, self.notice.widget])
        self.widget.children += (self.below,)

    def search(self) -> None:
        self.notice.say("Searching. The picture is of the last code found.")
        self._searching = True

    @property
    def code(self) -> RobustGrayCode:
        """The code on show, once any search has ended."""
        self.finish_work()
        return self._found.code

    def open(self) -> None:
        scenario, p = Scenario(self.code, self.code.size // 3), self._found.p
        if self.below.children:  # a workbench is hundreds of widgets, which nothing would close
            self.workbench.reopen(scenario, p)
        else:
            self.workbench = Workbench(scenario, p=p)
            self.below.children = (self.workbench.widget,)
        self.notice.say("The workbench is under the picture.")

    def draw(self) -> Picture:
        if self._searching:
            job = self.work.need(_find, *(menu.value for menu in self.menus))
            self._searching = self.opener.disabled = not job.done
            if isinstance(job.value, Found):
                self._found = job.value
                self.notice.say()
            elif job.done:
                self.notice.complain(f"Sorry, {job.value}. The picture is of the last code found.")
        return draw_design(self.room, self._found)


def _find(p: float, failure: float, goal: str) -> Work[Found | str]:
    """Or else why there is no such code."""
    try:
        code = yield from designing(p, failure, **GOALS[goal])
    except ValueError as error:
        return str(error)
    return Found(code, family_of(code.inner), p, failure_parts(code, p))


@laid_out
def draw_design(picture: Picture, found: Found) -> None:
    code, family, p, failures = found
    room, outer, inner = picture.room, code.outer, code.inner
    add_rate(picture, code, capacity(p))
    rows = {
        "codes": f"RS({outer.length}, {outer.dimension}) outside, and {family} "
        f"[{inner.length}, {inner.dimension}] inside",
        "signposts": f"B = {code.marker_length}, ρ = {code.header_repeats}, βn = {code.window}",
    }
    left = room.left + (144 if room.span >= 544 else 84)
    for (name, words), longest in zip(rows.items(), (460, 200), strict=True):
        picture.height += 0 if room.hall else 3
        picture.text(room.left, picture.height + 9, name, bold=True)
        picture.paragraph(words, lines=math.ceil(longest / (room.right - left)), left=left)
    picture.caption(
        f"This code has 2^{math.log2(code.size):.1f} values. At p = {p:g} it is predicted to lose "
        f"{sum(failures):.2g} of its words: {failures[0]:.2g} at the header, and {failures[1]:.2g} "
        f"at Reed–Solomon. Its rate is {code.rate / capacity(p):.0%} of capacity.",
        1.6,
    )
