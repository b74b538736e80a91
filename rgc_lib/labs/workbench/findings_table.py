"""Under the workbench's picture: each estimate beside the truth, and the pseudocode."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Final, Literal, NamedTuple

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.labs.workbench.pseudocode import draw_pseudocode
from rgc_lib.views.decoding.marks import Marks, parting_row, rows_with_working, steps_reached
from rgc_lib.views.kit.lettering import LINE, fitting, text_width, wrapped
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief

NAMES, VERDICTS = 76, 82  # the widths of the first column and the last
LEAST_TABLE, MOST_TABLE, SIDE_BY_SIDE = 446, 540, 860  # widths
LONGEST_SENTENCE = 1250
NOTHING: Final[Literal["None"]] = "None"  # in place of a number, from a step that gave no result
Result = int | Literal["None"]


@dataclass(frozen=True)
class Findings:
    """What a decoder found, the reader's or ours. None is a step left blank."""

    crossover: Result | None = None
    symbols: tuple[Result, ...] | None = None
    header: Result | None = None
    block: Result | None = None
    estimate: Result | None = None


class Verdict(NamedTuple):
    words: str
    colour: Colour = "muted"


NO_VERDICT = Verdict("")

# For each field of Findings, in the order of the steps: its step, its name and its symbol.
ROWS = {
    "crossover": (1, "crossover ℓ", "ℓ̂"),
    "symbols": (2, "symbols", "σ̂"),
    "header": (2, "header z", "ẑ"),
    "block": (4, "block i", "î"),
    "estimate": (5, "value j", "ĵ"),
}


def add_ledger(
    picture: Picture, run: DecodedScenario, steps: int, yours: Findings, unread: Collection[str]
) -> None:
    """`unread` names the fields of `yours` whose entries were rejected.

    If nothing was typed, a reader's code fills in the column itself.
    """
    own, run = run, run.ours or run
    filled = own.ours is not None and yours == Findings() and not unread
    if filled:
        yours = _findings_of(own, steps)
    room, trace = picture.room, run.trace
    blamed = own.decision.step if own.decision and own.decision.step <= steps else None
    symbols = tuple(trace.symbols.tolist())
    ours = Findings(
        trace.crossover, symbols, *map(_result, (trace.header, trace.block, trace.estimate))
    )
    picture.rule()
    top, beside = picture.height, room.span >= SIDE_BY_SIDE
    table = _Table(picture, min(MOST_TABLE, room.span / 2 + 16 if beside else room.span))
    table.heading("ours" if own.ours else "decoder", blamed)
    truths = _truths(run, table.digits)
    for field, (step, name, _) in ROWS.items():
        truth, verdict = truths.get(field, ("?", NO_VERDICT))
        found, entered = _ours(run, ours, field, table.digits), NO_VERDICT
        if step > steps:
            found, verdict = "", NO_VERDICT
        if field in unread:
            entered = Verdict("unreadable", "wrong")
        elif getattr(yours, field) is not None:
            entered = _yours(run, ours, yours, field, table.digits)
        elif filled and step <= steps:
            entered = Verdict("—")
        table.row(name, step == blamed and field != "symbols", entered, found, truth, verdict)
    table.close(_own_parting(own) if filled else _parting(run, ours, yours, unread))
    foot = picture.height
    if beside:
        picture.height = top
    else:
        picture.rule()
    left = table.right + 14 if beside else room.left
    draw_pseudocode(picture, left, own, min(steps, steps_reached(own)), blamed)
    picture.height = max(picture.height, foot) + 4


