"""The decoder picture's last row: the distance to each word searched, under its crossover."""

import numpy as np

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.gray.trace import Candidate
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import Valley, note
from rgc_lib.views.kit.strip import START, Strip
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief

MOST_DOTS = 250


def draw_last_step(picture: Picture, y: float, run: DecodedScenario, lens: Lens, good: bool) -> str:
    """Returns the remark for the row's name."""
    candidates, strip = run.trace.candidates, lens.strip
    if not candidates:
        note(picture, START, y, "no block follows this word of W: answer N − 1")
        return "nothing to count"
    in_view = [np.flatnonzero(strip.holds_cut(each.cuts)) for each in candidates]
    heights = [each.distances[shown] for each, shown in zip(candidates, in_view, strict=True)]
    valley = Valley(y - 28, y + 36, np.concatenate(heights).tolist() or [0])
    winner, regular = _winner(run), _is_regular(run)
    holder = next((each for each in candidates if _sent_index(run, each) is not None), None)
    labelled = [each for each in candidates if each is not winner][-1 if winner else -2 :]
    labelled = sorted([*labelled, *filter(None, [winner])], key=lambda each: -each.block)
    far_apart = run.code.outer.length >= 4 * run.code.window + 3  # the two curves, if there are two
    for candidate, shown in zip(candidates, in_view, strict=True):
        dots = shown[:: 1 + len(shown) // MOST_DOTS]
        xs = [strip.cut(cut) for cut in candidate.cuts[dots]]
        valley.curve(picture, xs, candidate.distances[dots].tolist())
        colour: Colour = "muted" if candidate is not winner else "right" if good else "wrong"
        if candidate in labelled:
            words = _label(run, candidate) if regular else _plain_label(run, candidate)
            if candidate is winner and len(candidates) > 1:
                words += ": wins"
            room = _room(labelled, candidate)
            _mark(picture, valley, strip, candidate, words, colour, room)
        sent = _sent_index(run, candidate) if candidate is holder else None
        if sent is not None and sent in shown:
            valley.mark_sent(picture, strip.cut(candidate.cuts[sent]), candidate.distances[sent])
        usual = regular and not run.owns("search_limits")
        if run.trace.case != "middle" and lens.whole and far_apart and usual:
            _name_curve(picture, y, run, candidate, xs)
    return "with lines as printed" if run.as_printed else "distance to each word"


def _mark(
    picture: Picture,
    valley: Valley,
    strip: Strip,
    candidate: Candidate,
    words: str,
    colour: Colour,
    room: tuple[float, float],
) -> None:
    if candidate.value not in candidate.values:  # so it has no place on the curve
        note(picture, sum(room) / 2, valley.label_y, words, colour, room)
        return
    best = candidate.values.index(candidate.value)
    x = strip.cut(candidate.cuts[best])
    if strip.holds_cut(candidate.cuts[best]):
        valley.mark_best(picture, x, candidate.distances[best], words, colour, room)
    else:
        words = f"← {words}" if x == strip.left else f"{words} →"
        note(picture, x, valley.label_y, words, colour, room)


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


def _room(labelled: list[Candidate], candidate: Candidate) -> tuple[float, float]:
    """Two labels share the row."""
    if len(labelled) == 1:
        return START, RIGHT
    middle = (START + RIGHT) / 2
    return (START, middle - 4) if candidate is labelled[0] else (middle + 4, RIGHT)


def _name_curve(
    picture: Picture, y: float, run: DecodedScenario, candidate: Candidate, xs: list[float]
) -> None:
    """The curve on the right belongs to the earlier block, which nobody would guess."""
    block = brief(candidate.block, 4)
    if _is_forward(run, candidate):
        picture.text(xs[-1] + 22, y - 8, f"← start of block {block}", "muted", SMALL)
    else:
        picture.text(xs[0] - 22, y + 14, f"end of block {block} →", "muted", SMALL, "end")


def _plain_label(run: DecodedScenario, candidate: Candidate) -> str:
    found = f"{brief(candidate.value)} in block {brief(candidate.block, 4)}"
    if candidate.value not in candidate.values:
        return f"{brief(candidate.value)}, outside its search"
    return f"{found}, distance {candidate.distance}"


def _label(run: DecodedScenario, candidate: Candidate) -> str:
    forward = _is_forward(run, candidate)
    block, steps = candidate.block + (not forward), abs(candidate.value - _r(run, candidate))
    name = "ĵ" if run.trace.case == "middle" else "ĵ_{1}" if forward else "ĵ_{2}"
    if candidate.value not in candidate.values and not run.as_ours:
        return f"{name} = {brief(candidate.value)}, outside its search"
    sum_ = f"r_{{{brief(block, 4)}}} {'+' if forward else '−'} {steps} = {brief(candidate.value)}"
    if candidate.value >= run.code.size:
        sum_ += f" → {run.code.size - 1}" if run.code.size < 10**5 else " > N − 1"
    return f"{name} = {sum_}, distance {candidate.distance}"
