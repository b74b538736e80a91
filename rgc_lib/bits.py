"""Bit vectors and the integers they spell, always least significant bit first."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Bits = NDArray[np.uint8]
Mask = NDArray[np.bool_]
Symbols = NDArray[np.uint16]  # field elements
Counts = NDArray[np.int64]  # positions, distances and other small numbers
Values = NDArray[np.object_]  # Python ints, exact at any size

SLICE_CELLS = 1 << 19


def values_to_bits(values: Iterable[int], width: int) -> Bits:
    """One row of `width` bits per integer.

    >>> values_to_bits([1, 6], 3).tolist()
    [[1, 0, 0], [0, 1, 1]]
    """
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
    return np.asarray(bits @ (1 << np.arange(bits.shape[-1], dtype=np.uint16)), dtype=np.uint16)


def spelled(bits: Iterable[int]) -> str:
    return "".join(map(str, bits))


def weight(bits: NDArray[Any]) -> Counts:
    """How many entries along the last axis are not zero."""
    return np.asarray(np.count_nonzero(bits, axis=-1), dtype=np.int64)


def majority(bits: Bits) -> Bits:
    """The commoner bit along the last axis. A tie gives 0."""
    return np.asarray(2 * weight(bits) > bits.shape[-1], dtype=np.uint8)


def slices(count: int, row_cells: int) -> list[slice]:
    """Cut `count` rows into runs of about SLICE_CELLS cells. No rows make one empty run."""
    rows = max(1, SLICE_CELLS // row_cells)
    return [slice(start, start + rows) for start in range(0, max(count, 1), rows)]


def in_slices(step: Callable[..., NDArray[Any]], rows: NDArray[Any], cells: int) -> NDArray[Any]:
    """step(rows), run a slice at a time, where one row needs `cells` of working memory."""
    parts = slices(len(rows), cells)
    first = step(rows[parts[0]])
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
    for part in slices(count, cells):
        some, ok[part] = decode(*(batch[part] for batch in batches))
        if part.start == 0:
            results = np.empty((count, *some.shape[1:]), dtype=some.dtype)
        results[part] = some
    return results, ok