class _Table:
    """In a narrow one, a row's name and verdict have a line over its three figures."""

    def __init__(self, picture: Picture, width: float) -> None:
        self.picture, self.left, self.right = picture, picture.room.left, picture.room.left + width
        self.narrow = width < LEAST_TABLE
        first, last = (0, 0) if self.narrow else (NAMES, VERDICTS)
        self.column = (width - first - last) / 3
        self.yours, self.ours, self.truth = (self.left + first + self.column * n for n in (1, 2, 3))
        self.digits = min(11, int((self.column - 10) / text_width("0")))

    def heading(self, decoder: str, blamed: int | None) -> None:
        picture, (upper, y) = self.picture, self._lines()
        if blamed:
            room = math.inf if self.narrow else self.yours - self.left - 62
            words = fitting(room, f"✗ step {blamed} decided", f"✗ step {blamed}")
            picture.text(self.left, upper, words, "wrong", bold=True)
        for x, words in ((self.ours, decoder), (self.truth, "truth"), (self.yours, "yours")):
            picture.text(x, y, words, anchor="end", bold=True)
        self._verdict(upper, Verdict(f"{decoder} is"))

    def row(
        self, name: str, decisive: bool, yours: Verdict, ours: str, truth: str, verdict: Verdict
    ) -> None:
        picture = self.picture
        picture.path([(self.left, picture.height), (self.right, picture.height)], width=0.6)
        upper, y = self._lines()
        picture.text(self.left, upper, name, "wrong" if decisive else "ink", bold=decisive)
        picture.text(self.truth, y, truth, anchor="end")
        if ours:
            picture.text(self.ours, y, ours, anchor="end")
        self._verdict(upper, verdict)
        if yours.words:
            picture.text(self.yours, y, yours.words, yours.colour, anchor="end")

    def close(self, sentence: str) -> None:
        picture, width = self.picture, self.right - self.left
        lines = wrapped(sentence, width)
        for at, line in enumerate(lines):
            picture.text(self.left, picture.height + 4 + LINE * (at + 0.5), line)
        picture.height += 6 + LINE * max(len(lines), math.ceil(LONGEST_SENTENCE / width))

    def _lines(self) -> tuple[float, float]:
        """Makes room for a row, and returns the y of its name and that of its figures."""
        y = self.picture.height + 11
        self.picture.height += 22 + (LINE if self.narrow else 0)
        return y, self.picture.height - 11

    def _verdict(self, y: float, verdict: Verdict) -> None:
        if verdict.words and self.narrow:
            self.picture.text(self.right, y, verdict.words, verdict.colour, anchor="end")
        elif verdict.words:
            self.picture.text(self.truth + 10, y, verdict.words, verdict.colour)


def _findings_of(run: DecodedScenario, steps: int) -> Findings:
    """What a reader's code found in its first `steps` steps. One that it did not take is blank."""
    trace, symbols = run.trace, None
    if trace.symbols is not None:
        pairs = zip(trace.symbols.tolist(), run.unread, strict=True)
        symbols = tuple(NOTHING if refused else symbol for symbol, refused in pairs)
    found: dict[str, Any] = {
        "crossover": trace.crossover,
        "symbols": symbols,
        "header": trace.header,
        "block": _result(trace.block) if 4 in rows_with_working(run) else None,
        "estimate": None if run.fault else _result(trace.estimate),
    }
    return Findings(**{field: found[field] for field, (step, *_) in ROWS.items() if step <= steps})


def _own_parting(run: DecodedScenario) -> str:
    if run.parting:
        step = f"at step {row}, " if (row := parting_row(run)) else ""
        return f"≠ You first differ from us {step}in {run.parting.part}."
    if run.fault:
        return f"✗ The step {run.fault.step} failed."
    return "✓ On this word, every step that your code called agrees with ours."


def _ours(run: DecodedScenario, ours: Findings, field: str, digits: int) -> str:
    if field == "symbols":
        return f"{len(run.trace.symbols):,} chunks"
    return _shown(getattr(ours, field), field, digits)


def _result(number: int | None) -> Result:
    return NOTHING if number is None else number


def _shown(found: Result, field: str, digits: int = 11) -> str:
    if isinstance(found, int):
        return f"−{brief(-found, digits - 1)}" if found < 0 else brief(found, digits)
    return {"header": "not read", "block": "refused", "estimate": "refused"}.get(field, found)


