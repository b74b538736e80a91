"""Chapters 1 and 4: a Gray code as a path in the cube, and how near it comes to itself."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.english import count
from rgc_lib.views.kit.lettering import LINE, fitted, spoken, wrapped
from rgc_lib.views.kit.page import Rows, start_after
from rgc_lib.views.kit.parts import note
from rgc_lib.views.kit.svg import Picture

MOST_PATHS, MOST_WORDS, MOST_BITS = 3, 5000, 4
EDGE, LEAST_COLUMN = 96, 196  # the longest edge of a cube, and the narrowest room for one
RISE = 88  # the height of a curve


def draw_paths(paths: Mapping[str, ArrayLike]) -> Picture:
    """Up to three named lists of words of up to four bits, each as a path through its cube.

    A shortcut is an edge of the cube between two words that are not neighbours in the list.
    """
    tables = _tables(paths)
    for name, words in tables.items():
        if words.shape[1] > MOST_BITS or len(np.unique(words, axis=0)) < len(words):
            raise ValueError(f"paths[{name!r}] must be different words of 1 to {MOST_BITS} bits")
    return Picture.of(lambda picture: _draw_cubes(picture, tables))


def _draw_cubes(picture: Picture, tables: dict[str, Bits]) -> None:
    across = len(tables) if picture.room.width >= LEAST_COLUMN * len(tables) else 1
    column, summaries = picture.room.width / across, []
    edge = min((column - 28) / 2.62, 84 if picture.room.hall else EDGE)
    for place, (name, words) in enumerate(tables.items()):
        x, shortcuts = column * (place % across + 0.5), _one_apart(words, gap=2)
        corners = f"{len(words)} of {2 ** words.shape[1]} corners"
        summary = f"{corners}, {count(len(shortcuts), 'shortcut')}"
        summaries.append(f"{name}: {summary}.")
        heading = wrapped(str(name), column - 8, bold=True)
        if len(heading) > 1:  # it gets two lines at most
            heading = [heading[0], fitted(" ".join(heading[1:]), column - 8, bold=True)]
        lines = [*heading, *([summary] if column > 230 else summary.split(", "))]
        for row, line in enumerate(lines):
            y, bold = picture.height + 12 + LINE * row, row < len(heading)
            picture.text(x, y, line, "ink" if bold else "muted", anchor="middle", bold=bold)
        top = picture.height + LINE * (3 if column > 230 else 4) + 12
        _cube(picture, x, top + 1.31 * edge, edge, words, shortcuts)
        if place % across == across - 1:
            picture.height = top + 2.62 * edge + 18
    picture.paragraph(
        "Solid: the path, with each value on its corner. "
        "Dashed: a shortcut that one flip can take.",
        "muted",
    )
    picture.description = spoken(" ".join(summaries))


def draw_distances(paths: Mapping[str, ArrayLike], value: int) -> Picture:
    """For up to three named lists of words, the Hamming distance from word `value` to each."""
    tables = _tables(paths)
    value = checks.integer("value", value, 0, min(map(len, tables.values())) - 1)
    return Picture.of(lambda picture: _draw_curves(picture, tables, value))


def _draw_curves(picture: Picture, tables: dict[str, Bits], value: int) -> None:
    last = max(1, max(map(len, tables.values())) - 1)
    rows = Rows(picture, start_after(picture.room, map(str, tables)))
    heading = f"The Hamming distance from the word of {value} to the word of each value"
    picture.description, picture.height = f"{heading}.", 6
    picture.paragraph(heading, bold=True)
    xs = np.linspace(rows.start + 42, rows.end - 8, last + 1)
    rise = min(RISE, 150 / len(tables)) if picture.room.hall else RISE
    for name, words in tables.items():
        distances = (words != words[value]).sum(axis=1)
        y = rows.add(str(name), count(words.shape[1], "bit"), rise, above=14, below=24)
        highest, bottom = max(1, int(distances.max())), y + rise / 2
        for level in sorted({0, highest // 2, highest}):
            y = bottom - rise * level / highest
            picture.path([(xs[0], y), (xs[-1], y)], width=0.6)
            picture.text(xs[0] - 8, y, level, "muted", anchor="end")
        picture.path(zip(xs, bottom - rise * distances / highest, strict=False), "plain", width=0.9)
        picture.circle(xs[value], bottom, 4, "paper", "ink")
        note(picture, xs[value], bottom + 15, str(value), "ink")
    y = rows.add(height=20)
    picture.text(xs[0], y, "value 0", "muted")
    picture.text(xs[-1], y, f"value {last}", "muted", anchor="end")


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


def _cube(
    picture: Picture,
    x: float,
    y: float,
    edge_length: float,
    words: Bits,
    shortcuts: list[list[int]],
) -> None:
    """The cube around (x, y). Each bit has a direction of its own."""
    bits = words.shape[1]
    angles = np.pi * (np.arange(bits) + 0.5) / MOST_BITS
    directions = edge_length * np.column_stack([np.cos(angles), -np.sin(angles)])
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
        picture.text(corner[0], corner[1], value, anchor="middle")
