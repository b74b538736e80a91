"""Chapters 1 and 4: a Gray code as a path in the cube, and how near it comes to itself."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.views.kit.strip import START
from rgc_lib.views.kit.svg import LEFT, RIGHT, SMALL, WIDTH, Picture

MOST_PATHS, MOST_WORDS, MOST_BITS = 3, 5000, 4
EDGE = 96  # the length of an edge of the cube
BAND, RISE = 128, 88  # the height of one path's band, and of the curve in it


def draw_paths(paths: Mapping[str, ArrayLike]) -> Picture:
    """Up to three named lists of words of up to four bits, each as a path through its cube.

    A shortcut is an edge of the cube between two words that are not neighbours in the list.
    """
    tables, picture, summaries = _tables(paths), Picture(362), []
    for place, (name, words) in enumerate(tables.items()):
        bits = words.shape[1]
        if bits > MOST_BITS or len(np.unique(words, axis=0)) < len(words):
            raise ValueError(f"paths[{name!r}] must be different words of 1 to {MOST_BITS} bits")
        x, shortcuts = WIDTH * (place + 0.5) / len(tables), _one_apart(words, gap=2)
        summary = f"{len(words)} of {2**bits} corners, {count(len(shortcuts), 'shortcut')}"
        picture.text(x, 16, name, anchor="middle", bold=True)
        picture.text(x, 36, summary, "muted", SMALL, "middle")
        _cube(picture, x, 190, words, shortcuts)
        summaries.append(f"{name}: {summary}.")
    legend = (
        "Solid: the path, with each value on its corner. Dashed: a shortcut that one flip can take."
    )
    picture.text(WIDTH / 2, 346, legend, "muted", SMALL, "middle")
    picture.description = " ".join(summaries)
    return picture


def draw_distances(paths: Mapping[str, ArrayLike], value: int) -> Picture:
    """For up to three named lists of words, the Hamming distance from word `value` to each."""
    tables = _tables(paths)
    value = checks.integer("value", value, 0, min(map(len, tables.values())) - 1)
    last = max(1, max(map(len, tables.values())) - 1)
    heading = f"The Hamming distance from the word of {value} to the word of each value"
    picture = Picture(54 + BAND * len(tables), f"{heading}.")
    picture.text(LEFT, 16, heading, bold=True)
    xs = np.linspace(START + 30, RIGHT - 20, last + 1)
    for place, (name, words) in enumerate(tables.items()):
        distances, bottom = (words != words[value]).sum(axis=1), 12 + BAND * (place + 1)
        highest = max(1, int(distances.max()))
        picture.text(LEFT, bottom - 54, name, bold=True)
        picture.text(LEFT, bottom - 36, count(words.shape[1], "bit"), "muted", SMALL)
        for level in sorted({0, highest // 2, highest}):
            y = bottom - RISE * level / highest
            picture.path([(xs[0], y), (xs[-1], y)], width=0.6)
            picture.text(xs[0] - 10, y, level, "muted", SMALL, "end")
        picture.path(zip(xs, bottom - RISE * distances / highest, strict=False), "plain", width=0.9)
        picture.circle(xs[value], bottom, 4, "paper", "ink")
        picture.text(xs[value], bottom + 14, value, "ink", SMALL, "middle")
    picture.text(xs[0], picture.height - 12, "value 0", "muted", SMALL)
    picture.text(xs[-1], picture.height - 12, f"value {last}", "muted", SMALL, "end")
    return picture


def _tables(paths: Mapping[str, ArrayLike]) -> dict[str, Bits]:
    if not isinstance(paths, Mapping) or not 1 <= len(paths) <= MOST_PATHS:
        got = checks.describe(paths)
        raise ValueError(f"paths must be a dict of 1 to {MOST_PATHS} lists of words, got {got}")
    tables = {}
    for name, words in paths.items():
        table = checks.entries(f"paths[{name!r}]", words, 2).astype(np.uint8)
        if table.ndim != 2 or not table.size or len(table) > MOST_WORDS:
            raise ValueError(
                f"paths[{name!r}] must be 1 to {MOST_WORDS:,} words, got shape {table.shape}"
            )
        tables[name] = table
    return tables


def _one_apart(words: Bits, gap: int) -> list[list[int]]:
    """The pairs of words that differ in one bit, and are at least `gap` apart in the list."""
    pairs = combinations(range(len(words)), 2)
    return [[a, b] for a, b in pairs if b - a >= gap and (words[a] != words[b]).sum() == 1]


def _cube(picture: Picture, x: float, y: float, words: Bits, shortcuts: list[list[int]]) -> None:
    """The cube around (x, y). Each bit has a direction of its own."""
    bits = words.shape[1]
    angles = np.pi * (np.arange(bits) + 0.5) / MOST_BITS
    directions = EDGE * np.column_stack([np.cos(angles), -np.sin(angles)])
    every_word = np.array(list(np.ndindex((2,) * bits)), dtype=np.uint8)
    corners, visited = ((each - 0.5) @ directions + (x, y) for each in (every_word, words))
    for edge in _one_apart(every_word, gap=1):
        picture.path(corners[edge].tolist(), width=0.8)
    for corner in corners:
        picture.circle(corner[0], corner[1], 3, "faint")
    for edge in shortcuts:
        picture.path(visited[edge].tolist(), "wrong", width=1.6, dashed=True)
    picture.path(visited.tolist(), "ink", width=3)
    for value, corner in enumerate(visited):
        picture.circle(corner[0], corner[1], 11, "paper", "ink")
        picture.text(corner[0], corner[1], value, size=SMALL, anchor="middle")