def _truths(run: DecodedScenario, digits: int) -> dict[str, tuple[str, Verdict]]:
    """For each row, the truth, and how the decoder's figure stands to it."""
    trace, truth, marks = run.trace, run.truth, Marks.of(run)
    if truth is None:
        return {}

    def verdict(wrong: bool, same: bool, otherwise: str = "tolerated") -> Verdict:
        return Verdict("✗ wrong", "wrong") if wrong else Verdict("right" if same else otherwise)

    broken = int(marks.broken.sum())
    header = NO_VERDICT if trace.header is None else verdict(marks.header, True)
    block = (
        NO_VERDICT
        if trace.block is None
        else verdict(marks.block, trace.block == truth.block, "right: i + 1")
    )
    value = NO_VERDICT if run.error is None else verdict(not marks.good, run.error == 0, "near")
    return {
        "crossover": (
            str(truth.crossover),
            verdict(truth.missed_window, trace.crossover == truth.crossover),
        ),
        "symbols": (
            f"{broken:,} differ" if broken > 1 else "1 differs" if broken else "none differs",
            verdict(
                4 in (marks.first, marks.blamed), not broken, "" if marks.block else "tolerated"
            ),
        ),
        "header": (str(truth.header), header),
        "block": (brief(truth.block, digits), block),
        "estimate": (brief(truth.value, digits), value),
    }


def _differs(run: DecodedScenario, ours: Findings, yours: Findings, field: str) -> bool:
    """A header that the case does not use may be anything."""
    if getattr(yours, field) is None or (field == "header" and run.trace.case != "middle"):
        return False
    return bool(getattr(yours, field) != getattr(ours, field))


def _yours(
    run: DecodedScenario, ours: Findings, yours: Findings, field: str, digits: int
) -> Verdict:
    differs = _differs(run, ours, yours, field)
    if field == "symbols":
        words = f"{len(_other_symbols(ours, yours)):,} not ours" if differs else "as ours"
    else:
        words = _shown(getattr(yours, field), field, digits)
    return Verdict(words, "wrong" if differs else "ink")


def _other_symbols(ours: Findings, yours: Findings) -> list[int]:
    pairs = zip(ours.symbols or (), yours.symbols or (), strict=True)
    return [m for m, (mine, theirs) in enumerate(pairs) if mine != theirs]


def _parting(run: DecodedScenario, ours: Findings, yours: Findings, unread: Collection[str]) -> str:
    if yours == Findings() and not unread:
        return "To compare your own decoder's steps, type them under Yours."
    verdict = "✓ All that you typed agrees with our decoder."
    if yours.header not in (None, NOTHING) and ours.header == NOTHING:
        verdict = "✓ All agrees but your ẑ, which this case does not read."
    for field, (step, _, symbol) in ROWS.items():
        if field in unread:
            return (
                f"Your {symbol} cannot be read, so the comparison stops there. Mend it under Yours."
            )
        if _differs(run, ours, yours, field):
            verdict = (
                f"✗ You first differ from us at step {step}. {_difference(ours, yours, field)}"
            )
            break
    if not run.as_printed:
        return verdict
    verdict = f"Our decoder has an erratum switched on. {verdict}"
    if run.misprinted and run.corrected_estimate is not None:
        verdict += f" Corrected, our ĵ is {brief(run.corrected_estimate, 11)}."
    return verdict


def _difference(ours: Findings, yours: Findings, field: str) -> str:
    symbol, mine, theirs = ROWS[field][2], getattr(ours, field), getattr(yours, field)
    if field == "symbols":
        m = _other_symbols(ours, yours)[0]
        symbol, mine, theirs = f"symbol for chunk {m + 1}", mine[m], theirs[m]
    yours_is = f"Your {symbol} is {_shown(theirs, field)}"
    if theirs == NOTHING:
        yours_is = "Yours refused" if field in ("block", "estimate") else f"You have no {symbol}"
    if mine == NOTHING:
        return f"{yours_is}, and ours refused."
    if theirs != NOTHING and min(mine, theirs) >= 10**11:
        gap = f"{brief(abs(mine - theirs))} {'more' if mine > theirs else 'less'}"
        return f"{yours_is}, and ours is {gap}."
    return f"{yours_is}, and ours is {brief(mine, 11)}."
