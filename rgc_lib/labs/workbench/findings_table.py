"""Under the workbench's picture: each estimate beside the truth, and the pseudocode."""

import textwrap
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any, Final, Literal, NamedTuple

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.labs.workbench.pseudocode import HEIGHT, draw_pseudocode
from rgc_lib.views.decoding.marks import Marks, parting_row, rows_with_working, steps_reached
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief

YOURS, OURS, TRUTH, VERDICT, EDGE = 176, 272, 368, 380, 450  # the columns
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
    top, trace = picture.height, run.trace
    blamed = own.decision.step if own.decision and own.decision.step <= steps else None
    picture.path([(LEFT, top), (RIGHT, top)])
    symbols = tuple(trace.symbols.tolist())
    ours = Findings(
        trace.crossover, symbols, *map(_result, (trace.header, trace.block, trace.estimate))
    )
    if blamed:
        picture.text(LEFT, top + 18, f"✗ step {blamed} decided", "wrong", SMALL, bold=True)
    decoder = "ours" if own.ours else "decoder"
    for x, words in ((OURS, decoder), (TRUTH, "truth"), (YOURS, "yours")):
        picture.text(x, top + 18, words, size=SMALL, anchor="end", bold=True)
    picture.text(VERDICT, top + 18, f"{decoder} is", "muted", SMALL)
    truths = _truths(run)
    for at, (field, (step, name, _)) in enumerate(ROWS.items()):
        y, (truth, verdict) = top + 42 + 22 * at, truths.get(field, ("?", NO_VERDICT))
        picture.path([(LEFT, y - 11), (EDGE, y - 11)], width=0.6)
        decisive = step == blamed and field != "symbols"
        picture.text(LEFT, y, name, "wrong" if decisive else "ink", SMALL, bold=decisive)
        picture.text(TRUTH, y, truth, size=SMALL, anchor="end")
        if step <= steps:
            picture.text(OURS, y, _ours(run, ours, field), size=SMALL, anchor="end")
            picture.text(VERDICT, y, verdict.words, verdict.colour, SMALL)
        if field in unread:
            picture.text(YOURS, y, "unreadable", "wrong", SMALL, "end")
        elif getattr(yours, field) is not None:
            _enter_yours(picture, y, run, ours, yours, field)
        elif filled and step <= steps:
            picture.text(YOURS, y, "—", "muted", SMALL, "end")
    sentence = _own_parting(own) if filled else _parting(run, ours, yours, unread)
    for row, words in enumerate(textwrap.wrap(sentence, 66)):
        picture.text(LEFT, top + 160 + 16 * row, words, size=SMALL)
    draw_pseudocode(picture, top, own, min(steps, steps_reached(own)), blamed)
    picture.height += HEIGHT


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


def _ours(run: DecodedScenario, ours: Findings, field: str) -> str:
    if field == "symbols":
        return f"{len(run.trace.symbols):,} chunks"
    return _shown(getattr(ours, field), field)


def _result(number: int | None) -> Result:
    return NOTHING if number is None else number


def _shown(found: Result, field: str) -> str:
    if isinstance(found, int):
        return f"−{brief(-found, 10)}" if found < 0 else brief(found, 11)
    return {"header": "not read", "block": "refused", "estimate": "refused"}.get(field, found)


def _truths(run: DecodedScenario) -> dict[str, tuple[str, Verdict]]:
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
        "block": (brief(truth.block, 11), block),
        "estimate": (brief(truth.value, 11), value),
    }


def _differs(run: DecodedScenario, ours: Findings, yours: Findings, field: str) -> bool:
    """A header that the case does not use may be anything."""
    if getattr(yours, field) is None or (field == "header" and run.trace.case != "middle"):
        return False
    return bool(getattr(yours, field) != getattr(ours, field))


def _enter_yours(
    picture: Picture, y: float, run: DecodedScenario, ours: Findings, yours: Findings, field: str
) -> None:
    differs = _differs(run, ours, yours, field)
    if field == "symbols":
        words = f"{len(_other_symbols(ours, yours)):,} not ours"
        words = words if differs else "as ours"
    else:
        words = _shown(getattr(yours, field), field)
    picture.text(YOURS, y, words, "wrong" if differs else "ink", SMALL, "end")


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
