"""A lab of chapter 9: one decoding of the two-copy code, laid out like the main decoder's."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rgc_lib.bits import Bits, spelled
from rgc_lib.earlier.two_copy import TwoCopyGrayCode, TwoCopyTrace
from rgc_lib.english import count, listed
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.presets import preset
from rgc_lib.views.decoding.last_step import label_lines
from rgc_lib.views.kit.lettering import LINE, fitting
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import Valley, both_sides, box, cross, note
from rgc_lib.views.kit.received import received_row, start_for_bits
from rgc_lib.views.kit.strip import Strip, pitches
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import is_near, miss

PARTS = ("marker 1", "copy 1", "marker 2", "copy 2", "marker 3")
CASES = ("1: late", "2: early", "3: ends")
HEADINGS = ("s_{1}", "c̃_{1}", "s_{2}", "c̃_{2}", "s_{3}")
SEARCHED = {1: [(2, 5)], 2: [(0, 3)], 3: [(0, 1), (4, 5)]}  # in each case, as ranges of PARTS
MISFIT = "The votes do not fit î. Steps are counted by the votes, so the lowest dot may lose."


class TwoCopies(Lab):
    """Watch three votes choose which copy of a Hamming word to trust."""

    def __init__(self) -> None:
        super().__init__()
        self.code = TwoCopyGrayCode(preset("classroom").inner)
        self.value = NumberField(self, "j", 100, 0, self.code.size - 1)
        self.noise = Noise(self, self.code.length, [1, 5, 13, 15])
        self.clicks["case"] = self.jump
        self.show(self.value.widgets, self.noise.widgets)

    def jump(self, at: int) -> None:
        """Go to a clean word of this block that is in case `at` + 1."""
        block, _ = self.code.locate(self.value.value)
        start, end = self.code.block_start(block), self.code.block_start(block + 1)
        self.noise.clear()
        self.value.set([end - 4, start + 4, start + 1][at])

    def draw(self) -> Picture:
        run = DecodedTwoCopy.of(self.code, self.value.value, self.noise.flips())
        return draw_two_copy(self.room, run)


@dataclass(frozen=True, eq=False)
class DecodedTwoCopy:
    """A decoding, held against the value that was sent."""

    code: TwoCopyGrayCode
    value: int
    sent: Bits
    cut: int  # the bits below it are new
    trace: TwoCopyTrace
    mixed: list[bool]  # for each of PARTS: whether it is neither the old word's nor the new one's
    misread: list[bool]  # whether it is whole, and yet decodes to something else

    @classmethod
    def of(cls, code: TwoCopyGrayCode, value: int, flips: Bits) -> Self:
        (block, offset), sent = code.locate(value), code.encode(value)
        walk = code.walk(np.array([block], dtype=object))
        parts = code.parts(np.vstack([sent, walk.first, walk.last]))
        mixed = [bool((part[0] != part[1:]).any(axis=1).all()) for part in parts]
        trace = code.trace(sent ^ flips)
        readings = zip(mixed, read_parts(trace), read_parts(code.trace(sent)), strict=True)
        misread = [not split and noisy != clean for split, noisy, clean in readings]
        return cls(code, value, sent, int(walk.cut(np.array([offset]))[0]), trace, mixed, misread)


def read_parts(trace: TwoCopyTrace) -> list[int | None]:
    """What the decoder made of each of PARTS."""
    (first, second, third), (one, two) = trace.votes.tolist(), trace.copies
    return [first, one, second, two, third]


@laid_out
def draw_two_copy(picture: Picture, run: DecodedTwoCopy) -> None:
    trace, lengths, last = run.trace, run.code.part_lengths, run.code.size - 1
    rows = Rows(picture, start_for_bits(picture.room, pitches(lengths)))
    strip, starts = Strip(lengths, rows.start, rows.end), np.cumsum([0, *lengths])
    columns = [strip.centre(np.arange(*starts[at : at + 2])) for at in range(len(PARTS))]
    result = "no answer" if trace.estimate is None else f"decoded {trace.estimate}"
    title(
        picture,
        f"Sent {run.value}, {result}",
        miss(run.value, trace.estimate),
        _good(run),
        cases=CASES,
        chosen=CASES[trace.case - 1] if trace.case else None,
        as_wide_as=f"Sent {last}, decoded {last}",
    )
    block, offset = run.code.locate(run.value)
    y = rows.add("Sent", f"r_{{{block}}} + {offset}", 22, above=18, below=16)
    for x, heading in zip(columns, HEADINGS, strict=True):
        picture.text(x, y - 22, heading, "muted", anchor="middle")
    strip.crossover(picture, y, run.sent, run.cut)
    both_sides(picture, y + 20, strip, run.cut, block)
    flips = count(int((trace.received != run.sent).sum()), "flip")
    received_row(rows, strip, trace.received, run.sent, run.cut, flips)

    votes = f"{spelled(trace.votes)} is {f'case {trace.case}' if trace.case else 'no case'}"
    choice = f"copy {trace.trusted} gives î" if trace.trusted else "neither is trusted"
    first = _step(rows, "1 The markers vote", votes, 22, above=18, below=14)
    second = _step(rows, "2 Trust one copy", choice, 24, below=18, reached=bool(trace.trusted))
    for low, high in SEARCHED[trace.case] if trace.case else []:
        left, right = strip.left_of(starts[low]) - 3, strip.cut(starts[high]) + 3
        foot = picture.height if rows.beside else first + 28  # clear of the next row's name
        picture.rect(
            left, first - 29, right - left, foot - first + 29, "faint", tint=0.3, behind=True
        )
        words = fitting(right - left, "search here", "search")
        note(picture, (left + right) / 2, first - 20, words)
    _parts(picture, run, columns, (first, second))
    _count(rows, run, strip)
    if trace.candidates and trace.case == 3 and (trace.block or 0) % 2 != trace.votes[0]:
        picture.caption(f"{_story(run)} {MISFIT}", 2.5, in_hall=MISFIT)
    else:
        picture.caption(_story(run), 2.5, in_hall=f"{votes}, so {choice}.")


def _good(run: DecodedTwoCopy) -> bool:
    return is_near(run.value, run.trace.estimate)


def _step(
    rows: Rows,
    name: str,
    remark: str,
    height: float,
    *,
    above: float = 0,
    below: float = 0,
    reached: bool = True,
) -> float:
    """A row whose height is the same whatever the remark. Returns its y."""
    top, y = rows.picture.height, rows.reserve(height, above, below)
    rows.name(top, y, name, remark, "ink" if reached else "muted")
    return y


def _parts(
    picture: Picture, run: DecodedTwoCopy, columns: list[float], ys: tuple[float, float]
) -> None:
    """The markers' votes at the first height, and the copies' readings at the second."""
    trace, wide = run.trace, min(130, columns[3] - columns[1] - 10)
    for at, (x, reading) in enumerate(zip(columns, read_parts(trace), strict=True)):
        colour: Colour = "wrong" if run.misread[at] else "muted"
        y, width = ys[at % 2], wide if at % 2 else 22
        if at % 2 == 0:
            box(picture, x, y, reading, colour, width=width, height=22)
        elif at // 2 + 1 == trace.trusted:
            colour = "wrong" if run.misread[at] or run.mixed[at] else "right"
            box(picture, x, y, f"trusted: î = {reading}", colour, width=width)
        else:
            box(picture, x, y, f"ignored: {reading}", colour, width=width, dashed=True)
        if run.misread[at]:
            cross(picture, x + width / 2 - 1, y - 10)
        if run.mixed[at]:
            note(picture, x, y + 21, "mixed")


def _count(rows: Rows, run: DecodedTwoCopy, strip: Strip) -> None:
    picture, candidates, lines = rows.picture, run.trace.candidates, label_lines(rows)
    remark = "there is no such block" if run.trace.case else "not reached"
    if candidates:
        remark = "distance to each word"
    height, below = 32 if rows.room.hall else 56, 10 + LINE * lines
    y = _step(
        rows, "3 Count the steps", remark, height, above=24, below=below, reached=bool(candidates)
    )
    if not candidates:
        return
    distances = [distance for each in candidates for distance in each.distances]
    valley, middle = Valley(y - height / 2, y + height / 2, distances), (rows.start + rows.end) / 2
    winner = min(candidates, key=lambda candidate: candidate.distance)
    holder = next((each for each in candidates if run.value in each.values), None)
    for each in candidates:
        xs, behind = [strip.cut(cut) for cut in each.cuts], each.block != run.trace.block
        valley.curve(picture, xs, each.distances.tolist())
        margins, line = (rows.start, rows.end), 0
        if len(candidates) > 1 and lines == 1:
            margins = (middle + 4, rows.end) if behind else (rows.start, middle - 4)
        elif len(candidates) > 1 and behind:
            line = 1
        name = "ĵ" if run.trace.case != 3 else "ĵ_{2}" if behind else "ĵ_{1}"
        sum_ = f"r_{{{each.block}}} + {each.value - run.code.block_start(each.block)}"
        found = f"{each.value}, distance {each.distance}"
        if each is winner and len(candidates) > 1:
            found += ": wins"
        words = fitting(margins[1] - margins[0], f"{name} = {sum_} = {found}", f"{name} = {found}")
        colour: Colour = "muted" if each is not winner else "right" if _good(run) else "wrong"
        x = xs[each.values.index(each.value)]
        valley.mark_best(picture, x, each.distance, words, colour, margins, line)
        if each is holder:
            at = each.values.index(run.value)
            valley.mark_sent(picture, xs[at], each.distances[at])


def _story(run: DecodedTwoCopy) -> str:
    trace = run.trace
    markers = [PARTS[at] for at in (0, 2, 4) if run.misread[at]]
    opening = f"Noise turned the vote of {listed(markers)}. " if markers else ""
    if trace.trusted is None:
        return f"{opening}No word of the walk votes {spelled(trace.votes)}, so the decoder refuses."
    reason = {
        1: "The votes say that the walk has passed copy 1, so it should be whole and new.",
        2: "The votes say that the walk has not reached copy 2, so it should be whole and old.",
        3: "The votes agree, so both copies should be whole. Copy 1 is read, and both sides tried.",
    }[trace.case or 0]
    trusted, other = (1, 3) if trace.trusted == 1 else (3, 1)
    if run.mixed[trusted]:
        ending = " In truth it is mixed."
    elif run.misread[trusted]:
        ending = " Noise broke it, and the other copy is never asked."
    elif run.misread[other]:
        ending = f" Noise broke {PARTS[other]}, which does no harm."
    else:
        ending = ""
    return opening + reason + ending
