"""A picture's title, named rows and legend. Each adds itself at the picture's foot."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from rgc_lib.views.kit.lettering import LARGE, LINE, name_and_note, text_width, wrapped
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box
from rgc_lib.views.kit.room import Room
from rgc_lib.views.kit.svg import Picture

NAMES, HALL_NAMES = 180, 128  # the width of the column of rows' names
TITLE_LINE = 32
LEAST_TITLE, LEAST_BADGE = 250, 108  # kept for them, so that a new value seldom moves a line
ONE_LINE = 420  # the least span that holds any name beside its note

Mark = Callable[[Picture, float, float], object]  # draws a small sign round (x, y)
Item = tuple[float, Callable[[float, float], object]]  # a width, and what draws it from (x, y)


def title(
    picture: Picture,
    words: str,
    verdict: str | None = None,
    good: bool = True,
    *,
    aside: str = "",
    cases: Sequence[str] = (),
    chosen: str | None = None,
    as_wide_as: str = "",
    longest_verdict: str = "",
) -> None:
    """The headline, and then what follows it: on its right if there is room, or else under it.

    A badge gives the verdict, and "" keeps its place. A click on a case asks for a word of it.
    Room is kept for a headline `as_wide_as` the longest, and for the `longest_verdict`, so that
    the lines do not move.
    """
    room, items = picture.room, list[Item]()
    if verdict is not None:
        badge = f"{'✓' if good else '✗'} {verdict}" if verdict else ""
        width = max(LEAST_BADGE, text_width(badge) + 12, text_width(f"✗ {longest_verdict}") + 12)
        items.append((width, partial(_badge, picture, badge, "right" if good else "wrong", width)))
    if aside:
        items.append((text_width(aside), lambda x, y: picture.text(x, y, aside, "muted")))
    if cases:
        each = max(text_width(case) for case in cases) + (8 if room.width < 700 else 24)
        items.append((each * len(cases), partial(_cases, picture, cases, chosen, each)))
    following = sum(width + 8 for width, _ in items)
    widest = max(words, as_wide_as, key=lambda each: text_width(each, LARGE, bold=True))
    if max(text_width(widest, LARGE, bold=True), LEAST_TITLE) + following <= room.span:
        picture.text(room.left, picture.height + TITLE_LINE / 2, words, size=LARGE, bold=True)
        flow(picture, items, TITLE_LINE, room.right - following + 8, gap=8)
    else:
        picture.height += 4
        lines = len(wrapped(widest, room.span, LARGE, bold=True))
        picture.paragraph(words, lines=lines, size=LARGE, bold=True)
        if items:
            flow(picture, items, TITLE_LINE, gap=4)


def flow(
    picture: Picture, items: Sequence[Item], line: float, left: float | None = None, gap: float = 16
) -> None:
    """Things side by side, going on to a further line when one is full."""
    x = left = picture.room.left if left is None else left
    for width, draw in items:
        if x > left and x + width > picture.room.right + 0.5:
            x, picture.height = left, picture.height + line
        draw(x, picture.height + line / 2)
        x += width + gap
    picture.height += line


def legend(
    picture: Picture, entries: Sequence[tuple[Mark | None, str]], left: float | None = None
) -> None:
    """What each mark means. A mark has 16 units."""

    def draw(mark: Mark | None, words: str, x: float, y: float) -> None:
        if mark:
            mark(picture, x + 8, y)
        picture.text(x + (21 if mark else 0), y, words, "muted")

    items = [(text_width(w) + (21 if mark else 0), partial(draw, mark, w)) for mark, w in entries]
    flow(picture, items, LINE + 2, left)


def content_start(room: Room, needs: float = 400, names: float | None = None) -> float:
    """Where rows begin: right of a column of names, if that leaves the width that they need."""
    if names is None:
        names = HALL_NAMES if room.hall else NAMES
    return room.left + names if room.span - names >= needs else room.left


def start_after(room: Room, names: Iterable[str]) -> float:
    """The same, with a column just wide enough for a reader's own names."""
    widest = max((text_width(name, bold=True) for name in names), default=0)
    return content_start(room, names=max(widest + 14, 84))


