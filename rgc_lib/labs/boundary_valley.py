"""A lab of chapter 5: two searches, one on each side of the join between two blocks."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.debugging.damage import sections_of_block
from rgc_lib.debugging.gallery import showcase_block
from rgc_lib.debugging.parting import Replay, first_parting
from rgc_lib.errors import StepError
from rgc_lib.gray.contracts import checked_result
from rgc_lib.gray.recording import recording
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import Noise
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import robust_code
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import Valley, note, row_name, title
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import RIGHT, SMALL, Anchor, Picture
from rgc_lib.views.kit.wording import brief, is_near, miss
from rgc_lib.views.words import strip_for

TOP, BOTTOM = 232, 392  # of the valley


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

    def x(self, value: int) -> float:
        """Where a value is drawn, or the end of the axis that is nearest to it."""
        at = max(0, min(value - self.values.start, len(self.values) - 1))
        return START + (RIGHT - START) * (at + 0.5) / len(self.values)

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
        strip_for(code)  # refuses a word that is too long to draw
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
        return draw_join(self.join, self.value.value, self.noise.flips())


def draw_join(join: Join, value: int, flips: Bits) -> Picture:
    """A noisy word above its distance to every word of two blocks, supposing that î is right."""
    code, picture, steps = join.code, Picture(446), OwnSteps(join.code)
    sent = steps.run("encode", value)
    word = sent ^ flips
    with recording(code) as calls:
        forward, backward = join.searches(word)
    winner = backward if backward.distance < forward.distance else forward
    near = is_near(value, winner.value)

    headline = f"Sent {brief(value)}, nearer candidate {brief(winner.value)}"
    title(picture, headline, miss(value, winner.value), near, RIGHT - 76)
    strip = strip_for(code)
    strip.headings(picture, 52, code.layout)
    row_name(picture, 78, "Received", "click a bit to flip it")
    strip.received(picture, 78, word, sent)
    for search, y in ((forward, 108), (backward, 126)):
        if search.bits:
            low, high = search.bits[0], search.bits[-1]
            left, right = strip.left_of(low), strip.cut(high + 1)
            picture.path([(left, y - 5), (left, y), (right, y), (right, y - 5)], "plain")
            note(picture, (left + right) / 2, y + 9, f"{search.name} reads bits {low} to {high}")
    _blocks(picture, join)
    _valley(picture, join, word, value, (forward, backward), winner)

    sentence = f"{_contest(forward, backward)} {_whole_decoder(join, word)}"
    if code.replaced_steps:
        parting = Replay(code, calls, None).first_parting() or first_parting(code, value, word)
        if parting and not steps.difference:
            steps.difference = f"On this word, your {parting.part} differs from ours."
        steps.caption(picture, sentence)
    else:
        picture.caption(sentence)
    return picture


def _blocks(picture: Picture, join: Join) -> None:
    """The two blocks end to end, each cut up by the crossover of its values."""
    row_name(picture, 184, "Values j", "and their crossover ℓ")
    pitch, x = (RIGHT - START) / len(join.values), float(START)
    for block in (join.i - 1, join.i):
        sections = sections_of_block(join.code.without_steps(), block)
        note(picture, x + pitch * len(sections) / 2, 164, f"block {brief(block)}", "ink")
        for section, alike in groupby(sections.tolist()):
            width = pitch * len(list(alike))
            picture.rect(x, 176, width, 20, line="muted")
            if width >= 7 * len(str(section)):
                picture.text(x + width / 2, 186, section, "muted", SMALL, "middle")
            x += width
    at = join.x(join.value)
    picture.text(at, 164, f"w_{{{brief(join.i)}}}", anchor="middle", bold=True)
    picture.path([(at, 200), (at, BOTTOM + 10)], "ink")


def _valley(
    picture: Picture,
    join: Join,
    word: Bits,
    value: int,
    searches: tuple[Search, Search],
    winner: Search,
) -> None:
    colour: Colour = "right" if is_near(value, winner.value) else "wrong"
    distances = (join.words != word).sum(axis=1)
    row_name(picture, (TOP + BOTTOM) / 2, "Hamming distance", "to each value's word")
    valley, at = Valley(TOP + 12, BOTTOM, distances.tolist()), join.x(join.value)
    valley.curve(picture, [join.x(each) for each in join.values], distances.tolist())
    for search, side in zip(searches, (1, -1), strict=True):
        left, right = join.x(search.values[0]), join.x(search.values[-1])
        picture.rect(left, 202, right - left, BOTTOM - 192, "muted", tint=0.14 + 0.04 * side)
        anchor: Anchor = "start" if side > 0 else "end"
        x, ink = at + 8 * side, colour if search is winner else "muted"
        span = f"{brief(search.values[0])} to {brief(search.values[-1])}"
        picture.text(x, 212, f"{search.name}: {span}", "ink", SMALL, anchor)
        found = f"{search.name} = {brief(search.value)}, distance {search.distance}"
        picture.text(
            x, BOTTOM + 28, f"{found}: wins" if search is winner else found, ink, anchor=anchor
        )
        if search.value in join.values:
            picture.circle(join.x(search.value), valley.y(search.distance), 5, ink)
    valley.mark_sent(picture, join.x(value), distances[join.values.index(value)])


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
