"""The lab of chapter 7: measured tails."""

from functools import partial

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.designer.bound import tail_bound
from rgc_lib.english import listed
from rgc_lib.gray.robust import RobustGrayCode, own_parts
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.own_code import parting_in, robust_code, trials_for
from rgc_lib.presets import described, preset
from rgc_lib.progress import LAB_STEP, Progress, Work, reported
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.trials import Trials, is_slow
from rgc_lib.views.kit.axes import mark
from rgc_lib.views.kit.chart import Marker
from rgc_lib.views.kit.lettering import LARGE, LINE, fitted
from rgc_lib.views.kit.page import Mark, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.tail_axes import MEANING, UNSEEN, TailAxes, ceiling

FIRST_TRIALS = {"paper": 4000, "soft": 250}  # few enough to follow a slider
MOST_ROUNDS = 4
SLOW_TRIALS, SLOW_ROUNDS = 200, 3  # where the reader's Python runs on each word
DECADES, LAST = 6, 20
KEY, KEY_LINES = 182, 5  # the width of the legend, and the most entries that it has


class Tails(Lab):
    """Measure the tail live, with more trials on request.

    A code with replaced steps is measured beside ours, on the same values and the same noise.
    """

    def __init__(self, *, code: RobustGrayCode | None = None) -> None:
        self.codes = {name: preset(name) for name in ("tiny", "classroom")}
        if code is not None:
            self.codes = {"yours": robust_code(code)} | self.codes
        super().__init__()
        self.results: dict[str, Simulation] = {}  # of each curve on show, as far as it has got
        self.forget()
        self.code = self.switch(list(self.codes), self.forget)
        self.level = level_slider(self, 0.05, self.forget)
        self.methods = self.switch(["paper", "paper and soft"])
        self.more = self.button("4 × the trials", self.add_round)
        self.notice = Notice(flex="1 1 0", min_height="58px")
        rows = [
            [self.group("code", self.code), self.group("decoder", self.methods)],
            [self.level, self.more],
        ]
        if code is not None:
            rows.append([self.label(""), self.notice.widget])
        self.show(*rows)

    def forget(self) -> None:
        """Begin again, as another code or another p must."""
        self.rounds, self._parting = 1, ""
        self._pages: dict[tuple[str, int, int, int], Simulation] = {}

    @property
    def _most_rounds(self) -> int:
        return SLOW_ROUNDS if is_slow(self.codes[self.code.value]) else MOST_ROUNDS

    def add_round(self) -> None:
        self.rounds = min(self.rounds + 1, self._most_rounds)

    def draw(self) -> Picture:
        code, p = self.codes[self.code.value], self.level.value
        no_soft = _why_not_soft(code)
        self.more.disabled = self.rounds >= self._most_rounds
        self.methods.disabled = bool(no_soft)
        if no_soft:
            self.methods.index = 0
        curves = ["paper", "soft"] if self.methods.index else ["paper"]
        if code.replaced_steps:
            curves = ["yours", "ours"]
        jobs = {
            curve: self.work.need(self._measure, self.code.value, p, curve, self.rounds)
            for curve in curves
        }
        slow = "Your code runs on one word at a time, so it gets fewer trials."
        remarks = [slow if is_slow(code) else "", no_soft, self._parting]
        self.notice.say(" ".join(filter(None, remarks)))
        self.results = {curve: job.value for curve, job in jobs.items() if job.value}
        ours = code.without_steps()  # which keeps an inner code of the reader's
        bound = [] if own_parts(ours) else [tail_bound(ours, p, t) for t in range(LAST + 1)]
        return draw_tails(self.room, described(code), p, self.results, bound)

    def _measure(self, name: str, p: float, curve: str, rounds: int) -> Work[Simulation]:
        """The pages of trials that an earlier round ran are not run again."""
        code, method = self.codes[name], "soft" if curve == "soft" else "paper"
        runner = code.without_steps() if curve == "ours" else code
        channel, options = BinarySymmetricChannel(p), {"method": "soft"} if curve == "soft" else {}
        first = trials_for(code, SLOW_TRIALS if is_slow(code) else FIRST_TRIALS[method])
        total = first * 4 ** (rounds - 1)
        runs = [total]
        if is_slow(code) or curve == "soft":
            # These rounds may not fill a page, and a longer page has other noise. So each is a run.
            runs = [first, *(3 * first * 4**earlier for earlier in range(rounds - 1))]
        result = Simulation(0, code=runner, channel=channel, method=method)

        def in_all(progress: Progress) -> Progress:
            so_far = result.followed_by(progress.so_far) if progress.so_far else result
            words = f"{curve}: {so_far.trials:,} of {total:,} trials"
            return Progress(words, so_far.trials / total, so_far if so_far.trials else None)

        for seed, trials in enumerate(runs):
            plan = Trials(runner, channel, trials, seed, options)
            for page in plan.pages:
                if (key := (curve, seed, page, plan.trials_on(page))) not in self._pages:
                    work = plan.running(range(page, page + 1), LAB_STEP)
                    self._pages[key] = yield from reported(work, in_all)
                result = result.followed_by(self._pages[key])
        if curve in ("yours", "paper") and not self._parting:
            self._parting = parting_in(result)
        return result


