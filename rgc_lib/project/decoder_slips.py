"""The usual mistakes in stages 7 to 12."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from rgc_lib import steps
from rgc_lib.bits import Bits, Counts, Mask, Symbols, number_of, symbols_to_bits
from rgc_lib.debugging.errata import ERRATA, LINE_15_FROM_ONE
from rgc_lib.errors import DecodingError
from rgc_lib.gray.robust import RobustGrayCode as Code
from rgc_lib.project.encoder_slips import BIT_ORDER
from rgc_lib.project.slip import Slip, printed, slip
from rgc_lib.steps.concatenation import row
from rgc_lib.steps.decoder import case_of
from rgc_lib.steps.interpolation import unary_distances, walk
from rgc_lib.steps.ordering import unreflect

FROM_ONE = "You count the chunks from 0. They are numbered from 1, so chunk m is at index m − 1."
TIE = "You break a tie the other way."
STAIRCASE_TIE = f"{TIE} A staircase that starts with zeros wins, and then the earliest step."
USE_XOR = "Symbols are not integers: to subtract them, use XOR."
LIMITS = "Take the limits from code.search_limits()."
COUNT_BACK = "Every change to the left of `low` counts as made. Add the steps that you find."


def _staircase_slip(advice: str, rank: Callable[[int, int, int, int], Any]) -> Slip:
    """The staircase chosen has the least rank(misfits, its first level, its step, n)."""

    def find_crossover(code: Code, votes: Bits) -> int:
        ranked = [
            (rank(int(misfits), first, step, code.outer.length), step)
            for first, bits in enumerate([1 - votes, votes])
            for step, misfits in enumerate(unary_distances(bits))
        ]
        return min(ranked)[1]

    return slip(advice, find_crossover=find_crossover)


def _first_change(code: Code, votes: Bits) -> int:
    changes = np.flatnonzero(votes != votes[0])
    return int(changes[0]) if len(changes) else len(votes)


def _window(
    code: Code, crossover: int, first: int = 1, extra: int | None = 1, narrower: int = 0
) -> Mask:
    """Chunks are numbered from `first`, on a circle of n + `extra` places, or else on a line."""
    n = code.outer.length
    apart = abs(np.arange(first, n + first) - crossover)
    if extra is not None:
        apart = np.minimum(apart % (n + extra), -apart % (n + extra))
    return np.asarray(apart <= code.window - narrower)


def _window_wrapping_in(case: str, code: Code, crossover: int) -> Mask:
    return _window(code, crossover, extra=1 if case_of(code, crossover) == case else None)


def _shift_slip(advice: str, chosen: Callable[[Counts, int, int], Mask]) -> Slip:
    """The row is subtracted from chosen(the chunks' numbers, ℓ̂, βn)."""

    def subtract_row(code: Code, symbols: Symbols, crossover: int, z: int) -> Symbols:
        where = chosen(np.arange(1, code.outer.length + 1), crossover, code.window)
        return np.where(where, symbols ^ row(code, z), symbols)

    return slip(advice, subtract_row=subtract_row)


def _subtract_integers(code: Code, symbols: Symbols, crossover: int, z: int) -> Symbols:
    shift = steps.subtract_row(code, np.zeros_like(symbols), crossover, z)
    return symbols - shift


def _subtract_modulo(code: Code, symbols: Symbols, crossover: int, z: int) -> Any:
    return _subtract_integers(code, symbols, crossover, z) % 2**code.inner.dimension


def _block_slip(advice: str, read: Callable[[Bits], int]) -> Slip:
    """The block is read from the message's bits, which have a row for each coefficient."""

    def find_block(code: Code, symbols: Symbols, erasures: Mask) -> int:
        return read(symbols_to_bits(code.outer.decode(symbols, erasures), code.inner.dimension))

    return slip(advice, find_block=find_block)


def _count_slip(advice: str, choose: Callable[[Counts, int], Any], xor: bool = True) -> Slip:
    """The offset is choose(the unary distances, the number of changes before `low`)."""

    def count_steps(code: Code, word: Bits, block: int, low: int, high: int) -> int:
        first, changes = walk(code, block)
        hidden = (word ^ first if xor else word)[changes[(low <= changes) & (changes < high)]]
        offset = choose(unary_distances(hidden), int(np.count_nonzero(changes < low)))
        return code.block_start(block) + int(offset)

    return slip(advice, count_steps=count_steps)


def _count_within(code: Code, word: Bits, block: int, low: int, high: int) -> int:
    return steps.count_steps(code, word, block, low, min(high + 1, code.length))


def _count_offset(code: Code, word: Bits, block: int, low: int, high: int) -> int:
    return steps.count_steps(code, word, block, low, high) - code.block_start(block)


def _cases_slip(advice: str, is_middle: Callable[[int, int, int], bool]) -> Slip:
    """The case is the middle if is_middle(ℓ̂, βn, n)."""

    def decode(code: Code, word: Bits) -> int:
        crossover = code.find_crossover(code.read_markers(word))
        middle = is_middle(crossover, code.window, code.outer.length)
        estimate = steps.get_estimate if middle else steps.get_estimate_boundary
        return estimate(code, word, *code.read_chunks(word), crossover)

    return slip(advice, decode=decode)


def _boundary_slip(
    advice: str,
    choose: Callable[[list[int], list[int], str], int],
    differ: Callable[[Bits, Bits], Any] = np.not_equal,
) -> Slip:
    """At a boundary the answer is choose(the candidates, their distances, the case)."""

    def decode(code: Code, word: Bits) -> int:
        crossover = code.find_crossover(code.read_markers(word))
        if (case := case_of(code, crossover)) == "middle":
            return steps.decode(code, word)
        i = code.find_block(code.read_chunks(word)[0], code.erasure_window(crossover))
        early, late = code.search_limits()
        searches = [(i, 0, early), (i - 1, late, code.length)]
        found = [code.count_steps(word, *s) for s in searches if 0 <= s[0] < code.last_index]
        values = [min(value, code.size - 1) for value in found]
        distances = [int(differ(code.encode(j), word).sum()) for j in values]
        return choose(values, distances, case)

    return slip(advice, decode=decode)


def _header_always(code: Code, word: Bits) -> int:
    if code.read_header(word) >= code.base.dimension:
        raise DecodingError("header", "no such row")
    return steps.decode(code, word)


DECODER_SLIPS = {
    "find_crossover": [
        _staircase_slip(STAIRCASE_TIE, lambda misfits, first, step, n: (misfits, -first, step)),
        _staircase_slip(STAIRCASE_TIE, lambda misfits, first, step, n: (misfits, first, -step)),
        _staircase_slip(STAIRCASE_TIE, lambda misfits, first, step, n: (misfits, -first, -step)),
        _staircase_slip(STAIRCASE_TIE, lambda misfits, first, step, n: (misfits, step)),
        _staircase_slip(STAIRCASE_TIE, lambda misfits, first, step, n: (misfits, -step)),
        _staircase_slip(
            "You try only the staircases that start with zeros. In every other block they fall.",
            lambda misfits, first, step, n: (first, misfits),
        ),
        _staircase_slip(
            "You try only the staircases that start with ones. In every other block they rise.",
            lambda misfits, first, step, n: (-first, misfits),
        ),
        _staircase_slip(
            "You never try ℓ̂ = n + 1. With n + 1 votes, the step has n + 2 places to be.",
            lambda misfits, first, step, n: (step > n, misfits, first),
        ),
        slip(
            "You stop at the first vote that differs, so one wrong vote misleads you. "
            "Count how many votes each staircase disagrees with.",
            find_crossover=_first_change,
        ),
    ],
    "erasure_window": [
        slip(
            "Your window does not wrap. The sections lie on a circle, where n + 1 is 0 again.",
            erasure_window=partial(_window, extra=None),
        ),
        slip(FROM_ONE, erasure_window=partial(_window, first=0)),
        slip(
            f"{FROM_ONE} Also, your window does not wrap round the circle of sections.",
            erasure_window=partial(_window, first=0, extra=None),
        ),
        slip(
            "Your circle has n places. It needs n + 1: one for each chunk, and one for section 0.",
            erasure_window=partial(_window, extra=0),
        ),
        slip(
            "Your circle has n + 2 places. It needs n + 1, since sections 0 and n + 1 are one.",
            erasure_window=partial(_window, extra=2),
        ),
        slip(
            "Your window is too narrow. A chunk exactly code.window away is erased too.",
            erasure_window=partial(_window, narrower=1),
        ),
        slip(
            "Your window wraps at the end, but not at the start. The paper's Claim 2 has an "
            "erratum with that effect: the window begins at n + 1 + (ℓ̂ − βn), with a plus.",
            erasure_window=lambda code, crossover: _window_wrapping_in("end", code, crossover),
        ),
        slip(
            "Your window wraps at the start, but not at the end. Past n + 1 comes chunk 1 again.",
            erasure_window=lambda code, crossover: _window_wrapping_in("start", code, crossover),
        ),
        slip(
            "Your mask is inside out. True means that the chunk is erased.",
            erasure_window=lambda code, crossover: ~_window(code, crossover),
        ),
    ],
    "subtract_row": [
        _shift_slip(
            "You change one chunk too many, the window's first. Perhaps you count the chunks "
            "from 0: they are numbered from 1, and chunk m changes only if m < ℓ̂ − βn.",
            lambda m, crossover, radius: m <= crossover - radius,
        ),
        _shift_slip(
            "You subtract all the way to the crossover. Leave the window's chunks as they are.",
            lambda m, crossover, radius: m < crossover,
        ),
        _shift_slip(
            "You subtract on the right, which makes every symbol new. The left is the new side, "
            "and we want them all old.",
            lambda m, crossover, radius: m > crossover + radius,
        ),
        _shift_slip(
            "You subtract from every symbol. Those to the right of the window are old already.",
            lambda m, crossover, radius: m > 0,
        ),
        slip(USE_XOR, subtract_row=_subtract_modulo),
        slip(USE_XOR, subtract_row=_subtract_integers),
    ],
    "find_block": [
        _block_slip(
            "You read the message as plain binary. It is R(î), so undo the reflected code.",
            lambda bits: number_of(bits.ravel()),
        ),
        _block_slip(
            f"You write each coefficient's bits backwards. {BIT_ORDER}",
            lambda bits: unreflect(bits[:, ::-1].ravel()),
        ),
        _block_slip(
            f"You read the whole message backwards. {BIT_ORDER}",
            lambda bits: unreflect(bits.ravel()[::-1]),
        ),
        _block_slip(
            "You apply i ^ (i >> 1) again, but it is not its own inverse. Bit b of î is the XOR "
            "of all the message's bits from b upwards.",
            lambda bits: number_of(bits.ravel()) ^ number_of(bits.ravel()) >> 1,
        ),
        slip(
            "You do not pass the erasures to Reed–Solomon, so it pays for them as errors.",
            find_block=lambda code, symbols, mask: steps.find_block(code, symbols, mask & False),
        ),
    ],
    "count_steps": [
        printed(ERRATA["lines-16-17"], COUNT_BACK),
        _count_slip(
            f"{TIE} Of several values that are equally near, take the smallest.",
            lambda distances, passed: passed + len(distances) - 1 - distances[::-1].argmin(),
        ),
        _count_slip(
            f"You forget the steps that come before the search. {COUNT_BACK}",
            lambda distances, passed: distances.argmin(),
        ),
        _count_slip(
            "You count the changed bits, wherever they are, so every flip moves your answer. "
            "Look for the nearest unary word.",
            lambda distances, passed: passed + distances[0],
        ),
        _count_slip(
            "You never try the last candidate, in which every searched bit has changed.",
            lambda distances, passed: passed + distances[:-1].argmin(),
        ),
        _count_slip(
            "You always find 0 steps. Do you subtract bits? In a uint8 array, 1 − 2 is 255.",
            lambda distances, passed: passed,
        ),
        _count_slip(
            "You decode the received bits themselves. XOR them with w_i first, so that 1 means "
            "a bit that has changed.",
            lambda distances, passed: passed + distances.argmin(),
            xor=False,
        ),
        slip("You give the offset. Add r_block, to make it a value.", count_steps=_count_offset),
        slip("You search position `high` too. Stop just before it.", count_steps=_count_within),
        slip(
            "You search the whole block. Look only at the positions from `low` up to `high`.",
            count_steps=lambda code, word, block, low, high: steps.count_steps(
                code, word, block, 0, code.length
            ),
        ),
    ],
    "decode": [
        printed(ERRATA["line-15"], LIMITS),
        printed(LINE_15_FROM_ONE, LIMITS),
        printed(ERRATA["lines-16-17"], "Let code.count_steps do the counting."),
        printed(ERRATA["algorithm-4"], "Take r_i from code.block_start."),
        _cases_slip(
            "You treat every word as the middle case. Near a block's ends, use two candidates.",
            lambda crossover, radius, n: True,
        ),
        _cases_slip(
            "Your middle case is too wide. It is βn < ℓ̂ < n − βn, with both ends left out.",
            lambda crossover, radius, n: radius <= crossover <= n - radius,
        ),
        _cases_slip(
            "Your middle case starts too early. At ℓ̂ = βn the case is still the start.",
            lambda crossover, radius, n: radius <= crossover < n - radius,
        ),
        _cases_slip(
            "Your middle case ends too late. At ℓ̂ = n − βn the case is already the end.",
            lambda crossover, radius, n: radius < crossover <= n - radius,
        ),
        _boundary_slip(
            f"{TIE} If the two candidates are equally near, ĵ₁ wins: the one in block î.",
            lambda values, distances, case: values[-1 if distances[-1] <= distances[0] else 0],
        ),
        *(
            _boundary_slip(
                "You subtract bits to compare the candidates, but in a uint8 array 0 − 1 is 255. "
                "Count the places where two words differ, with !=.",
                lambda values, distances, case: values[distances.index(min(distances))],
                differ,
            )
            for differ in (np.subtract, lambda candidate, word: word - candidate)
        ),
        _boundary_slip(
            "You let the case choose the candidate. The votes cannot tell a block's start from "
            "the end of the one before, so try both, and keep the nearer.",
            lambda values, distances, case: values[0 if case == "start" else -1],
        ),
        _boundary_slip(
            "At a boundary you search only block î. The word may be at the end of block î − 1.",
            lambda values, distances, case: values[0],
        ),
        slip(
            "You never subtract the row, so Reed–Solomon is given halves of two words.",
            subtract_row=lambda code, symbols, crossover, z: symbols,
        ),
        slip(
            "You refuse a bad header in every case. Only the middle case reads the header.",
            decode=_header_always,
        ),
        slip(
            "You search both blocks whole. That is a sound idea for the challenge, but the "
            f"paper's decoder looks only near their common end. {LIMITS}",
            search_limits=lambda code: (code.length, 0),
        ),
    ],
}
