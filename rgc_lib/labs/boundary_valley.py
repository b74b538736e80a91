"""A lab of chapter 5: two searches, one on each side of the join between two blocks."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Self

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts
from rgc_lib.debugging.damage import sections_of_block
from rgc_lib.debugging.gallery import showcase_block
from rgc_lib.debugging.parting import Replay, first_parting
from rgc_lib.english import count
from rgc_lib.errors import StepError
from rgc_lib.gray.contracts import checked_result
from rgc_lib.gray.recording import recording
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import robust_code
from rgc_lib.views.kit.lettering import LINE, fitting, text_width
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import Valley, note
from rgc_lib.views.kit.received import received_row, start_for_bits
from rgc_lib.views.kit.room import HALL_HEIGHT
from rgc_lib.views.kit.strip import Strip, groups_of, pitches
from rgc_lib.views.kit.svg import Anchor, Picture, laid_out
from rgc_lib.views.kit.wording import brief, is_near, miss
from rgc_lib.views.words import require_small

HALL_CAPTION = 26  # the height of its one line


@dataclass(frozen=True)
class Search:
    """One of Algorithm 3's two searches, and the candidate that it found."""

    name: str
    bits: range
    values: range
    value: int
    distance: int


class Join:
    """Blocks i − 1 and i, which meet at w_i. The axis is ours, and the words are the code's own."""

    def __init__(self, code: RobustGrayCode, i: int) -> None:
        self.code, self.i = code, i
        first, self.value, end = (code.without_steps().block_start(i + by) for by in (-1, 0, 1))
        self.values = range(first, end)

    @cached_property
    def words(self) -> Bits:
        steps = OwnSteps(self.code)
        return np.array([steps.run("encode", value) for value in self.values])

    @cached_property
    def sections(self) -> dict[int, Counts]:
        """For each of the two blocks, the crossover of each of its values."""
        ours = self.code.without_steps()
        return {block: sections_of_block(ours, block) for block in (self.i - 1, self.i)}

    def x(self, rows: Rows, value: int) -> float:
        """Where a value is drawn, or the end of the axis that is nearest to it."""
        at = max(0, min(value - self.values.start, len(self.values) - 1))
        return rows.start + rows.width * (at + 0.5) / len(self.values)

    def searches(self, word: Bits) -> tuple[Search, Search]:
        code, i = self.code, self.i
        early, late = checked_result(code, "search_limits", code.search_limits())
        before, here, after = (code.without_steps().intermediate_word(i + by) for by in (-1, 0, 1))
        ahead, behind = int((here != after)[:early].sum()), int((here != before)[late:].sum())

        def search(name: str, block: int, bits: range, values: range) -> Search:
            found = code.count_steps(word, block, bits.start, bits.stop)
            value = min(checked_result(code, "count_steps", found), code.size - 1)
            return Search(name, bits, values, value, int((code.encode(value) != word).sum()))

        forward = range(self.value, self.value + ahead + 1)
        backward = range(self.value - behind, self.value + 1)
        return (
            search("ĵ_{1}", i, range(early), forward),
            search("ĵ_{2}", i - 1, range(late, code.length), backward),
        )


