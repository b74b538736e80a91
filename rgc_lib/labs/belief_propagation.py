"""A lab of the near-capacity chapter: belief propagation on a small graph, a round at a time."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, Counts, values_to_bits
from rgc_lib.english import count
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import HandFlips
from rgc_lib.long_word.noise import llr_of
from rgc_lib.long_word.propagation import Ratios, Round, rounds, table_of
from rgc_lib.views.kit.page import Mark, Rows, legend, title
from rgc_lib.views.kit.parts import box
from rgc_lib.views.kit.received import start_for_bits
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture, laid_out

# The points of the affine plane of order 3, each with the lines through it. Two lines meet at
# most once, so the graph has no cycle of length four.
PLANE = [
    *([0, 3, 6, 9], [0, 4, 7, 10], [0, 5, 8, 11]),
    *([1, 3, 7, 11], [1, 4, 8, 9], [1, 5, 6, 10]),
    *([2, 3, 8, 10], [2, 4, 6, 11], [2, 5, 7, 9]),
]
P, ROUNDS, MOST = 0.1, 6, 12  # MOST bits, and as many checks
NUMBERS_FROM = 36  # the least pitch at which each belief is written out


class Shown(NamedTuple):
    table: Counts
    sent: Bits
    received: Bits
    own: Ratios
    number: int  # of the round
    state: Round
    chosen: int  # the bit whose sum is written out


class BeliefPropagation(Lab):
    """Flip bits of a small LDPC word, and step through the rounds. `graph` lists the checks."""

    def __init__(self, *, graph: Iterable[Iterable[int]] | None = None) -> None:
        members = _checked(PLANE if graph is None else graph)
        super().__init__()
        length = 1 + max(map(max, members))
        self.table, self.chosen = table_of(members, length), 0
        words = values_to_bits(range(2**length), length + 1)  # with the table's filler
        codewords = words[~np.bitwise_xor.reduce(words[:, self.table], axis=1).any(axis=1)]
        self.sent = codewords[len(codewords) // 2, :-1]
        self.noise = HandFlips(self, length, opening=0)
        if graph is None:
            self.noise.toggle(3)
        self.round = self.revealer(ROUNDS, 0)
        self.clicks["belief"] = lambda bit: setattr(self, "chosen", bit)
        self.show([self.group("round", self.round), self.noise.widgets[-1]])

    def draw(self) -> Picture:
        received = self.noise.apply(self.sent)
        own = (1 - 2.0 * received) * llr_of(P)
        states = list(islice(rounds(self.table, own), self.round.index + 1))
        last = next((n for n, each in enumerate(states) if not each.unmet.any()), len(states) - 1)
        # The slides' remote then goes on, and does not step through rounds that change nothing.
        mark = self.round.remove_class if states[last].unmet.any() else self.round.add_class
        mark("rgc-finished")
        shown = Shown(self.table, self.sent, received, own, last, states[last], self.chosen)
        return draw_round(self.room, shown)


def _checked(graph: Iterable[Iterable[int]]) -> list[list[int]]:
    members = [
        checks.integers(f"graph[{at}]", bits, 0, MOST - 1).tolist()
        for at, bits in enumerate(checks.sequence("graph", graph, "checks"))
    ]
    if not 1 <= len(members) <= MOST:
        raise ValueError(f"graph must have from 1 to {MOST} checks, got {len(members):,}")
    for at, bits in enumerate(members):
        if len(set(bits)) < max(2, len(bits)):
            raise ValueError(f"graph[{at}] must list two bits or more, each once; got {bits}")
    return members


@laid_out
def draw_round(picture: Picture, shown: Shown) -> None:
    room, (_, sent, received, _, number, state, _) = picture.room, shown
    unmet, wrong = int(state.unmet.sum()), int(((state.beliefs < 0) != sent).sum())
    verdict = f"{unmet} unmet" if unmet else "miscorrected" if wrong else "recovered"
    headline = f"Round {number}" if unmet else f"Done in round {number}"
    good = not unmet and not wrong
    title(
        picture,
        headline,
        verdict,
        good,
        as_wide_as="Done in round 0",
        longest_verdict="miscorrected",
    )
    rows = Rows(picture, start_for_bits(room, MOST))
    strip = Strip([len(sent)], rows.start, rows.end, widest=56)
    y = rows.add("Received", room.hint("a bit to flip it"), 28, above=16, below=10)
    strip.numbers(picture, y - 23)
    strip.noisy(picture, y, received, sent, 24)
    strip.targets(picture, y, received, sent, 24)
    _beliefs(rows, strip, shown)
    _graph(rows, strip, shown)
    marks: list[tuple[Mark | None, str]] = [
        (lambda _, x, y: _edge(picture, (x - 8, y), (x + 8, y), True), "says: flip this bit"),
        (lambda _, x, y: _edge(picture, (x - 8, y), (x + 8, y), False), "says: keep it"),
        (None, "✗ unmet"),
    ]
    legend(picture, marks, rows.start)
    guess = f"The guess has {count(wrong, 'wrong bit')}." if wrong else "The guess is right."
    picture.caption(f"{_sum(shown)} {guess}", 1.2, in_hall=_sum(shown))


def _beliefs(rows: Rows, strip: Strip, shown: Shown) -> None:
    picture, beliefs = rows.picture, shown.state.beliefs
    reach = 18 if rows.room.hall else 26
    y = rows.add("Belief", "0 up, 1 down", 2 * reach, above=6, below=20, vital=True)
    picture.path([(strip.left, y), (strip.right, y)])
    for bit, belief in enumerate(beliefs.tolist()):
        x, half = strip.centre(bit), strip.pitch / 4
        height = max(1, reach * min(1, abs(belief) / 6))
        is_wrong = (belief < 0) != shown.sent[bit]
        top = y if belief < 0 else y - height
        picture.rect(x - half, top, 2 * half, height, "wrong" if is_wrong else "plain")
        if strip.pitch >= NUMBERS_FROM:
            words = _signed(belief, 0 if abs(belief) > 9.9 else 1)
            picture.text(x, y + reach + 10, words, "wrong" if is_wrong else "ink", anchor="middle")
        area = strip.left_of(bit), y - reach - 2, strip.pitch, 2 * reach + 22
        if bit == shown.chosen:
            picture.rect(*area, line="ink", radius=4, dashed=True)
        picture.target(f"belief:{bit}", f"show the sum for bit {bit}", *area)


def _graph(rows: Rows, strip: Strip, shown: Shown) -> None:
    """The edges hang straight from the beliefs, so the checks' name cannot go above them."""
    picture, top, unmet = rows.picture, rows.picture.height + 4, shown.state.unmet
    picture.height += 56 if rows.room.hall else 96
    y = rows.add("Checks" if rows.beside else "", height=30)
    pitch = (max(strip.right, strip.left + 22 * len(unmet)) - strip.left) / len(unmet)
    for (slot, check), bit in np.ndenumerate(shown.table):
        if bit < strip.length:
            objects = shown.state.messages[slot, check] * shown.own[bit] < 0
            ends = (strip.centre(int(bit)), top), (strip.left + pitch * (check + 0.5), y - 11)
            _edge(picture, *ends, objects, bit == shown.chosen)
    for check, is_unmet in enumerate(unmet):
        x, words = strip.left + pitch * (check + 0.5), "✗" if is_unmet else "✓"
        box(picture, x, y, words, "wrong" if is_unmet else "muted", width=20, height=22)


def _edge(
    picture: Picture,
    start: tuple[float, float],
    end: tuple[float, float],
    objects: bool,
    chosen: bool = False,
) -> None:
    if objects:
        picture.path([start, end], "new", width=2.4)
    else:
        picture.path([start, end], "plain" if chosen else "faint")


def _sum(shown: Shown) -> str:
    bit = shown.chosen
    own, belief = _signed(shown.own[bit]), _signed(shown.state.beliefs[bit])
    if not shown.number:
        return f"Bit {bit} has only the channel's word: {own}."
    heard = shown.state.messages.T[bit == shown.table.T]
    told = ", ".join(map(_signed, heard)) if 0 < len(heard) <= 4 else _signed(heard.sum())
    return f"Bit {bit}: channel {own}; checks {told}; sum {belief}."


def _signed(ratio: float, places: int = 1) -> str:
    return f"{ratio:+z.{places}f}".replace("-", "−")
