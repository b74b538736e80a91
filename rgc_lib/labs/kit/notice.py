"""A sentence beside a lab's controls."""

from html import escape

import ipywidgets as widgets


class Notice:
    """It holds plain text. A complaint is in the colour of damage, and news is not."""

    def __init__(self, **layout: str) -> None:
        self.widget = widgets.HTML(layout=layout).add_class("rgc-complaint")

    def say(self, sentence: str = "") -> None:
        self.widget.add_class("rgc-news").value = escape(sentence)

    def complain(self, sentence: str) -> None:
        self.widget.remove_class("rgc-news").value = escape(sentence)
