"""Drawing parts that several pictures share."""

from collections.abc import Sequence

from rgc_lib.english import count
from rgc_lib.views.kit.palette import HUES, Colour
from rgc_lib.views.kit.strip import START, Strip
from rgc_lib.views.kit.svg import LARGE, LEFT, NORMAL, RIGHT, SMALL, Picture
from rgc_lib.views.kit.wording import brief


def title(
    picture: Picture, words: str, verdict: str = "", good: bool = True, x: float = 440
) -> None:
    """The headline, with a badge that says how things came out."""
    picture.text(LEFT, 20, words, size=LARGE, bold=True)
    if verdict:
        colour: Colour = "right" if good else "wrong"
        box(picture, x, 20, f"{'✓' if good else '✗'} {verdict}", colour, width=150, height=26)


def case_buttons(picture: Picture, cases: Sequence[str], chosen: str | None) -> None:
    """A decoder's three cases, at the top right. A click asks for a word of that case."""
    picture.text(668, 20, "case", "muted", SMALL, "end")
    for at, case in enumerate(cases):
        x = 678 + 76 * at
        picture.rect(x, 7, 72, 26, "ink" if case == chosen else None, "muted", radius=4)
        picture.text(x + 36, 20, case, "paper" if case == chosen else "muted", anchor="middle")
        picture.target(f"case:{at}", f"go to the {case} case", x, 7, 72, 26)


def both_sides(picture: Picture, y: float, strip: Strip, cut: int, block: int) -> None:
    """Name the words to the left and the right of a crossover, where there is room."""
    x, old, new = strip.cut(cut), brief(block, 4), brief(block + 1, 4)
    if x > strip.left + 100:
        picture.text(x - 8, y, f"← already w_{{{new}}}", "new", SMALL, "end")
    if x < RIGHT - 68 - 6 * len(old):
        picture.text(x + 8, y, f"still w_{{{old}}} →", "old", SMALL)


def row_name(picture: Picture, y: float, name: str, note: str = "", colour: Colour = "ink") -> None:
    picture.text(LEFT, y - 8 if note else y, name, colour, 12.5, bold=True)
    if note:
        picture.text(LEFT, y + 9, note, "muted", SMALL)


def box(
    picture: Picture,
    x: float,
    y: float,
    words: object,
    colour: Colour = "muted",
    *,
    width: float = 34,
    height: float = 24,
    dashed: bool = False,
) -> None:
    """A symbol or a few words in a rounded box, centred on (x, y). A hue tints it."""
    frame = (x - width / 2, y - height / 2, width, height)
    picture.rect(*frame, "paper", radius=4)
    hue = colour if colour in HUES else None
    picture.rect(*frame, hue, colour, tint=0.13, radius=4, dashed=dashed)
    picture.text(x, y, words, hue or ("muted" if dashed else "ink"), anchor="middle")


def symbol_box(
    picture: Picture, x: float, y: float, symbol: object, wrong: bool, colour: Colour = "muted"
) -> None:
    """A symbol with a cross if it is wrong, or a dashed box if it is ⊥."""
    box(picture, x, y, symbol, "wrong" if wrong else colour, width=30, dashed=str(symbol) == "⊥")
    if wrong:
        picture.text(x + 17, y, "✗", "wrong", 10.5)


def note(
    picture: Picture,
    x: float,
    y: float,
    words: str,
    colour: Colour = "muted",
    room: tuple[float, float] = (START, RIGHT),
) -> None:
    """Small words centred on x, or as near to it as the margins of `room` allow."""
    half = 0.3 * SMALL * len(words.replace("_{", "").replace("}", ""))
    picture.text(min(max(x, room[0] + half), room[1] - half), y, words, colour, SMALL, "middle")


def budget_bar(picture: Picture, y: float, erased: int, wrong: int | None, budget: int) -> None:
    """Reed–Solomon's budget n − k, against one cell per erasure and two per error, if known."""
    spent = erased + 2 * (wrong or 0)
    cells = max(budget, spent)
    cell = min(15, 270 / cells)
    runs: list[tuple[int, int, Colour | None]] = [
        (0, erased, "muted"),
        (erased, spent, "wrong"),
        (spent, cells, None),
    ]
    for low, high, fill in runs:
        step = 1 if cell > 7 else max(1, high - low)  # thin cells merge
        for at in range(low, high, step):
            width = max(1, cell * step - 4)
            picture.rect(START + cell * at + 2, y - 6, width, 12, fill, fill or "faint")
    limit = START + cell * budget
    picture.path([(limit, y - 11), (limit, y + 11)], "ink", width=2)
    left = budget - spent
    state = (
        "over budget" if left < 0 else "no room for another error" if left < 2 else "room to spare"
    )
    if wrong is None:
        words = f"{count(erased, 'erasure')} and over {count(left // 2, 'error')}: over budget"
    else:
        sum_ = f"{count(erased, 'erasure')} + 2 × {count(wrong, 'error')}"
        words = f"{sum_} = {spent} of {budget}: {state}"
    picture.text(START - 8, y, "budget", "muted", SMALL, "end")
    colour: Colour = "wrong" if wrong is None or left < 0 else "ink"
    picture.text(START + cell * cells + 14, y, words, colour, NORMAL if budget < 100 else SMALL)


class Valley:
    """Distances from a received word to a run of words, drawn so that lower is nearer."""

    def __init__(self, top: float, bottom: float, distances: Sequence[int]) -> None:
        self.bottom, self.label_y, self.least = bottom, bottom + 19, min(distances)
        self.scale = min(9.0, (bottom - top) / max(1, max(distances) - self.least))

    def y(self, distance: int) -> float:
        return self.bottom - self.scale * (distance - self.least)

    def curve(self, picture: Picture, xs: Sequence[float], distances: Sequence[int]) -> None:
        points = [(x, self.y(distance)) for x, distance in zip(xs, distances, strict=True)]
        picture.path(points, "plain", width=1.5)
        for point in points:
            picture.circle(*point, 2.2, "plain")

    def mark_sent(self, picture: Picture, x: float, distance: int) -> None:
        picture.circle(x, self.y(distance), 7.5, line="ink")
        picture.rect(x - 15, self.y(distance) - 24, 30, 13, "paper", tint=0.85)
        picture.text(x, self.y(distance) - 18, "sent", "ink", SMALL, "middle")

    def mark_best(
        self,
        picture: Picture,
        x: float,
        distance: int,
        words: str,
        colour: Colour,
        room: tuple[float, float] = (START, RIGHT),
    ) -> None:
        picture.circle(x, self.y(distance), 5, colour)
        picture.path([(x, self.y(distance) + 8), (x, self.bottom + 10)], colour, dashed=True)
        note(picture, x, self.label_y, words, colour, room)
