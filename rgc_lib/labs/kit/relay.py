"""A way to the browser that still works when the page was busy as a lab opened."""

import anywidget
import ipywidgets as widgets
import traitlets


class Relayed(anywidget.AnyWidget):
    """Sends to the browser through a plain widget, which its script fetches by `relay_id`.

    If a script takes over two seconds to load, as it can during Run All on a slow computer,
    anywidget drops every later message to it. The script still runs, and can still answer.
    """

    relay_id = traitlets.Unicode().tag(sync=True)

    def __init__(self, relay: widgets.Widget) -> None:
        super().__init__(relay_id=relay.model_id)
        self.relay = relay
