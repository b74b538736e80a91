"""A lab of the near-capacity chapter: from noisy markers to the trust in each bit of a row."""

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.english import count
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.long_word.code import LongWordGrayCode, LongWordTrace
from rgc_lib.long_word.crossover import llrs_of
from rgc_lib.long_word.noise import expected_noise, llr_of
from rgc_lib.long_word.propagation import Ratios
from rgc_lib.presets import preset
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.received import received_row, start_for_bits
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import is_near, miss

P, MOST_MARKERS = 0.02, 150


class MarkerDoubt(Lab):
    """Flip a long word's markers. Its other bits have noise of their own, at p = 0.02."""

    def __init__(self, *, code: LongWordGrayCode | None = None, value: int | None = None) -> None:
        code = self.code = preset("ldpc-3500") if code is None else code
        checks.instance("code", code, LongWordGrayCode)
        markers = code.layout.markers
        if len(markers) > MOST_MARKERS:
            raise ValueError(f"code must have at most {MOST_MARKERS} markers, got {len(markers):,}")
        block, offset = code.locate(code.size // 3 if value is None else value)
        self.start = code.block_start(block)
        steps = code.block_start(block + 1) - self.start
        super().__init__()
        self.elsewhere = BinarySymmetricChannel(P).transmit(np.zeros(code.length), rng=0)
        self.elsewhere[markers] = 0
        self.offset = NumberField(
            self, "offset", steps // 3 if value is None else offset, 0, steps - 1
        )
        self.noise = HandFlips(self, len(markers), opening=self._turned() + 1)
        self.noise.widgets[-1].description = self.noise.widgets[-1].tooltip = "Mend the markers"
        self.show(self.offset.widgets, self.noise.widgets)

    def _turned(self) -> int:
        """How many markers the walk has passed."""
        first, now = self.code.encode_many([self.start, self.start + self.offset.value])
        return int((first != now)[self.code.layout.markers].sum())

    def draw(self) -> Picture:
        code, value, markers = self.code, self.start + self.offset.value, self.code.layout.markers
        sent = code.encode(value)
        word = sent ^ self.elsewhere
        word[markers] = self.noise.apply(sent[markers])
        trace, p = code.trace(word), expected_noise(code.base.dimension / code.base.length)
        trust = abs(llrs_of(np.zeros_like(trace.votes), trace.row_chances, p)) / llr_of(p)
        walked = self.offset.value, self._turned()
        return draw_doubt(self.room, value, sent[markers], walked, trace, trust)


@laid_out
def draw_doubt(
    picture: Picture,
    value: int,
    sent: Bits,
    walked: tuple[int, int],
    trace: LongWordTrace,
    trust: Ratios,
) -> None:
    """`walked` holds the offset in the block, and how many markers the walk has passed."""
    room, (offset, turned) = picture.room, walked
    headline = "First try" if trace.tries == 1 else "Second, warier try"
    verdict, good = miss(value, trace.estimate), is_near(value, trace.estimate)
    title(
        picture,
        headline,
        verdict,
        good,
        as_wide_as="Second, warier try",
        longest_verdict="off by ≈ 10⁰⁰⁰⁰",
    )
    rows = Rows(picture, start_for_bits(room, len(sent) + 1))
    strip = Strip([len(sent)], rows.start + min(20, rows.width / (2 * len(sent) + 1)), rows.end)
    strip.crossover(picture, rows.add("Markers sent", height=32), sent, turned)
    received_row(rows, strip, trace.votes, sent, turned)
    arriving, leaving = trace.crossover_chances
    _bars(rows, strip, "Crossover here", "leaving w_{î}", leaving, "plain")
    _bars(rows, strip, "Crossover here", "arriving at w_{î}", arriving, "plain")
    _bars(rows, strip, "Row on top", "chance, by gap", trace.row_chances, "new")
    _bars(rows, strip, "Trust", "in the row's bits", trust, "plain")
    chances = leaving + arriving
    best, doubtful = int(chances.argmax()), count(int((trust < 0.5).sum()), "gap")
    truth = f"Offset {offset} is in gap {turned + 1}, which is given {chances[turned]:.0%}."
    rival = "No gap is given more." if chances[best] < chances[turned] + 0.005 else ""
    rival = rival or f"The favourite is gap {best + 1}, with {chances[best]:.0%}."
    sentence = f"{truth} {rival} In {doubtful}, the row's bits get under half of the usual trust."
    picture.caption(sentence, 1.6, in_hall=truth)


def _bars(rows: Rows, strip: Strip, name: str, note: str, shares: Ratios, colour: Colour) -> None:
    """A bar from 0 to 1 for each gap, which lies just before its marker."""
    picture, height = rows.picture, 24 if rows.room.hall else 34
    foot = rows.add(name, note, height, above=3, below=3, vital=True) + height / 2
    width = 0.76 * strip.pitch
    for gap, share in enumerate(shares.tolist()):
        x = strip.left_of(gap) - width / 2
        picture.rect(x, foot - height, width, height, "faint", tint=0.3)
        picture.rect(x, foot - height * share, width, height * share, colour)
