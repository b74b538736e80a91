"""The word that each student decodes by hand."""

import hashlib
import unicodedata
from itertools import count

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.gray.presets import preset


def homework_word(seed: str | int) -> Bits:
    """A noisy word of `tiny` that depends on `seed` alone, and is the same in every release.

    A seed is a name or a number. Capitals and spacing make no difference, and 42 is "42".
    Every word gives each step of the middle case something to do, and none defeats the decoder.
    """
    code, name = preset("tiny"), _plain(seed)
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


def _plain(seed: object) -> str:
    text = (
        seed if isinstance(seed, str) else str(checks.integer("seed, unless it is text,", seed, 0))
    )
    if plain := "".join(unicodedata.normalize("NFKC", text).casefold().split()):
        return plain
    raise ValueError(f"seed must be your name or number, got {checks.describe(seed)}")
