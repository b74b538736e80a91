"""The usual mistakes in stages 1 to 6."""

from collections.abc import Callable
from functools import partial

import numpy as np

from rgc_lib import steps
from rgc_lib.bits import Bits, bits_of, bits_to_symbols, symbols_to_bits
from rgc_lib.debugging.errata import ERRATA
from rgc_lib.gray.robust import RobustGrayCode as Code
from rgc_lib.project.slip import Slip, printed, slip
from rgc_lib.steps.interpolation import header_weight, walk
from rgc_lib.steps.layout import header
from rgc_lib.steps.ordering import flip_index, times_flipped

BIT_ORDER = "Check the bit order: everywhere in this course, the least significant bit comes first."
HEADER_ONCE = "You count each header once. It is written in one step, and wiped in the next."


def _binary(code: Code, i: int) -> Bits:
    return bits_of(i % 2**code.base.dimension, code.base.dimension)


def _codeword(code: Code, i: int, reading: int = 1, writing: int = 1, powers: int = 1) -> Bits:
    """Each option is 1, or −1 to take that order backwards."""
    runs = code.reflect(i).reshape(code.outer.dimension, -1)
    symbols = code.outer.encode(bits_to_symbols(runs[::powers, ::reading]))
    bits = symbols_to_bits(symbols, code.inner.dimension)
    return code.inner.encode_many(bits[:, ::writing]).ravel()


def _header_slip(advice: str, spell: Callable[[Code, int], Bits]) -> Slip:
    def intermediate_word(code: Code, i: int) -> Bits:
        word = steps.intermediate_word(code, i)
        word[: code.layout.header_length] = spell(code, i)
        return word

    return slip(advice, intermediate_word=intermediate_word)


def _tiled_header(code: Code, i: int) -> Bits:
    return np.tile(bits_of(flip_index(i), code.layout.header_bits), code.header_repeats)


def _other_markers(code: Code, i: int) -> Bits:
    word = steps.intermediate_word(code, i)
    word[code.layout.markers] ^= 1
    return word


def _start(code: Code, i: int, markers_short: int = 0, headers: int = 2, back: int = 1) -> int:
    markers = code.layout.markers.size - markers_short * code.marker_length
    flips = sum(
        times_flipped(z, i) * (markers + weight + headers * header_weight(code, z))
        for z, weight in enumerate(code.base.row_weights)
    )
    return flips - back * header_weight(code, flip_index(i))


def _locate_late(code: Code, value: int) -> tuple[int, int]:
    i, _ = code.without_steps().locate(max(value - 1, 0))
    return i, value - code.block_start(i)


def _locate_short(code: Code, value: int) -> tuple[int, int]:
    i = min(code.without_steps().locate(value)[0], code.last_index - 2)
    return i, value - code.block_start(i)


def _encode(code: Code, value: int, more: int = 0, direction: int = 1) -> Bits:
    i, offset = code.locate(value)
    word, changes = walk(code, i)
    word[changes[::direction][: offset + more]] ^= 1
    return word


def _encode_by_position(code: Code, value: int) -> Bits:
    i, offset = code.locate(value)
    return np.append(code.intermediate_word(i + 1)[:offset], code.intermediate_word(i)[offset:])


ENCODER_SLIPS = {
    "reflect": [
        slip(
            f"Your bits are right, but backwards. {BIT_ORDER}",
            reflect=lambda code, i: steps.reflect(code, i)[::-1],
        ),
        slip("That is i in plain binary. R(i) marks where its digits switch.", reflect=_binary),
        slip(
            "You shift the wrong way. Bit b of R(i) compares bit b of i with the one above it.",
            reflect=lambda code, i: _binary(code, i ^ (i << 1)),
        ),
    ],
    "codeword": [
        slip(
            "You encode i in plain binary. The message is R(i), from code.reflect(i).",
            reflect=_binary,
        ),
        slip(
            f"You read each coefficient from its bits backwards. {BIT_ORDER}",
            codeword=partial(_codeword, reading=-1),
        ),
        slip(
            f"You hand each symbol's bits to the inner code backwards. {BIT_ORDER}",
            codeword=partial(_codeword, writing=-1),
        ),
        slip(
            f"You both read and write the bits of a symbol backwards. {BIT_ORDER}",
            codeword=partial(_codeword, reading=-1, writing=-1),
        ),
        slip(
            "Your coefficients are in reverse order. The first k′ bits are the constant term.",
            codeword=partial(_codeword, powers=-1),
        ),
    ],
    "intermediate_word": [
        _header_slip(
            f"Your header spells z backwards. {BIT_ORDER}",
            lambda code, i: header(code, flip_index(i))[::-1],
        ),
        _header_slip(
            "Your header repeats the whole of z. Repeat each bit before going on to the next.",
            _tiled_header,
        ),
        _header_slip(
            "Your header names the row of the next step. It should name z_i, which led to w_i.",
            lambda code, i: header(code, flip_index(i + 1) % 2**code.layout.header_bits),
        ),
        _header_slip(
            "No step leads to w_0, so it is a special case: z_0 is 0.",
            lambda code, i: header(code, flip_index(i)) | np.uint8(i == 0),
        ),
        slip(
            "Your markers are the wrong way up. They are 0 for an even i, and 1 for an odd i.",
            intermediate_word=_other_markers,
        ),
    ],
    "block_start": [
        printed(ERRATA["algorithm-4"], "Take the ones in the header of w_i off the total."),
        slip(
            "You count n markers. There are n + 1, since one follows the last chunk.",
            block_start=partial(_start, markers_short=1),
        ),
        slip(
            "You leave out the header. Writing a row's name takes flips, and so does wiping it.",
            block_start=partial(_start, headers=0, back=0),
        ),
        slip(HEADER_ONCE, block_start=partial(_start, headers=1, back=0)),
        slip(HEADER_ONCE, block_start=partial(_start, headers=1)),
    ],
    "locate": [
        slip(
            "You put r_i in the block before. It is the first value of block i, so compare with ≤.",
            locate=_locate_late,
        ),
        slip(
            "Your search never reaches the last block, which is code.last_index − 1.",
            locate=_locate_short,
        ),
        slip(
            "The pair is the wrong way round. The block comes first, and then the offset.",
            locate=lambda code, value: code.without_steps().locate(value)[::-1],
        ),
    ],
    "encode": [
        slip(
            "You make one flip too many. At offset 0 the word is w_i itself.",
            encode=partial(_encode, more=1),
        ),
        slip(
            "You walk from right to left. The leftmost difference is flipped first.",
            encode=partial(_encode, direction=-1),
        ),
        slip(
            "You take the offset for a position. It counts only the bits where the words differ.",
            encode=_encode_by_position,
        ),
    ],
}
