"""What the workbench's controls share: the state with its history, typed entries and notices."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

import ipywidgets as widgets

from rgc_lib import checks
from rgc_lib.debugging import errata
from rgc_lib.debugging.ownership import carried_over
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.errors import StepError
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Action, Lab
from rgc_lib.labs.kit.notice import Notice
from rgc_lib.labs.workbench.findings_table import Findings
from rgc_lib.labs.workbench.state import State
from rgc_lib.progress import Result, Work
from rgc_lib.reading import read_integer

MOST_UNDOS = 200
QUICK_BITS, QUICK_CHUNKS = 10_000, 255  # a code within both opens in a few seconds


class Rejection(Exception):
    """What the reader asked for cannot be done. The message is the sentence that says why."""

    def __init__(self, sentence: str, *fields: widgets.Widget) -> None:
        super().__init__(sentence)
        self.fields = fields  # those at fault, alone or together


class Complaint(NamedTuple):
    sentence: str
    entries: dict[widgets.Widget, str]  # what its fields held,
    code: RobustGrayCode  # and the lab's code at the time


class Bench(Lab):
    """A lab whose actions replace its State, and may be rejected with a sentence.

    A rejected entry stays in its field, with its complaint, until it is edited or read again.
    """

    def __init__(self, opening: State) -> None:
        super().__init__()
        self.opening = self.state = opening
        self.history: list[State] = []
        self.has_loaded = False  # a case of the reader's, from a file, a link or a paste
        self.warned_of: Scenario | None = None  # a pasted link's case, too slow to open unasked
        self.rejected: dict[widgets.Widget, Complaint] = {}
        self.notice = Notice()  # about the last action
        self.complaints = Notice()  # about the fields of the open panel
        self.beside: dict[widgets.Widget, Notice] = {}  # fields with their own
        self._open_fields: list[widgets.Widget] = []
        self._gesture: object = None
        self._search: tuple[Callable[[], Work[Any]], Callable[[Any], object]] | None = None

    def change(self, state: State, gesture: object = None) -> None:
        """Changes in a row by one `gesture`, such as a drag, are undone together."""
        if state == self.state:
            return
        with blaming():  # a subclass may have its own version of a step that an erratum replaces
            errata.as_printed(state.code, state.as_printed)
        scenario = state.scenario  # a reader's encoder may fail, and the last good word then stays
        if self.state.yours != Findings() and not _same_word(scenario, self.state.scenario):
            state = replace(state, yours=Findings())  # they were about the old word
        if gesture is None or gesture is not self._gesture:
            # Copies, which lack the cached run: for a long code that takes megabytes.
            self.history = [*self.history[1 - MOST_UNDOS :], replace(self.state)]
        self.state, self._gesture = state, gesture

    def with_own_steps(self, code: RobustGrayCode) -> RobustGrayCode:
        """Another code, which runs the reader's functions if the present one does."""
        with blaming():
            return carried_over(self.state.code, code)

    def load(self, scenario: Scenario) -> None:
        self.change(State.of(scenario.with_code(self.with_own_steps(scenario.code))))
        self.has_loaded = True

    def undo(self) -> None:
        if self.history:
            self.state = self.history.pop()
        self.end_gesture()

    def end_gesture(self) -> None:
        self._gesture = None

    def act(self, action: Action) -> None:
        def afresh() -> None:
            self._search = None
            self.notice.say()
            self._do_or_explain(action)

        super().act(afresh)

    def search(self, start: Callable[[], Work[Result]], then: Callable[[Result], object]) -> None:
        """End an action with long work, and `then` act on its result. The next action stops it."""
        self._search = start, then

    def go_on_searching(self) -> None:
        """Call it first in `draw`."""
        if self._search:
            start, then = self._search
            if (job := self.work.need(start)).done:
                self._search = None
                self._do_or_explain(lambda: then(job.value))

    def _do_or_explain(self, action: Action) -> None:
        try:
            action()
        except StepError as fault:
            self.notice.complain(f"Nothing was changed. {fault}")
        except Rejection as rejection:
            if rejection.fields:
                self._reject(rejection.fields, f"{rejection}.")
            else:
                self.notice.complain(f"{rejection}.")

    def say(self, sentence: str) -> None:
        self.notice.say(sentence)

    def own_notice(self, field: widgets.Widget) -> widgets.HTML:
        self.beside[field] = Notice()
        return self.beside[field].widget

    def entry(
        self, name: str, width: int | None, typed: Callable[[widgets.Text], object]
    ) -> widgets.Text:
        """A field that acts when Enter is pressed."""
        field = text_field(name, width)

        def retry(_field: widgets.Text, message: dict[str, str], _buffers: object) -> None:
            """Enter on unchanged text is no change of value, but another code may now take it."""
            complaint = self.rejected.get(field)
            if message.get("event") == "submit" and complaint and complaint.code != self.state.code:
                self.act(lambda: typed(field))

        field.on_msg(retry)
        return self.watch(field, lambda: typed(field))

    def fill(self, field: widgets.Text, text: str) -> None:
        """Show the state in a field, unless it holds a bad entry for the reader to mend."""
        if field not in self.rejected:
            field.value = text

    @contextmanager
    def reading(self, field: widgets.Widget) -> Iterator[str]:
        """A field's text. What the library says against it becomes the field's complaint."""
        self.withdraw(field)
        with blaming(field, opening=f"{field.description}: "):
            yield field.value

    def number_in(self, field: widgets.Text, low: int, high: int | None = None) -> int:
        with self.reading(field) as text:
            number = read_integer(text)
        with blaming(field):
            return checks.integer(field.description, number, low, high)

    def withdraw(self, *fields: widgets.Widget) -> None:
        """Drop the complaints about these fields."""
        complaints = [self.rejected[field] for field in fields if field in self.rejected]
        for field in {field for complaint in complaints for field in complaint.entries}:
            del self.rejected[field]
            field.remove_class("rgc-rejected").unobserve(self._edited, "value")

    def show_complaints(self, panel: widgets.Box) -> None:
        self._open_fields = list(_within(panel))
        self._complain()

    def _reject(self, fields: tuple[widgets.Widget, ...], sentence: str) -> None:
        self.withdraw(*fields)
        complaint = Complaint(sentence, {field: field.value for field in fields}, self.state.code)
        for field in fields:
            self.rejected[field] = complaint
            field.add_class("rgc-rejected").observe(self._edited, "value")

    def _edited(self, change: dict[str, widgets.Widget]) -> None:
        field = change["owner"]
        if field in self.rejected and self.rejected[field].entries[field] != field.value:
            self.withdraw(field)
            self._complain()

    def _complain(self) -> None:
        def about(field: widgets.Widget) -> str:
            if (complaint := self.rejected.get(field)) is None:
                return ""
            if complaint.code != self.state.code:
                return f"{complaint.sentence} That was with another code: try it again."
            return complaint.sentence

        sentences = dict.fromkeys(filter(None, map(about, self._open_fields)))
        self.complaints.complain(" ".join(sentences))
        for field, notice in self.beside.items():
            notice.complain(about(field))


