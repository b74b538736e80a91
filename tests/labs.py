"""Drive a lab as the browser would: through its widgets and its picture's targets."""

import random
import xml.etree.ElementTree as ET

import ipywidgets as widgets

from rgc_lib import labs

EXAMPLE_FLIPS = [1, 16, 19, 42, 57, 58, 63, 65]
SVG = "{http://www.w3.org/2000/svg}"


def make_lab(name):
    return labs.Decoder(1042, EXAMPLE_FLIPS) if name == "Decoder" else getattr(labs, name)()


def texts(svg):
    """Each line of text, with subscripts run in: w21."""
    lines = ("".join(text.itertext()) for text in ET.fromstring(svg).iter(f"{SVG}text"))
    return [line.replace("\u00a0", " ") for line in lines]


class Reader:
    def __init__(self, lab):
        self.lab = lab
        rows = [row for row in lab.widget.children if isinstance(row, widgets.HBox)]
        self.controls = [control for row in rows for control in row.children]

    @property
    def text(self):
        """All that the picture says, on one line."""
        assert self.lab.failure.value == ""
        return " ".join(texts(self.lab.canvas.svg))

    @property
    def targets(self):
        shapes = ET.fromstring(self.lab.canvas.svg).iter(f"{SVG}rect")
        return {each.get("data-key"): each.get("aria-label") for each in shapes if each.get("role")}

    @property
    def flips(self):
        return {int(key[4:]) for key, label in self.targets.items() if label.endswith("flipped")}

    def all(self, kind):
        return [control for control in self.controls if isinstance(control, kind)]

    def named(self, name):
        def names(control):
            return getattr(control, "description", None), control.tooltip

        return next(control for control in self.controls if name in names(control))

    def press(self, name):
        self.named(name).click()
        return self.text

    def slide(self, name, value):
        self.named(name).value = value
        return self.text

    def type(self, name, text):
        return self.slide(f"Type {name} and press Enter", str(text))

    def choose(self, option):
        next(c for c in self.all(widgets.ToggleButtons) if option in c.options).value = option
        return self.text

    def click(self, kind, *numbers):
        for number in numbers:
            assert f"{kind}:{number}" in self.targets
            self.lab.canvas._handle_custom_msg({"key": f"{kind}:{number}"}, [])
        return self.text

    def wander(self, moves):
        """Use the controls at random, with a liking for their extremes. Yields after each move."""
        rng = random.Random(0)
        menus = widgets.SelectionSlider | widgets.ToggleButtons | widgets.Dropdown
        usable = self.all(widgets.Button | widgets.IntSlider | widgets.Text | menus)
        for _ in range(moves):
            control = rng.choice(usable + [None] * 2 * bool(self.targets))
            if control is None:
                self.click(*rng.choice(list(self.targets)).split(":"))
            elif isinstance(control, widgets.Button):
                control.click()
            elif isinstance(control, widgets.Text):
                control.value = rng.choice(["0", "3071", "", "x", "1", str(rng.randrange(3072))])
            elif isinstance(control, widgets.IntSlider):
                low, high = control.min, control.max
                control.value = rng.choice([low, high, rng.randint(low, high)])
            else:
                last = len(control.options) - 1
                control.index = rng.choice([last, rng.randint(0, last), rng.randint(0, last)])
            yield self.text
