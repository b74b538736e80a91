"""The lab of chapter 0: one number through several codes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.codes.overriding import decode_checked
from rgc_lib.debugging.decoded import NEAR
from rgc_lib.english import count
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import further_codes, naming, parting_on
from rgc_lib.presets import preset
from rgc_lib.progress import LAB_STEP, Progress, Work
from rgc_lib.simulation.trials import is_slow, pace_for
from rgc_lib.views.kit.lettering import LINE, fitted, fitting, text_width
from rgc_lib.views.kit.page import title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture, laid_out
from rgc_lib.views.kit.wording import brief, is_near, miss

TRIALS = 200
SHOWN = 75  # a longer word is drawn around the position that equals its value
NAMES, TALLY = 170, 232  # the widths of the columns on either side of the words
COLUMNS: list[tuple[str, Colour]] = [
    ("exact", "right"),
    (f"off 1–{NEAR - 1}", "right"),
    (f"off {NEAR}+", "wrong"),
    ("refused", "wrong"),
]


class FourCodes(Lab):
    """Send one number in plain binary, in the reflected, unary and robust codes, and in `codes`."""

    def __init__(self, *, codes: Mapping[str, IntegerCode] | None = None) -> None:
        robust = preset("tiny")
        last = robust.size - 1
        self.codes: dict[str, IntegerCode] = {
            "Plain binary": BinaryCode(last.bit_length()),
            "Reflected": ReflectedGrayCode(last.bit_length()),
            "Unary": UnaryCode(last),
            "Robust": robust,
        }
        self.further = further_codes(codes, taken=self.codes)
        super().__init__()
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
        value, p = self.value.value, self.level.value
        rows, partings = list[Row](), list[str]()
        for row, (name, code) in enumerate((self.codes | self.further).items()):
            label, results = fitted(name, 140, bold=True), None
            if value < code.size:
                results = self.work.need(self._send, row, name, value, p, self.seed).value
            rows.append(Row(label, label if name in self.further else label.lower(), code, results))
            if results and results.parting:
                partings.append(f"{name}: {results.parting}")
        self.notice.say(" ".join(partings))
        return draw_comparison(self.room, value, p, rows)

    def _send(self, row: int, name: str, value: int, p: float, seed: int) -> "Work[Results]":
        yield Progress(f"{name}: 0 of {TRIALS} sendings")
        code, rng = (self.codes | self.further)[name], np.random.default_rng([seed, row])
        neighbour = value + 1 if value < min(self.value.high, code.size - 1) else max(0, value - 1)
        with naming(name):
            words = checks.batch("the words", code.encode_many([value, neighbour]), code.length)
            sent, step_bits = words[0], int((words[0] != words[1]).sum())
            received = BinarySymmetricChannel(p).transmit(np.tile(sent, (TRIALS, 1)), rng)
            results = Results(sent, received[0], [], neighbour, step_bits)
            for done, (estimates, ok) in pace_for(code, LAB_STEP).portions(
                TRIALS, lambda part: decode_checked(code, received[part])
            ):
                answers = [each if fine else None for each, fine in zip(estimates, ok, strict=True)]
                results = replace(results, estimates=[*results.estimates, *answers])
                if done < TRIALS:
                    yield Progress(f"{name}: {done} of {TRIALS} sendings", done / TRIALS, results)
        worst = received[np.argmax([_column(value, each) for each in results.estimates])]
        return replace(results, parting=parting_on(code, [(value, worst)]))


@dataclass(frozen=True)
class Results:
    """One code's results. `received` is the first sending, and None is a refusal."""

    sent: Bits
    received: Bits
    estimates: Sequence[int | None]
    neighbour: int
    step_bits: int  # how many bits tell the value from its neighbour
    parting: str = ""  # where a reader's steps differ from ours, on the worst sending


@dataclass(frozen=True)
class Row:
    name: str
    mention: str  # the name within a sentence
    code: IntegerCode
    results: Results | None  # None if the code has no word for the value, or is yet to run