class Rows:
    """Rows whose content runs from `start` to `end`. A name goes beside its row, or else above it.

    The hall has no use for small print, so there a note is shown only if it is vital.
    """

    def __init__(self, picture: Picture, start: float | None = None) -> None:
        self.picture, self.room = picture, picture.room
        self.start = content_start(self.room) if start is None else start
        self.end, self.width = self.room.right, self.room.right - self.start
        self.beside = self.start > self.room.left
        # Over a row whose name is not known yet: enough for any name and its note.
        self._lines_kept = 0 if self.beside else 1 if self.room.span >= ONE_LINE else 2

    def add(
        self,
        name: str = "",
        note: str = "",
        height: float = 34,
        *,
        colour: Colour = "ink",
        above: float = 0,
        below: float = 0,
        vital: bool = False,
    ) -> float:
        """Returns the y of the row's middle. `above` and `below` are further room for it."""
        note, lines = self._shown(note, vital), 0
        if name and self.beside:
            text = LINE * len(self._lines(name, note)) - 2
            height = max(height, text - 2 * min(above, below))
        elif name:
            lines = 1 if self._share_a_line(name, note) else len(self._lines(name, note))
        top, y = self.picture.height, self.reserve(height, above, below, lines)
        self.name(top, y, name, note, colour, one_line=lines == 1, vital=vital)
        return y

    def reserve(
        self, height: float, above: float = 0, below: float = 0, lines: int | None = None
    ) -> float:
        """A row that gets its `name` later. Unless told, it keeps room for a name and a note."""
        if lines is None:
            lines = self._lines_kept
        y = self.picture.height + (LINE * lines + 4 if lines else 0) + above + height / 2
        self.picture.height = y + height / 2 + below
        return y

    def name(
        self,
        top: float,
        y: float,
        name: str,
        note: str = "",
        colour: Colour = "ink",
        *,
        one_line: bool | None = None,
        vital: bool = False,
    ) -> None:
        """Name the row that begins at `top`, and has its middle at y.

        Give `one_line` if `reserve` was told its `lines`.
        """
        note = self._shown(note, vital)
        picture, left, lines = self.picture, self.room.left, self._lines(name, note)
        first = y - (LINE - 2) * (len(lines) - 1) / 2 if self.beside else top + 4 + LINE / 2
        if one_line is None:
            one_line = self._lines_kept == 1
        if note and one_line and not self.beside:
            picture.text(left, first, name, colour, bold=True)
            picture.text(left + text_width(name, bold=True) + 10, first, note, "muted")
            return
        for at, (words, bold) in enumerate(lines):
            picture.text(
                left, first + (LINE - 2) * at, words, colour if bold else "muted", bold=bold
            )

    def _shown(self, note: str, vital: bool) -> str:
        return note if vital or not self.room.hall else ""

    def _share_a_line(self, name: str, note: str) -> bool:
        return text_width(name, bold=True) + 10 + text_width(note) <= self.room.span

    def _lines(self, name: str, note: str) -> list[tuple[str, bool]]:
        width = self.start - self.room.left - 4 if self.beside else self.room.span
        return name_and_note(name, note, width)


def _badge(picture: Picture, words: str, colour: Colour, width: float, x: float, y: float) -> None:
    if words:
        box(picture, x + width / 2, y, words, colour, width=width, height=26)


def _cases(
    picture: Picture, cases: Sequence[str], chosen: str | None, each: float, left: float, y: float
) -> None:
    for at, case in enumerate(cases):
        frame = left + each * at, y - 13, each - 3, 26
        picture.rect(*frame, "ink" if case == chosen else None, "muted", radius=4)
        ink: Colour = "paper" if case == chosen else "muted"
        picture.text(frame[0] + frame[2] / 2, y, case, ink, anchor="middle")
        picture.target(f"case:{at}", f"go to the {case} case", *frame)
