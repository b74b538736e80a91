"""The word that each student decodes by hand."""

import hashlib
import unicodedata
from itertools import combinations, count

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.gray.trace import CASES
from rgc_lib.presets import preset

# Two flips leave a chunk one bit from a wrong inner word. The three pairs left out give a tie.
_MISLEADING_PAIRS = [pair for pair in combinations(range(6), 2) if sum(pair) != 5]
_EARLY, _LATE = 27, 45  # Algorithm 3 searches no position from the first up to the second


def homework_word(seed: str | int, case: str = "middle") -> Bits:
    """A noisy word of `tiny` that depends on its arguments alone, and is the same in every release.

    A seed is a name or a number. Capitals and spacing make no difference, and 42 is "42".
    `case` is the one that the decoder takes: "start", "middle" or "end". Every word has seven
    flips, which give each step of its case something to do, and none defeats the decoder.
    """
    name = _plain(seed)
    checks.choice("case", case, CASES)
    return _middle_word(name) if case == "middle" else _boundary_word(name, case)


def _middle_word(name: str) -> Bits:
    code = preset("tiny")
    layout = code.layout
    for attempt in count():
        draws = hashlib.sha256(f"{attempt} {name}".encode()).digest()
        block = 2 * (draws[0] % 31) + 1  # odd, so that the header is not blank
        word = code.encode(code.block_start(block) + 19 + draws[1] % 16)
        clean = code.trace(word)
        kept = np.flatnonzero(~clean.erasures).tolist()
        broken, mended = kept.pop(draws[2] % 4), kept[draws[3] % 3]
        word[layout.header.flat[draws[4] % 9]] ^= 1
        word[layout.markers[[0, 7][draws[5] % 2], :2]] ^= 1
        word[layout.chunks[broken, [draws[6] % 3, 3 + draws[7] % 3]]] ^= 1
        word[layout.chunks[mended, draws[8] % 6]] ^= 1
        word[layout.chunks[clean.crossover - 1, draws[9] % 6]] ^= 1
        trace, chunks = code.trace(word), word[layout.chunks][~clean.erasures]
        mending = chunks ^ code.inner.encode_many(code.inner.decode_many(chunks)[0])
        untied = mending.sum(axis=1).max() == 1  # so that nobody needs the inner code's tie rule
        if trace.crossover == clean.crossover in (3, 4, 5) and trace.block == block and untied:
            break
    return word


def _boundary_word(name: str, case: str) -> Bits:
    """No decoder is asked, so no change to one can change the word. No step meets a tie."""
    code = preset("tiny")
    layout = code.layout
    draws = hashlib.sha256(f"{case} {name}".encode()).digest()
    i = 1 + draws[0] % 62  # w_i has a block on either side, so there are two candidates
    before, join, after = map(code.intermediate_word, (i - 1, i, i + 1))
    # What each search reads, in order of distance from w_i along the walk.
    forward = [at for at in range(_EARLY) if join[at] != after[at]]
    backward = [at for at in reversed(range(_LATE, code.length)) if join[at] != before[at]]
    if case == "start":
        winning, losing, crossover = forward, backward, 1
    else:
        winning, losing, crossover = backward, forward, 6 + draws[1] % 2

    in_crossover = [step for step, at in enumerate(winning) if at in layout.chunks[crossover - 1]]
    steps = in_crossover[draws[2] % len(in_crossover)]
    word = join.copy()
    word[winning[:steps]] ^= 1

    # One flip for each search, with two sound bits between it and the step of the unary word.
    clear_of_the_step = winning[: steps - 2] + winning[steps + 2 :]
    word[clear_of_the_step[draws[3] % len(clear_of_the_step)]] ^= 1
    word[losing[2 + draws[4] % 3]] ^= 1
    # The rest go where neither search reads: the fourth marker, and the chunks on either side.
    word[np.delete(layout.markers[3], draws[5] % 3)] ^= 1
    wrong, corrected = (2, 3) if draws[6] % 2 else (3, 2)
    word[layout.chunks[wrong, _MISLEADING_PAIRS[draws[7] % 12]]] ^= 1
    word[layout.chunks[corrected, draws[8] % 6]] ^= 1
    return word


def _plain(seed: object) -> str:
    text = (
        seed if isinstance(seed, str) else str(checks.integer("seed, unless it is text,", seed, 0))
    )
    if plain := "".join(unicodedata.normalize("NFKC", text).casefold().split()):
        return plain
    raise ValueError(f"seed must be your name or number, got {checks.describe(seed)}")
