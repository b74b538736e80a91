"""Bit vectors and the integers they spell, always least significant bit first.

A batch has a row per word. The Gray code keeps its batches in column order, so that NumPy's inner
loops run along the batch and not along a marker of three bits. Any order gives the same results.

In a browser, NumPy's own choice of integer has 32 bits: that of `arange`, of an array of Python
ints, and of a sum of narrower ones. That holds a position or a distance, but never Values.
"""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rgc_lib.progress import Progress, progress_bar

Bits = NDArray[np.uint8]
Mask = NDArray[np.bool_]
Symbols = NDArray[np.uint16]  # field elements
Counts = NDArray[np.signedinteger[Any]]  # positions, distances and other small numbers
Values = NDArray[Any]  # exact integers: int64 where all of a code's fit, else Python ints

SLICE_CELLS = 1 << 19


def exact_type(largest: int) -> type:
    """The dtype for Values up to `largest`, with room to add two."""
    return np.int64 if largest < 1 << 62 else object


def bits_of(number: int, width: int) -> Bits:
    """
    >>> bits_of(6, 4).tolist(), number_of(bits_of(6, 4))
    ([0, 1, 1, 0], 6)
    """
    bits: Bits = values_to_bits([number], width)[0]
    return bits


def number_of(bits: NDArray[Any]) -> int:
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def values_to_bits(values: Iterable[int], width: int) -> Bits:
    """One row of `width` bits per integer.

    >>> values_to_bits([1, 6], 3).tolist()
    [[1, 0, 0], [0, 1, 1]]
    """
    if isinstance(values, np.ndarray) and values.dtype != object:
        size, data = 8, values.astype("<i8").view(np.uint8)
    else:
        size = (width + 7) // 8
        data = np.frombuffer(b"".join(v.to_bytes(size, "little") for v in values), dtype=np.uint8)
    return np.unpackbits(data.reshape(-1, size), axis=1, count=width, bitorder="little")


def bits_to_values(bits: Bits) -> Values:
    packed = np.packbits(bits, axis=1, bitorder="little")
    return np.array([int.from_bytes(row.tobytes(), "little") for row in packed], dtype=object)


def symbols_to_bits(symbols: NDArray[Any], width: int) -> Bits:
    """Spell numbers of at most 16 bits along a new last axis."""
    return np.asarray(symbols[..., None] >> np.arange(width, dtype=np.uint16) & 1, dtype=np.uint8)


def bits_to_symbols(bits: Bits) -> Symbols:
    """Read the last axis, of at most 16 bits, as a number."""
    places = 1 << np.arange(bits.shape[-1], dtype=np.uint16)
    return np.asarray(np.einsum("...b,b->...", bits, places, dtype=np.uint16, casting="unsafe"))


def spelled(bits: Iterable[int]) -> str:
    return "".join(map(str, bits))


def weight(bits: NDArray[Any]) -> Counts:
    """How many entries along the last axis are not zero."""
    return np.asarray(np.count_nonzero(bits, axis=-1), dtype=np.int64)


def majority(bits: Bits) -> Bits:
    """The commoner bit along the last axis. A tie gives 0."""
    ones = bits.sum(axis=-1, dtype=np.min_scalar_type(bits.shape[-1]))
    return np.asarray(ones > bits.shape[-1] // 2).view(np.uint8)


def first_least(counts: Counts) -> tuple[Counts, Counts]:
    """argmin and min along each row, in one pass, and fast in column order too."""
    columns = counts.shape[1]
    keys = counts.astype(np.min_scalar_type(-(int(counts.max(initial=1)) + 1) * columns))
    keys *= columns
    keys += np.arange(columns, dtype=keys.dtype)
    least, first = np.divmod(keys.min(axis=1).astype(np.int64), columns)
    return first, least


def slices(count: int, row_cells: int, cells: int = SLICE_CELLS) -> list[slice]:
    """Cut `count` rows into runs of about `cells` cells. No rows make one empty run."""
    rows = max(1, cells // max(row_cells, 1))
    return [slice(start, start + rows) for start in range(0, max(count, 1), rows)]


def in_slices(step: Callable[..., NDArray[Any]], rows: NDArray[Any], cells: int) -> NDArray[Any]:
    """step(rows), run a slice at a time, where one row needs `cells` of working memory."""
    parts = slices(len(rows), cells)
    first = step(rows[parts[0]])
    if len(parts) == 1:
        return np.ascontiguousarray(first)
    result = np.empty((len(rows), *first.shape[1:]), dtype=first.dtype)
    result[parts[0]] = first
    for part in parts[1:]:
        result[part] = step(rows[part])
    return result


def decode_in_slices(
    decode: Callable[..., tuple[NDArray[Any], Mask]], cells: int, *batches: NDArray[Any]
) -> tuple[NDArray[Any], Mask]:
    """in_slices for a decoder, which gives (results, ok) and may take several batches in step."""
    count = len(batches[0])
    ok = np.empty(count, dtype=bool)
    with progress_bar() as show:
        for part in slices(count, cells):
            if part.start:
                show(Progress(f"{part.start:,} of {count:,} words", part.start / count))
            some, ok[part] = decode(*(batch[part] for batch in batches))
            if part.start == 0:
                results = np.empty((count, *some.shape[1:]), dtype=some.dtype)
            results[part] = some
    return results, ok
