"""The lab of chapter 0: one number through several codes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.codes.overriding import decode_checked
from rgc_lib.debugging.decoded import NEAR
from rgc_lib.english import count
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.presets import preset
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import (
    further_codes,
    is_slow,
    naming,
    parting_on,
)
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import title
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import LEFT, NORMAL, SMALL, Picture
from rgc_lib.views.kit.wording import brief, fitted, is_near, miss

TRIALS = 200
SHOWN = 75  # a longer word is drawn around the position that equals its value
COLUMNS: list[tuple[str, Colour]] = [
    ("exact", "right"),
    (f"off 1–{NEAR - 1}", "right"),
    (f"off {NEAR}+", "wrong"),
    ("refused", "wrong"),
]


class FourCodes(Lab):
    """Send one number in plain binary, in the reflected, unary and robust codes, and in `codes`."""

    def __init__(self, *, codes: Mapping[str, IntegerCode] | None = None) -> None:
        super().__init__()
        robust = preset("tiny")
        last = robust.size - 1
        self.codes: dict[str, IntegerCode] = {
            "Plain binary": BinaryCode(last.bit_length()),
            "Reflected": ReflectedGrayCode(last.bit_length()),
            "Unary": UnaryCode(last),
            "Robust": robust,
        }
        self.further = further_codes(codes, taken=self.codes)
        self.seed = 0
        self.value = NumberField(self, "number", 1023, 0, last)
        self.level = level_slider(self, 0.05)
        self.notice = Notice(flex="1 1 0", min_height="44px")
        rows = [self.value.widgets, [self.level, self.button("New noise", self.next_seed)]]
        if any(map(is_slow, self.further.values())):
            rows.append([self.label(""), self.notice.widget])
        self.show(*rows)

    def next_seed(self) -> None:
        self.seed += 1

    def draw(self) -> Picture:
        value, channel = self.value.value, BinarySymmetricChannel(self.level.value)
        self.notice.say()
        rows: list[Row] = []
        partings = []
        for row, (name, code) in enumerate((self.codes | self.further).items()):
            label = fitted(name, 140, NORMAL)
            mention = label if name in self.further else label.lower()
            if value >= code.size:
                rows.append(Row(label, mention, code, None))
                continue
            last, rng = min(self.value.high, code.size - 1), np.random.default_rng([self.seed, row])
            neighbour = value + 1 if value < last else max(0, value - 1)
            with naming(name):
                results = _send(code, value, neighbour, channel, rng)
            rows.append(Row(label, mention, code, results))
            if parting := parting_on(code, [(value, results.worst)]):
                partings.append(f"{name}: {parting}")
        self.notice.say(" ".join(partings))
        return draw_comparison(value, channel.p, rows)


@dataclass(frozen=True)
class Results:
    """One code's results. `received` is the first sending, and None is a refusal."""

    sent: Bits
    received: Bits
    worst: Bits  # the first sending of those that came out worst
    estimates: Sequence[int | None]
    neighbour: int
    step_bits: int  # how many bits tell the value from its neighbour


@dataclass(frozen=True)
class Row:
    name: str
    mention: str  # the name within a sentence
    code: IntegerCode
    results: Results | None  # None if the code has no word for the value


def _send(
    code: IntegerCode,
    value: int,
    neighbour: int,
    channel: BinarySymmetricChannel,
    rng: np.random.Generator,
) -> Results:
    sent, next_door = checks.batch("the words", code.encode_many([value, neighbour]), code.length)
    received = channel.transmit(np.tile(sent, (TRIALS, 1)), rng)
    estimates, ok = decode_checked(code, received)
    answers = [each if fine else None for each, fine in zip(estimates, ok, strict=True)]
    worst = received[np.argmax([_column(value, each) for each in answers])]
    return Results(sent, received[0], worst, answers, neighbour, int((sent != next_door).sum()))


def draw_comparison(value: int, p: float, rows: Sequence[Row]) -> Picture:
    picture = Picture(62 + 66 * len(rows))
    title(picture, f"Encoding {value} with p = {p:g}")
    picture.text(182, 50, "one sending: filled is 1, hollow is 0, ▲ is a flip", "muted", SMALL)
    picture.text(776, 30, f"{TRIALS} sendings", "ink", SMALL, "middle", bold=True)
    for at, (heading, _) in enumerate(COLUMNS):
        picture.text(680 + 64 * at, 50, heading, "muted", SMALL, "middle")
    near = []
    for number, row in enumerate(rows):
        y, results = 78 + 66 * number, row.results
        picture.text(LEFT, y - 2, row.name, bold=True)
        picture.text(LEFT, y + 15, count(row.code.length, "bit"), "muted", SMALL)
        if results is None:
            words = f"no word for {value}: its values end at {row.code.size - 1}"
            picture.text(182, y + 6, words, "muted")
            continue
        step = f"{results.neighbour} is {count(results.step_bits, 'bit')} away"
        picture.text(LEFT, y + 30, step, "muted" if results.step_bits == 1 else "ink", SMALL)
        _one_sending(picture, y, value, results)
        tally = np.bincount([_column(value, each) for each in results.estimates], minlength=4)
        for at, (_, colour) in enumerate(COLUMNS):
            height = 30 * tally[at] / TRIALS
            picture.rect(656 + 64 * at, y + 20 - height, 48, height, colour)
            picture.path([(656 + 64 * at, y + 20), (704 + 64 * at, y + 20)])
            picture.text(680 + 64 * at, y + 31, tally[at], "ink", SMALL, "middle")
        near.append(f"{row.mention} {tally[:2].sum()}")
    sentence = f"Within {NEAR - 1} of the truth, out of {TRIALS}: {', '.join(near)}."
    picture.caption(sentence, math.ceil(len(rows) / 4))
    return picture


def _column(value: int, estimate: int | None) -> int:
    if estimate is None:
        return 3
    if estimate == value:
        return 0
    return 1 if is_near(value, estimate) else 2


def _one_sending(picture: Picture, y: float, value: int, code: Results) -> None:
    start = max(0, min(value - SHOWN // 2, len(code.sent) - SHOWN))
    shown = slice(start, start + SHOWN)
    strip = Strip([len(code.sent[shown])], 182, 632, widest=6)
    strip.received(picture, y, code.received[shown], code.sent[shown], 16, clickable=False)
    estimate = code.estimates[0]
    good = is_near(value, estimate)
    outcome = (
        miss(value, estimate) if estimate is None else f"{brief(estimate)}, {miss(value, estimate)}"
    )
    picture.text(182, y + 31, f"{'✓' if good else '✗'} {outcome}", "right" if good else "wrong")
    flips = count(int((code.received != code.sent).sum()), "flip")
    if len(code.sent) > SHOWN:
        flips = f"bits {start}–{start + SHOWN - 1} shown; {flips} in all"
    picture.text(632, y + 31, flips, "muted", SMALL, "end")