def _why_not_soft(code: RobustGrayCode) -> str:
    if code.replaced_steps:
        return f"The soft decoder is off, as it would not run your {listed(code.replaced_steps)}."
    try:
        code.decode_many([], method="soft")
    except ValueError as error:
        return f"The soft decoder is off: {error}."
    return ""


@laid_out
def draw_tails(
    picture: Picture, name: str, p: float, results: dict[str, Simulation], bound: list[float]
) -> None:
    room = picture.room
    title(picture, f"{fitted(name, room.span - 125, LARGE, bold=True)} at p = {p:g}")
    beside = room.span >= 540
    left, right = room.left + (74 if beside else 42), room.right - (KEY + 16 if beside else 10)
    top, height = picture.height + 12, 264 if beside and not room.hall else 212
    axes = TailAxes(left, top, right - left, height, DECADES, range(LAST + 1))
    axes.grid(picture, every=2 if right - left >= 260 else 5)
    picture.height = top + height + 26
    picture.paragraph(MEANING, "muted")
    if bound:
        picture.path([axes.at(t, share) for t, share in enumerate(bound)], "muted", dashed=True)
    key: list[tuple[Mark, str]] = []
    for curve, result in results.items():
        second = curve in ("soft", "ours")
        colour: Colour = "right" if second else "ink"
        marker: Marker = "square" if second else "circle"
        axes.curve(picture, result, colour, marker)
        sign = partial(mark, colour=colour, marker=marker)
        key.append((sign, f"{curve}, {result.trials:,} trials"))
    bounded = "" if not bound else "ours" if "yours" in results else "paper"
    if beside:
        _key(picture, room.right - KEY, top, 22, key, bounded)
    else:
        _key(picture, room.left, picture.height + 12, LINE, key, bounded)
        picture.height += LINE * KEY_LINES + 4
    floors = "; ".join(
        f"{curve} {result.share_in_words(result.count_beyond(LAST))}"
        for curve, result in results.items()
    )
    floors = floors or "…"
    sentence = f"The floor, at t = {LAST}: {floors}."
    if paper := results.get("paper"):
        steps = ", ".join(f"{step} {times:,}" for step, times in paper.wrong_steps.most_common())
        sentence += f" The paper's first wrong steps: {steps or 'none'}."
    picture.caption(sentence, in_hall=f"Floor: {floors}.")


def _key(
    picture: Picture, x: float, y: float, line: float, curves: list[tuple[Mark, str]], bounded: str
) -> None:
    for at, (sign, words) in enumerate(curves):
        sign(picture, x + 8, y + line * at)
        picture.text(x + 22, y + line * at, words)
    bound, interval, unseen = (y + line * at for at in range(2, KEY_LINES))
    if bounded:
        picture.path([(x, bound), (x + 16, bound)], "muted", dashed=True)
        picture.text(x + 22, bound, f"{bounded}, proven bound", "muted")
    picture.path([(x + 8, interval - 7), (x + 8, interval + 7)], "ink")
    picture.text(x + 22, interval, "95% interval", "muted")
    ceiling(picture, x + 8, unseen - 4, "ink")
    picture.text(x + 22, unseen, UNSEEN, "muted")
