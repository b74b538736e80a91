"""When a lab's widgets are closed. ipywidgets keeps every widget, on both sides, until then.

A lab belongs to each cell that made it or showed it. It is closed once all of those have been run
again without it, and no page shows it. Whether a variable holds it cannot be told, since IPython's
`Out` holds every lab. So a closed lab still answers a program, and opens when it is shown again.
"""

from collections.abc import Iterator
from threading import RLock
from typing import Protocol

import ipywidgets as widgets

from rgc_lib import kernel


class Shown(Protocol):
    @property
    def on_a_page(self) -> bool: ...


_owners: dict[Shown, dict[str, str]] = {}  # for each lab, its cells, each with that run's id
_lock = RLock()  # JupyterLab may deliver a widget's messages while a cell runs


def hold(lab: Shown, root: widgets.Widget) -> None:
    """Keep the lab open until the cell that is running is run again."""
    with _lock:
        if root.comm is None:
            for widget in _widgets_of(lab, set()):
                _open(widget)
        cell, run = _running()
        if cell:
            _owners.setdefault(lab, {})[cell] = run
            events = kernel.shell().events
            if _after_a_cell not in events.callbacks["post_run_cell"]:
                events.register("post_run_cell", _after_a_cell)


def close_unwanted() -> None:
    with _lock:
        unwanted = [lab for lab, cells in _owners.items() if not cells and not lab.on_a_page]
        for lab in unwanted:
            del _owners[lab]
        if unwanted:
            # One lab may hold another, as the designer holds its workbench.
            kept = set(_widgets_of(list(_owners), set()))
            for widget in set(_widgets_of(unwanted, set())) - kept:
                widget.close()


def _after_a_cell(_result: object) -> None:
    cell, run = _running()
    with _lock:
        for cells in _owners.values():
            if cells.get(cell, run) != run:
                del cells[cell]
    close_unwanted()


def _running() -> tuple[str, str]:
    """The ids of the cell and of this run of it. Outside a cell, the first is empty."""
    request = kernel.request()
    return request.get("metadata", {}).get("cellId", ""), request.get("header", {}).get("msg_id")


def _widgets_of(thing: object, seen: set[int]) -> Iterator[widgets.Widget]:
    """Those on show, with their layouts and styles, and those that the lab's parts keep aside."""
    if id(thing) in seen:
        return
    parts: list[object] = []
    if isinstance(thing, widgets.Widget):
        yield thing
        parts += _children(thing)
    if isinstance(thing, list | tuple | dict):
        parts += thing.values() if isinstance(thing, dict) else thing
    elif any(kind.__module__.startswith("rgc_lib.labs.") for kind in type(thing).__mro__):
        parts += getattr(thing, "__dict__", {}).values()
    seen.add(id(thing))
    for part in parts:
        yield from _widgets_of(part, seen)


def _children(widget: widgets.Widget) -> list[widgets.Widget]:
    values = [getattr(widget, name) for name in widget.keys]
    parts = [part for each in values for part in (each if isinstance(each, tuple) else [each])]
    return [part for part in parts if isinstance(part, widgets.Widget)]


def _open(widget: widgets.Widget) -> None:
    if widget.comm is None:
        for child in _children(widget):
            _open(child)
        vars(widget).pop("_repr_mimebundle_", None)  # `close` hid the method with None
        widget.open()
