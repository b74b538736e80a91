"""Chapter 5: the three-case decoder. Algorithms 1 to 3 come first, and then their steps.

A word of block i is w_(i+1) up to some position, and w_i from there on. The section that holds
that position is the crossover ℓ. Comments give the paper's line numbers.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np

from rgc_lib.bits import Bits, Mask, Symbols, majority, number_of, symbols_to_bits
from rgc_lib.errors import DecodingError
from rgc_lib.steps.concatenation import row
from rgc_lib.steps.interpolation import decode_unary, unary_distances, walk
from rgc_lib.steps.ordering import unreflect

if TYPE_CHECKING:
    from rgc_lib.gray.robust import RobustGrayCode

Case = Literal["start", "middle", "end"]


def decode(code: RobustGrayCode, word: Bits) -> int:
    """Algorithm 1, Dec_G: the estimate ĵ of the value that was sent, or DecodingError."""
    votes = code.read_markers(word)  # lines 2–5: ŝ
    crossover = code.find_crossover(votes)  # lines 6–8: ℓ̂
    symbols, unread = code.read_chunks(word)  # lines 9–11: σ̂
    if case_of(code, crossover) == "middle":  # line 12
        return get_estimate(code, word, symbols, unread, crossover)
    return get_estimate_boundary(code, word, symbols, unread, crossover)


def get_estimate(
    code: RobustGrayCode, word: Bits, symbols: Symbols, unread: Mask, crossover: int
) -> int:
    """Algorithm 2, the middle case: the left symbols belong to c_(i+1), and the right to c_i."""
    window = code.erasure_window(crossover)  # lines 1–2
    z = code.read_header(word)  # line 3: ẑ
    if z >= code.base.dimension:
        rows = f"it names row {z}, but the rows are 0 to {code.base.dimension - 1}"
        raise DecodingError("header", f"decoding gave up at the header: {rows}")
    shifted = code.subtract_row(symbols, crossover, z)  # lines 4–6
    i = code.find_block(shifted, window | unread)  # lines 7–13: î
    if i == code.last_index:  # no block follows the last word of W
        return code.size - 1
    estimate = code.count_steps(word, i, 0, code.length)  # lines 14–16
    return min(estimate, code.size - 1)


def get_estimate_boundary(
    code: RobustGrayCode, word: Bits, symbols: Symbols, unread: Mask, crossover: int
) -> int:
    """Algorithm 3, the start and end cases: all symbols outside the window belong to one c_î.

    The word is either just past w_î or just short of it. The votes cannot tell which, so try both.
    """
    window = code.erasure_window(crossover)  # lines 1–7
    i = code.find_block(symbols, window | unread)  # lines 8–11: î
    early, late = code.search_limits()
    candidates = []
    if i < code.last_index:
        candidates.append(code.count_steps(word, i, 0, early))  # lines 12–14: ĵ1
    if i > 0:
        candidates.append(code.count_steps(word, i - 1, late, code.length))  # lines 15–17: ĵ2
    values = [min(j, code.size - 1) for j in candidates]
    return min(values, key=lambda j: np.count_nonzero(code.encode(j) != word))  # line 18


def case_of(code: RobustGrayCode, crossover: int) -> Case:
    """Whether the window around ℓ̂ reaches the start of the word, its end, or neither."""
    if crossover <= code.window:
        return "start"
    if crossover >= code.outer.length - code.window:
        return "end"
    return "middle"


def read_markers(code: RobustGrayCode, word: Bits) -> Bits:
    """ŝ: the n + 1 votes, each the majority of one marker. A tie gives 0."""
    return majority(word[code.layout.markers])


def find_crossover(code: RobustGrayCode, votes: Bits) -> int:
    """ℓ̂: the number of votes before the step of the staircase that fits them best.

    The markers go from 1 to 0 if the walk leads to an odd block, and otherwise from 0 to 1. Each
    is a unary code. The second wins a tie.
    """
    falling, rising = unary_distances(votes), unary_distances(1 - votes)
    if falling.min() < rising.min():
        return int(falling.argmin())
    return int(rising.argmin())


def read_chunks(code: RobustGrayCode, word: Bits) -> tuple[Symbols, Mask]:
    """σ̂, each chunk as the inner code decodes it; and a mask of the chunks that it refused.

    The paper's inner decoder never refuses. One of your own may, and the chunk is then erased.
    """
    return code.base.read_chunks(word[code.layout.chunks])


def read_header(code: RobustGrayCode, word: Bits) -> int:
    """ẑ: each of its bits is the majority of its copies. It may name a row that does not exist."""
    return number_of(majority(word[code.layout.header]))


def erasure_window(code: RobustGrayCode, crossover: int) -> Mask:
    """True for each chunk within βn of ℓ̂, on a circle where n + 1 is 0 again (Remark 2)."""
    n = code.outer.length
    apart = abs(np.arange(1, n + 1) - crossover)  # chunks are numbered from 1
    return np.asarray(np.minimum(apart, n + 1 - apart) <= code.window)


def subtract_row(code: RobustGrayCode, symbols: Symbols, crossover: int, z: int) -> Symbols:
    """Turn the symbols to the left of the window from those of c_(i+1) back into those of c_i."""
    left = np.arange(1, code.outer.length + 1) < crossover - code.window
    return np.where(left, symbols ^ row(code, z), symbols)  # subtracting is XOR


def find_block(code: RobustGrayCode, symbols: Symbols, erasures: Mask) -> int:
    """î, or DecodingError. Reed–Solomon decoding gives the message, which is R(î)."""
    coefficients = np.asarray(code.outer.decode(symbols, erasures))
    return unreflect(symbols_to_bits(coefficients, code.inner.dimension).ravel())


def search_limits(code: RobustGrayCode) -> tuple[int, int]:
    """Algorithm 3 searches below the first position for ĵ1, and from the second on for ĵ2."""
    layout = code.layout
    early = layout.header_length + 2 * code.window * layout.stride
    late = code.length - (2 * code.window + 1) * layout.stride - code.marker_length
    return early, late


def count_steps(code: RobustGrayCode, word: Bits, block: int, low: int, high: int) -> int:
    """The value of `block` whose word is nearest, going by the positions from `low` up to `high`.

    Mark each bit that the walk changes with 1 if it has changed yet. Without noise that is a unary
    word (Observation 5). The block's end, r_(block+1), may be the answer too.
    """
    first, changes = walk(code, block)
    searched = changes[(low <= changes) & (changes < high)]  # H
    taken = decode_unary(word[searched] ^ first[searched])
    if low == 0:  # count on from the start of the block
        return code.block_start(block) + taken
    remaining = int(np.count_nonzero(changes >= low)) - taken  # count back from its end
    return code.block_start(block + 1) - remaining