class BoundaryValley(Lab):
    """Add noise to a word near a join, and watch the two candidates compete.

    It shows the two blocks that meet nearest to `value`. The whole word must fit the picture.
    """

    def __init__(self, *, code: RobustGrayCode | None = None, value: int | None = None) -> None:
        code = robust_code(code)
        require_small(code)
        ours, length = code.without_steps(), code.length
        if value is None:
            value = ours.block_start(showcase_block(code) + 1) + 2
        value = checks.integer("value", value, 0, code.size - 1)
        block, offset = ours.locate(value)
        nearest = block if offset <= ours.block_start(block + 1) - value else block + 1
        self.join = Join(code, max(1, min(nearest, code.last_index - 1)))
        super().__init__()
        self.value = NumberField(self, "j", value, self.join.values[0], self.join.values[-1])
        self.noise = Noise(self, length, [length // 4, length // 2, length - 6])
        self.show(self.value.widgets, self.noise.widgets)

    def draw(self) -> Picture:
        return draw_join(self.room, Contest.of(self.join, self.value.value, self.noise.flips()))


@dataclass(frozen=True, eq=False)
class Contest:
    """Both searches on one noisy word, supposing that î is right."""

    join: Join
    value: int
    sent: Bits
    word: Bits
    distances: list[int]  # to the word of each value of the two blocks
    forward: Search
    backward: Search
    in_truth: str  # what the whole decoder does
    steps: OwnSteps

    @classmethod
    def of(cls, join: Join, value: int, flips: Bits) -> Self:
        code, steps = join.code, OwnSteps(join.code)
        sent = steps.run("encode", value)
        word = sent ^ flips
        with recording(code) as calls:
            forward, backward = join.searches(word)
        distances, in_truth = (join.words != word).sum(axis=1).tolist(), _whole_decoder(join, word)
        if code.replaced_steps:
            parting = Replay(code, calls, None).first_parting() or first_parting(code, value, word)
            if parting and not steps.difference:
                steps.difference = f"On this word, your {parting.part} differs from ours."
        return cls(join, value, sent, word, distances, forward, backward, in_truth, steps)

    @property
    def winner(self) -> Search:
        return self.backward if self.backward.distance < self.forward.distance else self.forward


@laid_out
def draw_join(picture: Picture, run: Contest) -> None:
    """A noisy word above its distance to every word of two blocks."""
    code, value, found = run.join.code, run.value, run.winner.value
    headline = f"Sent {brief(value)}, nearer candidate {brief(found)}"
    widest = f"Sent {brief(code.size - 1)}, nearer candidate {brief(code.size - 1)}"
    title(picture, headline, miss(value, found), is_near(value, found), as_wide_as=widest)
    rows = Rows(picture, start_for_bits(picture.room, pitches(groups_of(code.layout))))
    _word(rows, run)
    _blocks(rows, run.join)
    _valley(rows, run)
    sentence = f"{_contest(run.forward, run.backward)} {run.in_truth}"
    run.steps.caption(picture, sentence, 2, in_hall=run.in_truth)


def _word(rows: Rows, run: Contest) -> None:
    """The received word, under a bracket for the bits that each search reads."""
    picture, layout, middle = rows.picture, run.join.code.layout, (rows.start + rows.end) / 2
    strip = Strip(groups_of(layout), rows.start, rows.end)
    stagger = 24 if run.forward.bits.stop > run.backward.bits.start else 0  # if they overlap
    flips = count(int((run.word != run.sent).sum()), "flip")
    y = received_row(rows, strip, run.word, run.sent, strip.end - 1, flips, above=42 + stagger)
    strip.headings(picture, y - 22, layout)
    for search, level, margins in (
        (run.forward, y - 36 - stagger, (rows.start, middle - 4)),
        (run.backward, y - 36, (middle + 4, rows.end)),
    ):
        if search.bits:
            low, high = search.bits[0], search.bits[-1]
            left, right = strip.left_of(low), strip.cut(high + 1)
            bracket = [(left, level + 5), (left, level), (right, level), (right, level + 5)]
            picture.path(bracket, "plain")
            verbs = " reads bits", ": bits", ":"
            wordings = (f"{search.name}{verb} {low} to {high}" for verb in verbs)
            words = fitting(rows.width / 2 - 4, *wordings)
            note(picture, (left + right) / 2, level - 10, words, margins=margins)


def _blocks(rows: Rows, join: Join) -> None:
    """The two blocks end to end, each cut up by the crossover of its values."""
    picture, name = rows.picture, "Values j, by ℓ" if rows.room.hall else "Values j"
    y = rows.add(name, "and their crossover ℓ", 20, above=22, below=2)
    at, word = join.x(rows, join.value), f"w_{{{brief(join.i, 4)}}}"
    picture.text(at, y - 22, word, anchor="middle", bold=True)
    clear = text_width(word, bold=True) / 2 + 6
    sides = (rows.start, at - clear), (at + clear, rows.end)
    pitch, x = rows.width / len(join.values), rows.start
    for (block, sections), (low, high) in zip(join.sections.items(), sides, strict=True):
        words = fitting(high - low, f"block {brief(block)}", f"block {brief(block, 4)}")
        note(picture, x + pitch * len(sections) / 2, y - 22, words, "ink", (low, high))
        for section, alike in groupby(sections.tolist()):
            width = pitch * len(list(alike))
            picture.rect(x, y - 10, width, 20, line="muted")
            if width >= text_width(str(section)) + 1:
                picture.text(x + width / 2, y, section, "muted", anchor="middle")
            x += width


def _valley(rows: Rows, run: Contest) -> None:
    picture, join, hall = rows.picture, run.join, rows.room.hall
    at = join.x(rows, join.value)
    longest = f"ĵ_{{1}} = {brief(join.code.size - 1)}, distance {join.code.length}: wins"
    stacked = min(at - rows.start, rows.end - at) - 8 < text_width(longest)
    above, below = 26 if hall else 44, 32 + (LINE if stacked else 0)
    height = min(150, rows.width / 3)
    if hall:
        height = max(60, HALL_HEIGHT - HALL_CAPTION - picture.height - above - below)
    y = rows.add("Hamming distance", "to each value's word", height, above=above, below=below)
    valley = Valley(y - height / 2, y + height / 2, run.distances)
    top, foot = y - height / 2 - above + 2, valley.bottom + 10
    picture.path([(at, top), (at, foot)], "ink")
    valley.curve(picture, [join.x(rows, each) for each in join.values], run.distances)
    outcome: Colour = "right" if is_near(run.value, run.winner.value) else "wrong"
    for search, side, edge in ((run.forward, 1, rows.end), (run.backward, -1, rows.start)):
        left, right = join.x(rows, search.values[0]), join.x(rows, search.values[-1])
        shade = left, top, right - left, foot - top
        picture.rect(*shade, "muted", tint=0.14 + 0.04 * side, behind=True)
        anchor: Anchor = "start" if side > 0 else "end"
        x, ink = at + 8 * side, outcome if search is run.winner else "muted"
        if not hall:
            ends = search.values[0], search.values[-1]
            spans = (f"{search.name}: {brief(ends[0], d)} to {brief(ends[1], d)}" for d in (7, 4))
            picture.text(x, top + 10, fitting(abs(edge - x), *spans, search.name), anchor=anchor)
        found = f"{search.name} = {brief(search.value)}, distance {search.distance}"
        if search is run.winner:
            found += ": wins"
        if stacked:
            note(picture, edge, foot + 12 + (LINE if side > 0 else 0), found, ink)
        else:
            picture.text(x, foot + 12, found, ink, anchor=anchor)
        if search.value in join.values:
            picture.circle(join.x(rows, search.value), valley.y(search.distance), 5, ink)
    valley.mark_sent(picture, join.x(rows, run.value), run.distances[join.values.index(run.value)])


def _contest(forward: Search, backward: Search) -> str:
    if forward.value == backward.value:
        return "Both searches end on the same word."
    if forward.distance == backward.distance:
        return "The candidates are equally near, and ĵ_{1} wins a tie."
    if forward.distance < backward.distance:
        return "The candidate after the join is nearer."
    return "The candidate before the join is nearer."


def _whole_decoder(join: Join, word: Bits) -> str:
    """The picture takes steps 1 to 4 for granted, so say how they really went."""
    trace = join.code.trace(word)
    if isinstance(trace.error, StepError):
        raise trace.error
    if trace.estimate is None:
        return "But on this word the decoder fails before it searches."
    answer = f"answers {brief(trace.estimate)}"
    if trace.case is None or trace.block is None:  # a reader's decode that goes its own way
        return f"The decoder {answer}."
    if trace.case == "middle":
        return f"But the decoder is in the middle case, searches one whole block, and {answer}."
    if trace.block != join.i:
        return f"But the decoder finds î = {brief(trace.block)}, searches there, and {answer}."
    return f"The decoder is in the {trace.case} case, finds î = {brief(join.i)}, and {answer}."
