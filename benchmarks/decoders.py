"""How often each decoder refuses or misses by more than 20, on the same words."""

from collections.abc import Iterator

import numpy as np

import rgc_lib as rgc
from benchmarks.timing import row, table
from rgc_lib.bits import Bits, Values, in_slices

TRIALS = 300_000


def report() -> Iterator[str]:
    yield table("Code", "p", "Paper", "Soft", "Nearest word")
    for name, p in [
        ("tiny", 0.05),
        ("tiny", 0.1),
        ("tiny", 0.15),
        ("classroom", 0.05),
        ("classroom", 0.08),
    ]:
        code, rng = rgc.preset(name), np.random.default_rng(0)
        values = rng.integers(code.size, size=TRIALS)
        words = rgc.BinarySymmetricChannel(p).transmit(code.encode_many(values), rng)
        results = [code.decode_many(words, method=method) for method in ("paper", "soft")]
        counts = [f"{np.sum(~ok | (abs(found - values) > 20)):,}" for found, ok in results]
        best = f"{np.sum(abs(_nearest(code, words) - values) > 20):,}" if name == "tiny" else ""
        yield row(f"`{name}`", p, *counts, best)


def _nearest(code: rgc.RobustGrayCode, words: Bits) -> Values:
    signs = 1 - 2 * code.encode_many(range(code.size)).T.astype(np.float32)
    return in_slices(
        lambda some: ((1 - 2 * some.astype(np.float32)) @ signs).argmax(axis=1), words, code.size
    )
