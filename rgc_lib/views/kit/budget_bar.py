"""Reed–Solomon's budget n − k, against one cell per erasure and two per error."""

import math

from rgc_lib.english import count
from rgc_lib.views.kit.lettering import fitting, text_width
from rgc_lib.views.kit.page import Rows
from rgc_lib.views.kit.palette import Colour

LONGEST_BAR, WORDS, FEW_WORDS = 270, 430, 270  # widths


def budget_row(
    rows: Rows, spending: tuple[int, int | None, int] | None, name: str = "", height: float = 26
) -> None:
    """`spending` is the erasures, the errors if they are known, and the budget.

    With None, the row is left blank. With no name, it is called "budget".
    """
    picture, left = rows.picture, rows.start
    y = rows.add(name, height=height)
    if not name and not rows.beside:
        left += text_width("budget") + 8
    width, for_words = rows.end - left, FEW_WORDS if rows.room.hall else WORDS
    one_line = width - for_words >= 75
    wordings, colour = _wordings(*spending) if spending else ([""], "ink")
    if spending:
        if not name:
            picture.text(left - 8, y, "budget", "muted", anchor="end")
        longest = min(LONGEST_BAR, width - for_words if one_line else width - 2)
        x = _bar(rows, left, y, longest, *spending) + 12
        if one_line:
            picture.text(x, y, fitting(rows.end - x, *wordings), colour)
    if not one_line:
        lines = math.ceil(WORDS / rows.width)
        picture.paragraph(wordings[0], colour, lines, left=rows.start)


def _wordings(erased: int, wrong: int | None, budget: int) -> tuple[list[str], Colour]:
    erasures = count(erased, "erasure")
    if wrong is None:
        spent = f"{erasures} and over {count((budget - erased) // 2, 'error')}"
        return [f"{spent}: over budget", spent], "wrong"
    left = budget - erased - 2 * wrong
    state = (
        "over budget" if left < 0 else "no room for another error" if left < 2 else "room to spare"
    )
    total = f"{erased + 2 * wrong} of {budget}"
    sum_ = f"{erasures} + 2 × {count(wrong, 'error')} = {total}"
    return [f"{sum_}: {state}", sum_, total], "wrong" if left < 0 else "ink"


def _bar(
    rows: Rows, left: float, y: float, longest: float, erased: int, wrong: int | None, budget: int
) -> float:
    """Returns the x at which it ends."""
    spent = erased + 2 * (wrong or 0)
    cells = max(budget, spent)
    cell = min(15, longest / max(1, cells))
    runs: list[tuple[int, int, Colour | None]] = [
        (0, erased, "muted"),
        (erased, spent, "wrong"),
        (spent, cells, None),
    ]
    for low, high, fill in runs:
        step = 1 if cell > 7 else max(1, high - low)  # thin cells merge
        for at in range(low, high, step):
            width = max(1, cell * step - 4)
            rows.picture.rect(left + cell * at + 2, y - 6, width, 12, fill, fill or "faint")
    limit = left + cell * budget
    rows.picture.path([(limit, y - 11), (limit, y + 11)], "ink", width=2)
    return left + cell * cells
