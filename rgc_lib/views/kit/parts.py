"""Drawing parts that several pictures share."""

from collections.abc import Sequence

from rgc_lib.views.kit.lettering import LINE, NORMAL, text_width
from rgc_lib.views.kit.palette import HUES, Colour
from rgc_lib.views.kit.strip import Strip
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief

Margins = tuple[float, float]


def both_sides(picture: Picture, y: float, strip: Strip, cut: int, block: int) -> None:
    """Name the words to the left and the right of a crossover, where there is room."""
    x = strip.cut(cut)
    new, old = f"← already w_{{{brief(block + 1, 4)}}}", f"still w_{{{brief(block, 4)}}} →"
    if x - 8 - text_width(new) >= strip.left:
        picture.text(x - 8, y, new, "new", anchor="end")
    if x + 8 + text_width(old) <= picture.room.right:
        picture.text(x + 8, y, old, "old")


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
    size: float = NORMAL,
) -> None:
    """A symbol or a few words in a rounded box, centred on (x, y). A hue tints it."""
    frame = (x - width / 2, y - height / 2, width, height)
    hue = colour if colour in HUES else None
    picture.rect(*frame, "paper", colour, radius=4, dashed=dashed)
    if hue:
        picture.rect(*frame, hue, tint=0.13, radius=4)
    picture.text(x, y, words, hue or ("muted" if dashed else "ink"), size, "middle")


def symbol_box(
    picture: Picture,
    x: float,
    y: float,
    symbol: object,
    wrong: bool,
    colour: Colour = "muted",
    *,
    width: float = 30,
    height: float = 24,
    size: float = NORMAL,
) -> None:
    """A symbol, in a dashed box if it is ⊥. A wrong one has a cross on its corner."""
    shape = {"width": width, "height": height, "size": size}
    box(picture, x, y, symbol, "wrong" if wrong else colour, dashed=str(symbol) == "⊥", **shape)
    if wrong:
        cross(picture, x + width / 2 - 1, y - height / 2 + 1)


def cross(picture: Picture, x: float, y: float) -> None:
    picture.circle(x, y, 5.5, "paper")
    for slope in (-3.5, 3.5):
        picture.path([(x - 3.5, y - slope), (x + 3.5, y + slope)], "wrong", width=2)


def note(
    picture: Picture,
    x: float,
    y: float,
    words: str,
    colour: Colour = "muted",
    margins: Margins | None = None,
) -> None:
    """Words centred on x, or as near to it as the margins allow, which are the picture's own."""
    (low, high), half = margins or (picture.room.left, picture.room.right), text_width(words) / 2
    picture.text(min(max(x, low + half), high - half), y, words, colour, anchor="middle")


class Valley:
    """Distances from a received word to a run of words, drawn so that lower is nearer."""

    def __init__(self, top: float, bottom: float, distances: Sequence[int]) -> None:
        self.bottom, self.label_y, self.least = bottom, bottom + 19, min(distances)
        self.scale = min(9.0, (bottom - top) / max(1, max(distances) - self.least))

    def y(self, distance: int) -> float:
        return self.bottom - self.scale * (distance - self.least)

    def curve(self, picture: Picture, xs: Sequence[float], distances: Sequence[int]) -> None:
        points = [(x, self.y(distance)) for x, distance in zip(xs, distances, strict=True)]
        if not points:
            return
        picture.path(points, "plain", width=1.5)
        for point in points if len(points) * 3 < abs(xs[-1] - xs[0]) + 9 else []:
            picture.circle(*point, 2.2, "plain")

    def mark_sent(self, picture: Picture, x: float, distance: int) -> None:
        picture.circle(x, self.y(distance), 7.5, line="ink")
        x = min(max(x, picture.room.left + 16), picture.room.right - 16)
        picture.rect(x - 16, self.y(distance) - 24, 32, 14, "paper", tint=0.85)
        picture.text(x, self.y(distance) - 18, "sent", anchor="middle")

    def mark_best(
        self,
        picture: Picture,
        x: float,
        distance: int,
        words: str,
        colour: Colour,
        margins: Margins | None = None,
        line: int = 0,
    ) -> None:
        """The words go on that line under the valley."""
        picture.circle(x, self.y(distance), 5, colour)
        picture.path([(x, self.y(distance) + 8), (x, self.bottom + 10)], colour, dashed=True)
        note(picture, x, self.label_y + LINE * line, words, colour, margins)
