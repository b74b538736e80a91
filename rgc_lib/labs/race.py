"""A lab of chapter 9: codes for about the same number of values, each with its measured tail."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.checks import MAX_WORD_BITS
from rgc_lib.earlier.four_copy import FourCopyGrayCode
from rgc_lib.earlier.two_copy import TwoCopyGrayCode
from rgc_lib.english import count, listed
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.own_code import further_codes, naming, parting_in, trials_for
from rgc_lib.presets import preset
from rgc_lib.progress import Work, remembered, reported
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.runner import simulating
from rgc_lib.simulation.trials import is_slow
from rgc_lib.views.kit.lettering import fitted, fitting, text_width
from rgc_lib.views.kit.page import legend, title
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.tail_axes import MEANING, UNSEEN, TailAxes, ceiling

TRIALS = {"tiny": 1000, "classroom": 1000, "large": 50}  # few enough to follow a slider
SLOW_TRIALS = 100  # where the reader's Python runs on each word
REMEMBERED = 512  # results, so that a slider can go back at once
TS, FLOOR = (0, 1, 2, 5, 20, 100, 1000), 20
PANEL, SHARES, GAP = 210, 56, 14  # the least width of a plot, that of its scale, and between two


class Runner(NamedTuple):
    code: IntegerCode
    trials: int
    result: Simulation | None  # of those trials, or of as many as have been run


class Race(Lab):
    """Six codes at one noise level, and then `codes`.

    The four-copy, two-copy and main codes share a preset's base. Beside "large", a long-word code
    of about the main code's length runs in place of unary.
    """

    def __init__(self, *, codes: Mapping[str, IntegerCode] | None = None) -> None:
        self.codes = further_codes(codes, taken=_our_codes("tiny"))
        super().__init__()
        self.many = False
        # A reader's code is kept by its name, in this lab alone. It may equal ours, or not hash.
        self._run_theirs = remembered(REMEMBERED)(self._run)
        self._partings: dict[tuple[str, float, int], str] = {}
        self.size = self.switch(list(TRIALS), self.forget)
        self.level = level_slider(self, 0.05, self.forget)
        self.more = self.button("10 × the trials", lambda: setattr(self, "many", True))
        self.notice = Notice(flex="1 1 0", min_height="58px")
        rows = [[self.group("as large as", self.size), self.level, self.more]]
        if self.codes:
            rows.append([self.label(""), self.notice.widget])
        self.show(*rows)

    def forget(self) -> None:
        self.many = False

    def draw(self) -> Picture:
        self.more.disabled = self.many
        size, p, times = self.size.value, self.level.value, 10 if self.many else 1
        trials = times * TRIALS[size]
        ours: dict[str, Runner | None] = dict.fromkeys(_our_codes(size))
        for name, code in _our_codes(size).items():
            if code:
                job = self.work.need(_run_ours, name, code, p, trials)
                ours[name] = Runner(code, trials, job.value)
        theirs, remarks = {}, []
        if slow := [name for name, code in self.codes.items() if is_slow(code)]:
            remarks.append(f"Fewer trials for {listed(slow)}: your code runs a word at a time.")
        for name, code in self.codes.items():
            trials = times * trials_for(code, SLOW_TRIALS if is_slow(code) else TRIALS["tiny"])
            job = self.work.need(self._run_theirs, name, p, trials)
            theirs[name] = Runner(code, trials, job.value)
            if parting := self._partings.get((name, p, trials)):
                remarks.append(f"{name}: {parting}")
        self.notice.say(" ".join(remarks))
        return draw_race(self.room, p, ours, theirs)

    def _run(self, name: str, p: float, trials: int) -> Work[Simulation]:
        with naming(name):
            result = yield from _running(name, self.codes[name], p, trials)
        self._partings[name, p, trials] = parting_in(result)
        return result


def _running(name: str, code: IntegerCode, p: float, trials: int) -> Work[Simulation]:
    work = simulating(code, BinarySymmetricChannel(p), trials, seed=0)
    return reported(work, lambda progress: progress._replace(words=f"{name}: {progress.words}"))


_run_ours = remembered(REMEMBERED)(_running)


@lru_cache
def _our_codes(size: str) -> dict[str, IntegerCode | None]:
    main = preset(size)
    last = main.size - 1
    codes: dict[str, IntegerCode | None] = {
        "Plain binary": BinaryCode(last.bit_length()),
        "Reflected": ReflectedGrayCode(last.bit_length()),
        "Unary": UnaryCode(last) if last <= MAX_WORD_BITS else None,
        "Four-copy": FourCopyGrayCode(main.base),
        "Two-copy": TwoCopyGrayCode(main.base),
        "Main code": main,
    }
    if size == "large":  # it is about as long as the main code, and takes unary's empty place
        del codes["Unary"]
        codes["Long word"] = preset("ldpc-3500")
    return codes


@laid_out
def draw_race(
    picture: Picture, p: float, ours: dict[str, Runner | None], theirs: dict[str, Runner]
) -> None:
    """None stands for a code that is too long to build."""
    room = picture.room
    further = [(fitted(name, 160), runner) for name, runner in theirs.items()]
    runners = [*ours.items(), *theirs.items()]
    running = [(name.lower(), runner) for name, runner in ours.items() if runner] + further
    trials = running[0][1].trials
    alike = all(runner.trials == trials for _, runner in running)
    headline = f"p = {p:g}, {count(trials, 'trial')} {'each' if alike else 'of ours'}"
    title(picture, headline, as_wide_as="p = 0.005, 10,000 trials of ours")
    if room.span < 480:
        picture.paragraph(MEANING, "muted")
    meaning = [] if room.span < 480 else [(None, MEANING)]
    legend(picture, [*meaning, (lambda picture, x, y: ceiling(picture, x, y - 4, "ink"), UNSEEN)])
    across = 3 if room.hall else max(1, min(3, int((room.span - SHARES + GAP) // (PANEL + GAP))))
    pitch, height = (room.span - SHARES + GAP) / across, 72 if room.hall else 100
    for first in range(0, len(runners), across):
        top = picture.height + (0 if room.hall else 8)
        for at, (name, runner) in enumerate(runners[first : first + across]):
            left = room.left + SHARES + pitch * at
            axes = TailAxes(left + 2, top + 40, pitch - GAP - 20, height, 4, TS)
            axes.grid(picture, every=1, shares=not at)
            edge = room.left if across == 1 else left - 4
            _heading(picture, edge, left + pitch - GAP, top + 9, name, runner, trials)
            if runner and runner.result:
                axes.curve(picture, runner.result, "ink", "circle")
        picture.height = top + height + 64
    lost = []
    for name, (_, _, result) in running:
        if result is None:
            lost.append(f"{name} …")
            continue
        out_of = "" if result.trials == trials else f" of {result.trials:,}"
        lost.append(f"{name} {result.count_beyond(FLOOR):,}{out_of}")
    sentence = f"Refused or off by more than {FLOOR}: {', '.join(lost)}."
    picture.caption(sentence, 1.3 + 0.35 * len(theirs), in_hall="")


def _heading(
    picture: Picture,
    left: float,
    right: float,
    y: float,
    name: str,
    runner: Runner | None,
    trials: int,
) -> None:
    if runner is None:
        picture.text(left, y, name, bold=True)
        wordings = "a bit for each value: too long to build", "too long to build"
        picture.text(left, y + 17, fitting(right - left, *wordings), "muted")
        return
    code = runner.code
    length, rate = count(code.length, "bit"), f"rate {code.rate:.3f}"
    name = fitted(name, right - left - text_width(length) - 8, bold=True)
    picture.text(left, y, name, bold=True)
    picture.text(left + text_width(name, bold=True) + 8, y, length)
    size = f"{code.size:,}" if code.size < 10**6 else f"2^{math.log2(code.size):.1f}"
    sizes = [f"{size} values", size]
    if runner.trials != trials:
        sample = count(runner.trials, "trial")
        sizes = [f"{size} values, {sample}", sample]
    size = fitting(right - left - text_width(rate) - 8, *sizes)
    picture.text(left, y + 17, size, "muted")
    picture.text(left + text_width(size) + 8, y + 17, rate)
