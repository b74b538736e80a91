"""Under the workbench's picture: each estimate beside the truth, and the pseudocode."""

import textwrap
from dataclasses import dataclass

import numpy as np

from rgc_lib.experiments.run import Run
from rgc_lib.views.marks import Marks, steps_reached
from rgc_lib.views.palette import Colour
from rgc_lib.views.pseudocode import HEIGHT, draw_pseudocode
from rgc_lib.views.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.wording import brief

YOURS, OURS, TRUTH, VERDICT, EDGE = 176, 272, 368, 380, 450  # the columns
REFUSED = -1  # in place of a block or an estimate


@dataclass(frozen=True)
class Findings:
    """What a decoder found, the reader's or ours. None is a step left blank, or not taken."""

    crossover: int | None = None
    symbols: tuple[int, ...] | None = None
    header: int | None = None
    block: int | None = None
    estimate: int | None = None


# For each field of Findings, in the order of the steps: its step, its name and its symbol.
ROWS = {
    "crossover": (1, "crossover ℓ", "ℓ̂"),
    "symbols": (2, "symbols", "σ̂"),
    "header": (2, "header z", "ẑ"),
    "block": (4, "block i", "î"),
    "estimate": (5, "value j", "ĵ"),
}


def add_ledger(picture: Picture, run: Run, steps: int, yours: Findings) -> None:
    top, trace = picture.height, run.trace
    picture.path([(LEFT, top), (RIGHT, top)])
    symbols = tuple(trace.symbols.tolist())
    block, estimate = (REFUSED if each is None else each for each in (trace.block, trace.estimate))
    ours = Findings(trace.crossover, symbols, trace.header, block, estimate)
    for x, words in ((OURS, "decoder"), (TRUTH, "truth"), (YOURS, "yours")):
        picture.text(x, top + 18, words, size=SMALL, anchor="end", bold=True)
    picture.text(VERDICT, top + 18, "decoder is", "muted", SMALL)
    truths = _truths(run)
    for at, (field, (step, name, _)) in enumerate(ROWS.items()):
        y, (truth, verdict) = top + 42 + 22 * at, truths.get(field, ("?", ""))
        picture.path([(LEFT, y - 11), (EDGE, y - 11)], width=0.6)
        picture.text(LEFT, y, name, size=SMALL)
        picture.text(TRUTH, y, truth, size=SMALL, anchor="end")
        if step <= steps:
            picture.text(OURS, y, _ours(run, ours, field), size=SMALL, anchor="end")
            colour: Colour = "wrong" if verdict.startswith("✗") else "muted"
            picture.text(VERDICT, y, verdict, colour, SMALL)
        if getattr(yours, field) is not None:
            _enter_yours(picture, y, run, ours, yours, field)
    for row, words in enumerate(textwrap.wrap(_parting(run, ours, yours), 66)):
        picture.text(LEFT, top + 160 + 16 * row, words, size=SMALL)
    draw_pseudocode(picture, top, run, min(steps, steps_reached(run)), Marks.of(run).blamed)
    picture.height += HEIGHT


def _ours(run: Run, ours: Findings, field: str) -> str:
    if field == "symbols":
        return f"{len(run.trace.symbols):,} chunks"
    return _shown(getattr(ours, field))


def _shown(found: int | None) -> str:
    return "not read" if found is None else "refused" if found == REFUSED else brief(found, 11)


def _truths(run: Run) -> dict[str, tuple[str, str]]:
    """For each row, the truth, and how the decoder's figure stands to it."""
    trace, truth, marks = run.trace, run.truth, Marks.of(run)
    if truth is None:
        return {}

    def verdict(wrong: bool, same: bool, otherwise: str = "tolerated") -> str:
        return "✗ wrong" if wrong else "right" if same else otherwise

    broken = int(marks.broken.sum())
    header = "" if trace.header is None else verdict(marks.header, True)
    block = (
        ""
        if trace.block is None
        else verdict(marks.block, trace.block == truth.block, "right: i + 1")
    )
    value = "" if run.error is None else verdict(not marks.good, run.error == 0, "near")
    return {
        "crossover": (
            str(truth.crossover),
            verdict(truth.missed_window, trace.crossover == truth.crossover),
        ),
        "symbols": (
            f"{broken:,} differ" if broken > 1 else "1 differs" if broken else "none differs",
            verdict(marks.blamed == 4, not broken, "" if marks.block else "tolerated"),
        ),
        "header": (str(truth.header), header),
        "block": (brief(truth.block, 11), block),
        "estimate": (brief(truth.value, 11), value),
    }


def _differs(run: Run, ours: Findings, yours: Findings, field: str) -> bool:
    """A header that the case does not use may be anything."""
    if getattr(yours, field) is None or (field == "header" and run.trace.case != "middle"):
        return False
    return bool(getattr(yours, field) != getattr(ours, field))


def _enter_yours(
    picture: Picture, y: float, run: Run, ours: Findings, yours: Findings, field: str
) -> None:
    differs = _differs(run, ours, yours, field)
    if field == "symbols":
        words = f"{np.not_equal(yours.symbols or (), run.trace.symbols).sum():,} not ours"
        words = words if differs else "as ours"
    else:
        words = _shown(getattr(yours, field))
    picture.text(YOURS, y, words, "wrong" if differs else "ink", SMALL, "end")


def _parting(run: Run, ours: Findings, yours: Findings) -> str:
    if yours == Findings():
        return "To compare your own decoder's steps, type them under Yours."
    field = next((field for field in ROWS if _differs(run, ours, yours, field)), None)
    if field is None:
        return "✓ All that you typed agrees with our decoder."
    step, _, symbol = ROWS[field]
    mine, theirs = getattr(ours, field), getattr(yours, field)
    if field == "symbols":
        m = int(np.not_equal(mine, theirs).argmax())
        symbol, mine, theirs = f"symbol for chunk {m + 1}", mine[m], theirs[m]
    opening = f"✗ You first part from us at step {step}."
    yours_is = "Yours refused" if theirs == REFUSED else f"Your {symbol} is {brief(theirs, 11)}"
    ending = "ours refused" if mine == REFUSED else f"ours is {brief(mine, 11)}"
    if min(mine, theirs) >= 10**11:
        ending = f"ours is {brief(abs(mine - theirs))} {'more' if mine > theirs else 'less'}"
    return f"{opening} {yours_is}, and {ending}."
