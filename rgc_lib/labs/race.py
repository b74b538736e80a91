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
from rgc_lib.gray.presets import preset
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.own_code import further_codes, is_slow, naming, parting_in, trials_for
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.runner import simulate
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LEFT, NORMAL, RIGHT, SMALL, Picture
from rgc_lib.views.kit.tail_axes import TailAxes, ceiling
from rgc_lib.views.kit.wording import fitted

TRIALS = {"tiny": 1000, "classroom": 1000, "large": 50}  # few enough to follow a slider
SLOW_TRIALS = 100  # where the reader's Python runs on each word
TS, FLOOR = (0, 1, 2, 5, 20, 100, 1000), 20
COLUMN, ROW, TOP = 300, 186, 52


class Runner(NamedTuple):
    code: IntegerCode
    result: Simulation


class Race(Lab):
    """Six codes at one noise level, and then `codes`. The robust three share a preset's base."""

    def __init__(self, *, codes: Mapping[str, IntegerCode] | None = None) -> None:
        self.codes = further_codes(codes, taken=_our_codes("tiny"))
        super().__init__()
        self.many = False
        # A reader's code is kept by its name, in this lab alone. It may equal ours, or not hash.
        self.results: dict[tuple[str, float, int], Simulation] = {}
        self.size = self.switch(list(TRIALS), self.forget)
        self.level = level_slider(self, 0.05, self.forget)
        self.more = self.button("10 × the trials", lambda: setattr(self, "many", True))
        self.notice = Notice(flex="1 1 0", min_height="58px")
        rows = [[self.label("as large as"), self.size, self.level, self.more]]
        if self.codes:
            rows.append([self.label(""), self.notice.widget])
        self.show(*rows)

    def forget(self) -> None:
        self.many = False

    def draw(self) -> Picture:
        self.more.disabled = self.many
        size, p, times = self.size.value, self.level.value, 10 if self.many else 1
        self.notice.say("Measuring …")
        try:
            ours = _race(size, p, times * TRIALS[size])
            theirs = {name: self._run(name, p, times) for name in self.codes}
        finally:
            self.notice.say()
        remarks = []
        if slow := [name for name, code in self.codes.items() if is_slow(code)]:
            remarks.append(f"Fewer trials for {listed(slow)}: your code runs a word at a time.")
        for name, runner in theirs.items():
            if parting := parting_in(runner.result):
                remarks.append(f"{name}: {parting}")
        self.notice.say(" ".join(remarks))
        return draw_race(p, ours, theirs)

    def _run(self, name: str, p: float, times: int) -> Runner:
        code = self.codes[name]
        trials = times * trials_for(code, SLOW_TRIALS if is_slow(code) else TRIALS["tiny"])
        if (name, p, trials) not in self.results:
            with naming(name):
                result = simulate(code, BinarySymmetricChannel(p), trials, seed=0)
            self.results[name, p, trials] = result
        return Runner(code, self.results[name, p, trials])


@lru_cache
def _race(size: str, p: float, trials: int) -> dict[str, Runner | None]:
    channel = BinarySymmetricChannel(p)
    return {
        name: Runner(code, simulate(code, channel, trials, seed=0)) if code else None
        for name, code in _our_codes(size).items()
    }


@lru_cache
def _our_codes(size: str) -> dict[str, IntegerCode | None]:
    main = preset(size)
    last = main.size - 1
    return {
        "Plain binary": BinaryCode(last.bit_length()),
        "Reflected": ReflectedGrayCode(last.bit_length()),
        "Unary": UnaryCode(last) if last <= MAX_WORD_BITS else None,
        "Four-copy": FourCopyGrayCode(main.base),
        "Two-copy": TwoCopyGrayCode(main.base),
        "Main code": main,
    }


def draw_race(p: float, ours: dict[str, Runner | None], theirs: dict[str, Runner]) -> Picture:
    """None stands for a code that is too long to build."""
    further = [(fitted(name, 160, NORMAL), runner) for name, runner in theirs.items()]
    runners = [*ours.items(), *further]
    running = [(name.lower(), runner) for name, runner in ours.items() if runner] + further
    picture, trials = Picture(TOP + ROW * math.ceil(len(runners) / 3)), running[0][1].result.trials
    alike = all(runner.result.trials == trials for _, runner in running)
    title(picture, f"p = {p:g}, {count(trials, 'trial')} {'each' if alike else 'of ours'}")
    picture.text(RIGHT - 170, 20, "↑ share refused, or off by more than t →", "muted", SMALL, "end")
    ceiling(picture, RIGHT - 146, 16, "ink")
    picture.text(RIGHT, 20, "none seen: at most this", "muted", SMALL, "end")
    for at, (name, runner) in enumerate(runners):
        x, y = LEFT + COLUMN * (at % 3), TOP + ROW * (at // 3)
        picture.text(x, y, name, bold=True)
        if runner is None:
            picture.text(x, y + 18, "a bit for each value: too long to build", "muted", SMALL)
            continue
        code, result = runner
        picture.text(x + 280, y, count(code.length, "bit"), anchor="end", bold=True)
        size = f"{code.size:,}" if code.size < 10**6 else f"2^{math.log2(code.size):.1f}"
        sample = "" if result.trials == trials else f", {count(result.trials, 'trial')}"
        picture.text(x, y + 18, f"{size} values{sample}", "muted", SMALL)
        picture.text(x + 280, y + 18, f"rate {code.rate:.3f}", "ink", SMALL, "end")
        axes = TailAxes(x + 56, y + 38, 216, 108, 4, TS)
        axes.grid(picture, every=1)
        axes.curve(picture, result, "ink", square=False)
    lost = []
    for name, (_, result) in running:
        out_of = "" if result.trials == trials else f" of {result.trials:,}"
        lost.append(f"{name} {result.count_beyond(FLOOR):,}{out_of}")
    lines = 2 + len(theirs) // 3
    picture.caption(f"Refused or off by more than {FLOOR}: {', '.join(lost)}.", lines)
    return picture
