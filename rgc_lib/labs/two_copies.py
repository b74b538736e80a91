"""A lab of chapter 9: one decoding of the two-copy code, laid out like the main decoder's."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from rgc_lib.bits import Bits, spelled
from rgc_lib.earlier.two_copy import TwoCopyGrayCode, TwoCopyTrace
from rgc_lib.english import listed
from rgc_lib.gray.presets import preset
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import Valley, both_sides, box, case_buttons, note, row_name, title
from rgc_lib.views.kit.strip import START, Strip
from rgc_lib.views.kit.svg import RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import is_near, miss

PARTS = ("marker 1", "copy 1", "marker 2", "copy 2", "marker 3")
CASES = ("1: late", "2: early", "3: ends")
HEADINGS = ("s_{1}", "c̃_{1}", "s_{2}", "c̃_{2}", "s_{3}")
VOTES, COPIES, COUNT = 176, 222, 306  # the heights of the steps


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
        return draw_two_copy(DecodedTwoCopy.of(self.code, self.value.value, self.noise.flips()))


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
        walk = code.walk(np.array([block]))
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


def draw_two_copy(run: DecodedTwoCopy) -> Picture:
    picture, trace, lengths = Picture(COUNT + 70), run.trace, run.code.part_lengths
    strip, starts = Strip(lengths), np.cumsum([0, *lengths])
    columns = [strip.centre(np.arange(*starts[at : at + 2])) for at in range(len(PARTS))]
    result = "no answer" if trace.estimate is None else f"decoded {trace.estimate}"
    title(picture, f"Sent {run.value}, {result}", miss(run.value, trace.estimate), _good(run))
    case_buttons(picture, CASES, CASES[trace.case - 1] if trace.case else None)

    for x, heading in zip(columns, HEADINGS, strict=True):
        picture.text(x, 47, heading, "muted", anchor="middle")
    block, offset = run.code.locate(run.value)
    row_name(picture, 70, "Sent", f"r_{{{block}}} + {offset}")
    strip.crossover(picture, 70, run.sent, run.cut)
    both_sides(picture, 91, strip, run.cut, block)
    row_name(picture, 116, "Received", "click a bit to flip it")
    strip.received(picture, 116, trace.received, run.sent)

    if trace.case:  # shade the parts in which this case looks for the crossover
        for first, last in {1: [(2, 5)], 2: [(0, 3)], 3: [(0, 1), (4, 5)]}[trace.case]:
            left, right = strip.left_of(starts[first]) - 3, strip.cut(starts[last]) + 3
            picture.rect(left, 143, right - left, COPIES - 121, "faint", tint=0.3)
            note(picture, (left + right) / 2, 153, "search here")
    _parts(picture, run, columns)
    _count(picture, run, strip)
    picture.caption(_story(run))
    return picture


def _good(run: DecodedTwoCopy) -> bool:
    return is_near(run.value, run.trace.estimate)


def _parts(picture: Picture, run: DecodedTwoCopy, columns: list[float]) -> None:
    trace = run.trace
    outcome = f"case {trace.case}" if trace.case else "no case"
    row_name(picture, VOTES, "1 The markers vote", f"{spelled(trace.votes)} is {outcome}")
    choice = f"copy {trace.trusted} gives î" if trace.trusted else "neither is trusted"
    row_name(picture, COPIES, "2 Trust one copy", choice, "ink" if trace.trusted else "muted")
    for at, (x, reading) in enumerate(zip(columns, read_parts(trace), strict=True)):
        colour: Colour = "wrong" if run.misread[at] else "muted"
        y, width = (COPIES, 130) if at % 2 else (VOTES, 22)
        if at % 2 == 0:
            box(picture, x, y, reading, colour, width=width, height=22)
        elif at // 2 + 1 == trace.trusted:
            colour = "wrong" if run.misread[at] or run.mixed[at] else "right"
            box(picture, x, y, f"trusted: î = {reading}", colour, width=width)
        else:
            box(picture, x, y, f"ignored: {reading}", colour, width=width, dashed=True)
        if run.misread[at]:
            picture.text(x + width / 2 + 4, y, "✗", "wrong", SMALL)
        if run.mixed[at]:
            note(picture, x, y + 21 * (-1 if at % 2 else 1), "mixed")


def _count(picture: Picture, run: DecodedTwoCopy, strip: Strip) -> None:
    candidates = run.trace.candidates
    if not candidates:
        reason = "there is no such block" if run.trace.case else "not reached"
        row_name(picture, COUNT, "3 Count the steps", reason, "muted")
        return
    row_name(picture, COUNT, "3 Count the steps", "distance to each word")
    if run.trace.case == 3 and (run.trace.block or 0) % 2 != run.trace.votes[0]:
        note(picture, (START + RIGHT) / 2, COUNT - 8, "The votes do not fit î. Steps are counted")
        note(picture, (START + RIGHT) / 2, COUNT + 8, "by the votes, so the lowest dot may lose.")
    valley = Valley(COUNT - 28, COUNT + 36, [d for each in candidates for d in each.distances])
    winner = min(candidates, key=lambda candidate: candidate.distance)
    holder = next((each for each in candidates if run.value in each.values), None)
    for each in candidates:
        xs = [strip.cut(cut) for cut in each.cuts]
        valley.curve(picture, xs, each.distances.tolist())
        name = "ĵ" if run.trace.case != 3 else "ĵ_{1}" if each.block == run.trace.block else "ĵ_{2}"
        words = f"{name} = r_{{{each.block}}} + {each.value - run.code.block_start(each.block)}"
        words += f" = {each.value}, distance {each.distance}"
        if each is winner and len(candidates) > 1:
            words += ": wins"
        colour: Colour = "muted" if each is not winner else "right" if _good(run) else "wrong"
        x = xs[each.values.index(each.value)]
        valley.mark_best(picture, x, each.distance, words, colour, (START, RIGHT))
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
