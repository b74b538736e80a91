"""What the workbench's controls share: the state with its history, typed entries and notices."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

import ipywidgets as widgets

from rgc_lib import checks
from rgc_lib.labs.lab import Action, Lab
from rgc_lib.labs.notice import Notice
from rgc_lib.labs.workbench.state import State
from rgc_lib.reading import read_integer
from rgc_lib.views.ledger import Findings

MOST_UNDOS = 200


class Rejection(Exception):
    """What the reader asked for cannot be done. The message is the sentence that says why."""

    def __init__(self, sentence: str, field: widgets.Widget | None = None) -> None:
        super().__init__(sentence)
        self.field = field


class Bench(Lab):
    """A lab whose actions replace its State, and may be rejected with a sentence."""

    def __init__(self, opening: State) -> None:
        super().__init__()
        self.opening = self.state = opening
        self.history: list[State] = []
        self.rejected: widgets.Widget | None = None  # the field that holds a bad entry
        self.notice = Notice(min_height="28px")  # under the panel
        self.beside: dict[widgets.Widget | None, Notice] = {}  # fields with their own
        self._gesture: object = None

    def change(self, state: State, gesture: object = None) -> None:
        """Changes in a row by one `gesture`, such as a drag, are undone together."""
        if state == self.state:
            return
        if self.state.yours != Findings() and not _same_word(state, self.state):
            state = replace(state, yours=Findings())  # they were about the old word
        if gesture is None or gesture is not self._gesture:
            # Copies, which lack the cached run: for a long code that takes megabytes.
            self.history = [*self.history[1 - MOST_UNDOS :], replace(self.state)]
        self.state, self._gesture = state, gesture

    def undo(self) -> None:
        self.state, self._gesture = self.history.pop() if self.history else self.state, None

    def act(self, action: Action) -> None:
        def act_or_explain() -> None:
            for notice in (self.notice, *self.beside.values()):
                notice.say()
            self._reject(None)
            try:
                action()
            except Rejection as rejection:
                self._reject(rejection.field)
                notice = self.beside.get(rejection.field, self.notice)
                notice.complain(f"{rejection}.")

        super().act(act_or_explain)

    def say(self, sentence: str) -> None:
        self.notice.say(sentence)

    def own_notice(self, field: widgets.Widget) -> widgets.HTML:
        self.beside[field] = Notice(min_height="28px", flex="1 1 0", min_width="0")
        return self.beside[field].widget

    def entry(self, name: str, width: int, typed: Callable[[widgets.Text], object]) -> widgets.Text:
        """A field that acts when Enter is pressed."""
        field = text_field(name, width)
        return self.watch(field, lambda: typed(field))

    def fill(self, field: widgets.Text, text: str) -> None:
        """Show the state in a field, unless it holds a bad entry for the reader to mend."""
        if field is not self.rejected:
            field.value = text

    def _reject(self, field: widgets.Widget | None) -> None:
        if self.rejected is not None:
            self.rejected.remove_class("rgc-rejected")
        self.rejected = field and field.add_class("rgc-rejected")


class Panel:
    """One tab of controls. A subclass sets `rows`, and may `refresh` them from the state."""

    rows: list[list[widgets.Widget]]

    def __init__(self, bench: Bench) -> None:
        self.bench = bench

    def refresh(self, state: State) -> None:
        return None


def text_field(name: str, width: int, text: str = "") -> widgets.Text:
    """`width` includes the name."""
    layout = {"width": f"{width}px", "max_width": "98%"}
    style = {"description_width": "initial"}
    return widgets.Text(text, description=name, continuous_update=False, layout=layout, style=style)


def text_area(name: str, placeholder: str = "") -> widgets.Textarea:
    return widgets.Textarea(
        description=name, placeholder=placeholder, continuous_update=False,
        layout={"width": "98%", "height": "60px"},
    )  # fmt: skip


@contextmanager
def blaming(field: widgets.Widget | None) -> Iterator[None]:
    """Turn the library's complaint about an argument into a sentence about a field."""
    try:
        yield
    except ValueError as error:
        words, name = str(error), getattr(field, "description", "")
        if words.startswith("text ") and name:
            words = f"{name}: the {words}"
        raise Rejection(words, field) from None


def number_in(field: widgets.Text, low: int, high: int | None = None) -> int:
    with blaming(field):
        return checks.integer(field.description, read_integer(field.value), low, high)


def _same_word(one: State, other: State) -> bool:
    return one.scenario.received.tobytes() == other.scenario.received.tobytes()
