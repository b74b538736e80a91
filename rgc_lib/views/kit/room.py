"""The space that a picture is laid out for. A unit is a CSS pixel, so text keeps its size."""

from dataclasses import dataclass

NARROWEST, WIDEST = 280, 1100
HALL_HEIGHT = 330  # what a slide leaves for a lab's picture, before it enlarges all by a half


@dataclass(frozen=True)
class Room:
    width: int = 920
    live: bool = False  # clicks are answered
    touch: bool = False  # and are made by a finger
    hall: bool = False  # wide and low, and read from afar
    look: int | None = None  # the bit to which the reader moved a word's close-up

    @property
    def left(self) -> float:
        return 12 if self.width >= 760 else 4

    @property
    def right(self) -> float:
        return self.width - self.left

    @property
    def span(self) -> float:
        return self.right - self.left

    @property
    def least_target(self) -> float:
        """The narrowest thing that can be hit here."""
        if self.hall:
            return 5.4
        return 22 if self.touch else 8

    def hint(self, what: str) -> str:
        """An invitation to click, where a click does something.

        >>> Room(live=True, touch=True).hint("a bit"), Room().hint("a bit")
        ('tap a bit', '')
        """
        return f"{'tap' if self.touch else 'click'} {what}" if self.live else ""


PHONE = Room(350)
PAPER = Room(720)  # for stills and files: across a page of LaTeX, its text is about 8.5 pt
HALL = Room(600, hall=True)
