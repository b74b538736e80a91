"""Drive a lab as the browser would: through its widgets and its picture's targets."""

import random
import xml.etree.ElementTree as ET
from functools import lru_cache

import ipywidgets as widgets
import numpy as np

import rgc_lib as rgc
from rgc_lib import labs, steps
from rgc_lib.debugging.gallery import GALLERY
from rgc_lib.labs.kit.lab import Canvas

EXAMPLE_FLIPS = [1, 16, 19, 42, 57, 58, 63, 65]
SVG = "{http://www.w3.org/2000/svg}"
parsed = lru_cache(8)(ET.fromstring)  # one picture is read many times, and never changed


def _code(n, k, rows, *sizes):
    return rgc.RobustGrayCode(rgc.ReedSolomon(n, k, len(rows)), rgc.LinearCode(rows), *sizes)


WORKBENCH_CODES = {
    **{name: rgc.preset(name) for name in ("tiny", "classroom", "large")},
    "the smallest": _code(4, 1, np.eye(3), 1, 1, 1),
    "a wide window": _code(15, 2, np.eye(4), 2, 2, 6),
    "wide symbols": _code(40, 9, np.eye(12), 1, 1, 3),
    "long markers": _code(7, 2, np.tile(np.eye(3), 9), 400, 200, 1),
}


def half_right(code):
    """The code with each of several mistakes that a student might make, and still well formed."""
    mistakes = {
        "reflect": lambda code, i: [i >> b & 1 for b in range(code.base.dimension)],
        "codeword": lambda code, i: steps.codeword(code, i)[::-1],
        "intermediate_word": lambda code, i: np.zeros(code.length, dtype=int),
        "block_start": lambda code, i: 40 * i,
        "locate": lambda code, value: (0, value),
        "encode": lambda code, value: steps.encode(code, value)[::-1],
    }
    return {name: code.with_steps(**{name: step}) for name, step in mistakes.items()}


def make_lab(name):
    return labs.Decoder(1042, EXAMPLE_FLIPS) if name == "Decoder" else getattr(labs, name)()


def texts(svg):
    """Each line of text, with subscripts run in: w21."""
    lines = ("".join(text.itertext()) for text in parsed(svg).iter(f"{SVG}text"))
    return [line.replace("\u00a0", " ") for line in lines]


def placed_texts(svg):
    """(x, y, words) for each line of text, from left to right."""
    places = [(float(t.get("x")), float(t.get("y"))) for t in parsed(svg).iter(f"{SVG}text")]
    return sorted((*place, words) for place, words in zip(places, texts(svg), strict=True))


class Reader:
    def __init__(self, lab):
        self.lab = lab

    @property
    def controls(self):
        """Those that are on show."""

        def within(widget):
            nested = widget is not self.lab.widget and "rgc-lab" in widget._dom_classes
            if widget.layout.display == "none" or nested:
                return []
            if not isinstance(widget, widgets.Box):
                return [widget]
            return [control for child in widget.children for control in within(child)]

        return within(self.lab.widget)

    @property
    def text(self):
        """All that the picture says, on one line."""
        assert self.lab.failure.value == ""
        return " ".join(texts(self.lab.canvas.svg))

    @property
    def headline(self):
        return " ".join(words for _, y, words in placed_texts(self.lab.canvas.svg) if y < 30)

    @property
    def notices(self):
        """All that is said beside the controls."""
        return " ".join(each.value for each in self.all(widgets.HTML) if each.value)

    def beside(self, label, above=0):
        """The texts to the right of a label, at its height or `above` it."""
        placed = placed_texts(self.lab.canvas.svg)
        left, level, _ = next(each for each in placed if each[2] == label)
        return [words for x, y, words in placed if x > left and abs(y + above - level) < 3]

    @property
    def targets(self):
        shapes = [s for c in self.all(Canvas) for s in parsed(c.svg).iter(f"{SVG}rect")]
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

    def wander(self, moves, seed=0):
        """Use the controls at random, with a liking for their extremes. Yields after each move."""
        rng = random.Random(seed)
        menus = widgets.SelectionSlider | widgets.ToggleButtons | widgets.Dropdown
        kinds = widgets.Button | widgets.IntSlider | widgets.Text | menus
        for _ in range(moves):
            usable = [control for control in self.all(kinds) if not control.disabled]
            control = rng.choice(usable + ([None, None] if self.targets else []))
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


def tour(code, soft=False):
    """A workbench on `code` in all kinds of state. Yields its Reader after each move."""
    reader = Reader(labs.Workbench(rgc.Scenario(code, code.size // 3), panel="Gallery"))
    for title in GALLERY:
        reader.press(title)
        yield reader
    reader.choose("Errata")
    for name in ("algorithm-4", "line-15", "lines-16-17"):
        reader.press(f"Break {name}")
        yield reader
    reader.press("Reset")
    reader.choose("Map")
    yield reader
    reader.choose("Noise")
    reader.press("More")
    reader.choose("paper and soft" if soft else "paper")
    stranger = Reader(labs.Workbench())
    for p in (0.02, 0.1, 0.5, 1):
        for jump in ("start", "middle", "end"):
            reader.slide("noise p", p)
            reader.press(f"The block's {jump}")
            yield reader
            case = reader.lab.scenario
            stranger.lab.reopen(rgc.Scenario(code, received=case.received, method=case.method), 0)
            yield stranger
    reader.choose("Yours")
    for name in ("your estimate", "your block", "your header", "your crossover"):
        reader.slide(name, "10^40")
        yield reader


def reader_of(name):
    return Reader(make_lab(name))
