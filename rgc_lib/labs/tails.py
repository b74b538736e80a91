"""The lab of chapter 7: measured tails."""

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.english import listed
from rgc_lib.gray.presets import described, preset
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.own_code import is_slow, parting_in, robust_code, trials_for
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.runner import simulate
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.svg import LARGE, LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.tail_axes import TailAxes, ceiling, mark
from rgc_lib.views.kit.wording import fitted

FIRST_TRIALS = {"paper": 4000, "soft": 250}  # few enough to follow a slider
MOST_ROUNDS = 4
SLOW_TRIALS, SLOW_ROUNDS = 200, 3  # where the reader's Python runs on each word
TOP, BOTTOM, DECADES, LAST = 52, 316, 6, 20
AXES = TailAxes(96, TOP, RIGHT - 296, BOTTOM - TOP, DECADES, range(LAST + 1))


class Tails(Lab):
    """Measure the tail live, with more trials on request.

    A code with replaced steps is measured beside ours, on the same values and the same noise.
    """

    def __init__(self, *, code: RobustGrayCode | None = None) -> None:
        self.codes = {name: preset(name) for name in ("tiny", "classroom")}
        if code is not None:
            self.codes = {"yours": robust_code(code)} | self.codes
        super().__init__()
        self.results: dict[tuple[str, int], Simulation] = {}  # by curve and round
        self.rounds = 1
        self.code = self.switch(list(self.codes), self.forget)
        self.level = level_slider(self, 0.05, self.forget)
        self.methods = self.switch(["paper", "paper and soft"])
        self.more = self.button("4 × the trials", self.add_round)
        self.notice = Notice(flex="1 1 0", min_height="58px")
        rows = [
            [self.label("code"), self.code, self.label("decoder"), self.methods],
            [self.level, self.more],
        ]
        if code is not None:
            rows.append([self.label(""), self.notice.widget])
        self.show(*rows)

    def forget(self) -> None:
        self.results, self.rounds = {}, 1

    def add_round(self) -> None:
        self.rounds = min(self.rounds + 1, MOST_ROUNDS)

    def draw(self) -> Picture:
        code, p = self.codes[self.code.value], self.level.value
        no_soft = _why_not_soft(code)
        self.more.disabled = self.rounds >= (SLOW_ROUNDS if is_slow(code) else MOST_ROUNDS)
        self.methods.disabled = bool(no_soft)
        if no_soft:
            self.methods.index = 0
        if code.replaced_steps:
            curves = {"yours": (code, "paper"), "ours": (code.without_steps(), "paper")}
        else:
            curves = {name: (code, name) for name in list(FIRST_TRIALS)[: self.methods.index + 1]}
        self.notice.say("Measuring …")
        try:
            for name, (runner, method) in curves.items():
                if (name, self.rounds) not in self.results:
                    trials = trials_for(
                        code, SLOW_TRIALS if is_slow(code) else FIRST_TRIALS[method]
                    )
                    trials *= 4 ** (self.rounds - 1)
                    self.results[name, self.rounds] = simulate(
                        runner, BinarySymmetricChannel(p), trials, seed=0, method=method
                    )
        finally:
            self.notice.say()
        shown = {name: self.results[name, self.rounds] for name in curves}
        slow = "Your code runs on one word at a time, so it gets fewer trials."
        remarks = [slow if is_slow(code) else "", no_soft, parting_in(next(iter(shown.values())))]
        self.notice.say(" ".join(filter(None, remarks)))
        return draw_tails(f"{fitted(described(code), 600, LARGE)} at p = {p:g}", p, shown)


def _why_not_soft(code: RobustGrayCode) -> str:
    if code.replaced_steps:
        return f"The soft decoder is off, as it would not run your {listed(code.replaced_steps)}."
    try:
        code.decode_many([], method="soft")
    except ValueError as error:
        return f"The soft decoder is off: {error}."
    return ""


def draw_tails(headline: str, p: float, results: dict[str, Simulation]) -> Picture:
    picture = Picture(BOTTOM + 44)
    title(picture, headline)
    AXES.grid(picture, every=2)
    picture.text(LEFT, BOTTOM + 32, "↑ share refused, or off by more than t →", "muted", SMALL)
    slope = [(t, 2 * (4 * p * (1 - p)) ** ((t + 1) / 2)) for t in range(LAST + 1)]
    if p < 0.5:
        picture.path(
            [AXES.at(t, share) for t, share in slope if share >= 10**-DECADES], "muted", dashed=True
        )
    for at, (name, result) in enumerate(results.items()):
        colour: Colour = "right" if at else "ink"
        AXES.curve(picture, result, colour, square=bool(at))
        mark(picture, RIGHT - 170, TOP + 22 * at, colour, square=bool(at))
        picture.text(RIGHT - 158, TOP + 22 * at, f"{name}, {result.trials:,} trials", size=SMALL)
    picture.path([(RIGHT - 178, TOP + 54), (RIGHT - 162, TOP + 54)], "muted", dashed=True)
    picture.text(RIGHT - 158, TOP + 54, "bound on step 5 alone", size=SMALL)
    picture.path([(RIGHT - 170, TOP + 69), (RIGHT - 170, TOP + 83)], "ink")
    picture.text(RIGHT - 158, TOP + 76, "95% interval", size=SMALL)
    ceiling(picture, RIGHT - 170, TOP + 94, "ink")
    picture.text(RIGHT - 158, TOP + 98, "none seen: at most this", size=SMALL)
    floors = (
        f"{name} {result.share_in_words(result.count_beyond(LAST))}"
        for name, result in results.items()
    )
    sentence = f"The floor, at t = {LAST}: {'; '.join(floors)}."
    if paper := results.get("paper"):
        steps = ", ".join(f"{step} {times:,}" for step, times in paper.wrong_steps.most_common())
        sentence += f" The paper's first wrong steps: {steps or 'none'}."
    picture.caption(sentence)
    return picture
