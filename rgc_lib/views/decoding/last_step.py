"""The decoder picture's last row: the distance to each word searched, under its crossover."""

import numpy as np

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.gray.trace import Candidate
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.lettering import LINE, fitting
from rgc_lib.views.kit.page import Rows
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import Margins, Valley, note
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief

MOST_DOTS = 250
TWO_LABELS = 440  # the width that holds them side by side


def label_lines(rows: Rows) -> int:
    return 1 if rows.width >= TWO_LABELS else 2


def draw_last_step(
    rows: Rows, y: float, height: float, run: DecodedScenario, lens: Lens, good: bool
) -> str:
    """With no height, there is only the winner's label. Returns the remark for the row's name."""
    picture, strip = rows.picture, lens.strip
    candidates, winner = run.trace.candidates, _winner(run)
    if not candidates:
        reason = "no block follows this word of W: answer N − 1", "no block follows: answer N − 1"
        picture.text(rows.start, y, fitting(rows.width, *reason), "muted")
        return "nothing to count"
    remark = "with lines as printed" if run.as_printed else "distance to each word"
    outcome: Colour = "right" if good else "wrong"
    if not height:
        if winner:
            picture.text(rows.start, y, _words(run, winner, winner, rows.width), outcome)
        return remark
    in_view = [np.flatnonzero(strip.holds_cut(each.cuts)) for each in candidates]
    heights = [each.distances[shown] for each, shown in zip(candidates, in_view, strict=True)]
    valley = Valley(y - height / 2, y + height / 2, np.concatenate(heights).tolist() or [0])
    holder = next((each for each in candidates if _sent_index(run, each) is not None), None)
    labelled = [each for each in candidates if each is not winner][-1 if winner else -2 :]
    labelled = sorted([*labelled, *filter(None, [winner])], key=lambda each: -each.block)
    far_apart = run.code.outer.length >= 4 * run.code.window + 3  # the two curves, if there are two
    usual = _is_regular(run) and not run.owns("search_limits")
    named = run.trace.case != "middle" and lens.whole and far_apart and usual and rows.width > 600
    for candidate, shown in zip(candidates, in_view, strict=True):
        dots = shown[:: 1 + len(shown) // MOST_DOTS]
        xs = [strip.cut(cut) for cut in candidate.cuts[dots]]
        valley.curve(picture, xs, candidate.distances[dots].tolist())
        if candidate in labelled:
            margins, line = _share(rows, len(labelled), labelled.index(candidate))
            words = _words(run, candidate, winner, margins[1] - margins[0] - 16)
            colour = outcome if candidate is winner else "muted"
            _mark(picture, valley, strip, candidate, words, colour, margins, line)
        sent = _sent_index(run, candidate) if candidate is holder else None
        if sent is not None and sent in shown:
            valley.mark_sent(picture, strip.cut(candidate.cuts[sent]), candidate.distances[sent])
        if named:
            _name_curve(picture, y, run, candidate, xs)
    return remark


def _words(
    run: DecodedScenario, candidate: Candidate, winner: Candidate | None, width: float
) -> str:
    wordings = _labels(run, candidate) if _is_regular(run) else _plain_labels(candidate)
    wins = ": wins" if candidate is winner and len(run.trace.candidates) > 1 else ""
    return fitting(width, *(each + wins for each in wordings))


def _mark(
    picture: Picture,
    valley: Valley,
    strip: Strip,
    candidate: Candidate,
    words: str,
    colour: Colour,
    margins: Margins,
    line: int,
) -> None:
    y = valley.label_y + LINE * line
    if candidate.value not in candidate.values:  # so it has no place on the curve
        note(picture, sum(margins) / 2, y, words, colour, margins)
        return
    best = candidate.values.index(candidate.value)
    x = strip.cut(candidate.cuts[best])
    if strip.holds_cut(candidate.cuts[best]):
        valley.mark_best(picture, x, candidate.distances[best], words, colour, margins, line)
    else:
        note(picture, x, y, f"← {words}" if x == strip.left else f"{words} →", colour, margins)


def _winner(run: DecodedScenario) -> Candidate | None:
    """A reader's decoder may answer with any of its candidates, or with none."""
    last, estimate = run.code.size - 1, run.trace.estimate
    chosen = [c for c in run.trace.candidates if run.as_ours or min(c.value, last) == estimate]
    return min(chosen, key=lambda candidate: candidate.distance, default=None)


def _is_regular(run: DecodedScenario) -> bool:
    """Whether the searches are those of Algorithms 2 and 3: on from w_î, and back from it."""
    if run.trace.block is None or (run.owns("decode") and not run.as_ours):
        return False
    behind = [run.trace.block - candidate.block for candidate in run.trace.candidates]
    return behind in ([0], [1], [0, 1])


def _is_forward(run: DecodedScenario, candidate: Candidate) -> bool:
    return candidate.block == run.trace.block


def _r(run: DecodedScenario, candidate: Candidate) -> int:
    """The decoder's r_î, at which one search begins and the other ends."""
    return candidate.values[0 if _is_forward(run, candidate) else -1]


def _sent_index(run: DecodedScenario, candidate: Candidate) -> int | None:
    """Which of the words searched is the one that was sent, whatever the decoder calls it."""
    if run.truth is None or run.trace.block is None:
        return None
    if not run.as_ours:
        flips = np.count_nonzero(run.trace.received != run.sent)
        fits = np.flatnonzero((candidate.cuts == run.truth.cut) & (candidate.distances == flips))
        return int(fits[0]) if len(fits) and candidate.block == run.truth.block else None
    start = run.code.interpolation.block_start(run.trace.block)
    called = run.truth.value + _r(run, candidate) - start
    return candidate.values.index(called) if called in candidate.values else None


def _share(rows: Rows, labels: int, at: int) -> tuple[Margins, int]:
    """The margins and the line of a label. Two share a line, or else have one each."""
    if labels == 1 or label_lines(rows) == 2:
        return (rows.start, rows.end), at
    middle = (rows.start + rows.end) / 2
    return (middle + 4, rows.end) if at else (rows.start, middle - 4), 0


def _name_curve(
    picture: Picture, y: float, run: DecodedScenario, candidate: Candidate, xs: list[float]
) -> None:
    """The curve on the right belongs to the earlier block, which nobody would guess."""
    block = brief(candidate.block, 4)
    if _is_forward(run, candidate):
        picture.text(xs[-1] + 22, y - 8, f"← start of block {block}", "muted")
    else:
        picture.text(xs[0] - 22, y + 14, f"end of block {block} →", "muted", anchor="end")


def _plain_labels(candidate: Candidate) -> list[str]:
    """From the fullest to the shortest."""
    value, distance = brief(candidate.value), f"distance {candidate.distance}"
    if candidate.value not in candidate.values:
        return [f"{value}, outside its search", f"{value}, outside"]
    found = f"{value} in block {brief(candidate.block, 4)}"
    return [f"{found}, {distance}", f"{value}, {distance}", value]


def _labels(run: DecodedScenario, candidate: Candidate) -> list[str]:
    forward, value = _is_forward(run, candidate), brief(candidate.value)
    block, steps = candidate.block + (not forward), abs(candidate.value - _r(run, candidate))
    name = "ĵ" if run.trace.case == "middle" else "ĵ_{1}" if forward else "ĵ_{2}"
    if candidate.value not in candidate.values and not run.as_ours:
        return [f"{name} = {value}, outside its search", f"{name} = {value}, outside"]
    if candidate.value >= run.code.size:
        value += f" → {run.code.size - 1}" if run.code.size < 10**5 else " > N − 1"
    sum_ = f"r_{{{brief(block, 4)}}} {'+' if forward else '−'} {steps}"
    distance = f", distance {candidate.distance}"
    return [
        f"{name} = {sum_} = {value}{distance}",
        f"{name} = {value}{distance}",
        f"{name} = {value}",
    ]