class Panel:
    """One tab of controls. A subclass sets `rows`, and may `refresh` them from the state."""

    rows: list[list[widgets.Widget]]
    more: Sequence[list[widgets.Widget]] = ()  # further rows, which the button More shows

    def __init__(self, bench: Bench) -> None:
        self.bench = bench

    def refresh(self, state: State) -> None:
        return None


def slowness(scenario: Scenario) -> str:
    """A warning to give before a long code's case is decoded, or nothing."""
    code = scenario.code
    if code.length <= QUICK_BITS and code.outer.length <= QUICK_CHUNKS:
        return ""
    return (
        f"Its code has {code.outer.length:,} chunks and {code.length:,} bits, so decoding may "
        "take minutes, and the lab cannot answer meanwhile."
    )


def text_field(name: str, width: int | None, text: str = "") -> widgets.Text:
    """`width` includes the name. With None, it takes what its row has left."""
    field = widgets.Text(text, description=name, continuous_update=False)
    if width is None:
        return field.add_class("rgc-grows")
    field.layout.width = f"{width}px"
    return field


def text_area(name: str, placeholder: str = "") -> widgets.Textarea:
    return widgets.Textarea(
        description=name,
        placeholder=placeholder,
        continuous_update=False,
        layout={"height": "46px", "flex": "1 1 270px"},
    ).add_class("rgc-grows")


@contextmanager
def blaming(*fields: widgets.Widget, opening: str = "") -> Iterator[None]:
    """Turn the library's complaint about an argument into a sentence about some fields."""
    try:
        yield
    except ValueError as error:
        raise Rejection(f"{opening}{error}", *fields) from None


def _within(widget: widgets.Widget) -> Iterator[widgets.Widget]:
    yield widget
    for child in getattr(widget, "children", ()):
        yield from _within(child)


def _same_word(one: Scenario, other: Scenario) -> bool:
    return one.received.tobytes() == other.received.tobytes()