@laid_out
def draw_comparison(picture: Picture, value: int, p: float, rows: Sequence[Row]) -> None:
    """A code's name is beside its word or above it, and its tally beside it or below."""
    room = picture.room
    title(picture, f"Encoding {value} with p = {p:g}", as_wide_as="Encoding 3071 with p = 0.005")
    beside, names_beside = room.span >= 570, room.span >= 820 and not room.hall
    left = room.left + NAMES if names_beside else room.left
    tally = room.right - max(TALLY, 0.28 * room.span) if beside else room.left
    right = tally - 14 if beside else room.right
    picture.paragraph("one sending: filled is 1, hollow is 0, ▲ is a flip", "muted", left=left)
    if beside:
        middle, y = (tally + room.right) / 2, picture.height - LINE / 2
        picture.text(middle, y - LINE, f"{TRIALS} sendings", anchor="middle", bold=True)
        _under_bars(picture, tally, y, [heading for heading, _ in COLUMNS], "muted")
    else:
        picture.paragraph(f"the bars count {TRIALS} sendings", "muted")
    near = []
    for row in rows:
        top = picture.height + (0 if room.hall else 8)
        y = _name(picture, top, right, row, names_beside)
        picture.height = max(y + 36, top + 62) + (0 if beside else 66)
        if value >= row.code.size:
            words = f"no word for {value}: its values end at {row.code.size - 1}"
            picture.text(left, y, fitting(right - left, words, f"no word for {value}"), "muted")
        if row.results is None:
            continue
        _one_sending(picture, left, right, y, value, row.results)
        counts = np.bincount([_column(value, each) for each in row.results.estimates], minlength=4)
        _tally(picture, tally, top + 42 if beside else y + 66, counts.tolist(), headed=not beside)
        near.append(f"{row.mention} {counts[:2].sum() if counts.sum() == TRIALS else '…'}")
    sentence = f"Within {NEAR - 1} of the truth, out of {TRIALS}: {', '.join(near)}."
    short = f"Within {NEAR - 1} of the truth: {', '.join(near)}."
    picture.caption(sentence, 0.8 + 0.22 * (len(rows) - 4), in_hall=short)


def _name(picture: Picture, top: float, right: float, row: Row, beside: bool) -> float:
    """Returns the y of the row's word."""
    left, y, results = picture.room.left, top + 11, row.results
    length, step = count(row.code.length, "bit"), ""
    colour: Colour = "ink" if results and results.step_bits != 1 else "muted"
    if results:
        step = f"{results.neighbour} is {count(results.step_bits, 'bit')} away"
    picture.text(left, y, row.name, bold=True)
    if beside:
        picture.text(left, y + 17, length, "muted")
        picture.text(left, y + 34, step, colour)
        return y + 7
    x = left + text_width(row.name, bold=True) + 10
    picture.text(x, y, length, "muted")
    if x + text_width(f"{length}  1024 is 11 bits away") > right:
        picture.text(left, y + LINE, step, colour)
        return y + LINE + 17
    picture.text(right, y, step, colour, anchor="end")
    return y + 16


def _tally(picture: Picture, left: float, y: float, counts: list[int], headed: bool) -> None:
    """Bars that stand on the height y."""
    pitch = (picture.room.right - left) / len(COLUMNS)
    for at, (_, colour) in enumerate(COLUMNS):
        x, height = left + pitch * at + 6, 30 * counts[at] / TRIALS
        picture.rect(x, y - height, pitch - 12, height, colour)
        picture.path([(x, y), (x + pitch - 12, y)])
    _under_bars(picture, left, y + 11, counts, "ink")
    if headed:
        _under_bars(picture, left, y + 27, [heading for heading, _ in COLUMNS], "muted")


def _under_bars(
    picture: Picture, left: float, y: float, words: Sequence[object], colour: Colour
) -> None:
    pitch = (picture.room.right - left) / len(words)
    for at, each in enumerate(words):
        picture.text(left + pitch * (at + 0.5), y, each, colour, anchor="middle")


def _column(value: int, estimate: int | None) -> int:
    if estimate is None:
        return 3
    if estimate == value:
        return 0
    return 1 if is_near(value, estimate) else 2


def _one_sending(
    picture: Picture, left: float, right: float, y: float, value: int, results: Results
) -> None:
    start = max(0, min(value - SHOWN // 2, len(results.sent) - SHOWN))
    shown = slice(start, start + SHOWN)
    strip = Strip([len(results.sent[shown])], left, right, widest=(right - left) / SHOWN)
    strip.noisy(picture, y, results.received[shown], results.sent[shown], 14)
    estimate = results.estimates[0]
    good = is_near(value, estimate)
    outcome = (
        miss(value, estimate) if estimate is None else f"{brief(estimate)}, {miss(value, estimate)}"
    )
    outcome = f"{'✓' if good else '✗'} {outcome}"
    picture.text(left, y + 27, outcome, "right" if good else "wrong")
    flips = count(int((results.received != results.sent).sum()), "flip")
    if len(results.sent) > SHOWN:
        bits = f"bits {start}–{start + SHOWN - 1} shown"
        wordings = f"{bits}; {flips} in all", f"{SHOWN} shown; {flips} in all", f"{flips} in all"
        flips = fitting(right - left - text_width(outcome) - 8, *wordings, flips)
    picture.text(right, y + 27, flips, "muted", anchor="end")
