"""The course's colours. Each has one meaning, and a shape or a word always says it too.

The four hues are from Okabe and Ito's palette for colour-blind readers.
"""

from typing import Literal

Colour = Literal["new", "old", "wrong", "right", "ink", "plain", "muted", "faint", "paper"]

HUES: dict[Colour, tuple[str, str]] = {  # for shapes, and darker for text on white
    "new": ("#0072b2", "#00639b"),  # the next word, and what a step changes
    "old": ("#e69f00", "#8a5f00"),  # the word being left
    "wrong": ("#d55e00", "#b04a00"),  # noise, and the harm it does
    "right": ("#009e73", "#007353"),  # what a decoder recovered
}

GREYS: dict[Colour, tuple[str, int]] = {  # on white, and as a share of the theme's text colour
    "ink": ("#1c2230", 100),
    "plain": ("#4a5568", 76),  # bits with nothing special about them
    "muted": ("#626b7d", 68),  # labels and erasures
    "faint": ("#c3c8d2", 26),
    "paper": ("#ffffff", 0),
}

_INK, _PAPER = "var(--jp-content-font-color0, #1c2230)", "var(--jp-layout-color0, #ffffff)"


def as_attributes(classes: list[str]) -> str:
    """What the classes fill-, line- and text- mean on white, as SVG attributes."""
    colours: dict[str, tuple[str, str]] = {name: (grey, grey) for name, (grey, _) in GREYS.items()}
    colours.update(HUES.items())
    pairs = (each.split("-") for each in classes)
    return " ".join(
        f'{"stroke" if kind == "line" else "fill"}="{colours[name][kind == "text"]}"'
        for kind, name in pairs
    )


def _mix(colour: str, percent: int, other: str) -> str:
    return f"color-mix(in srgb,{colour} {percent}%,{other})"


def _rules(name: str, shape: str, text: str) -> str:
    return (
        f".rgc .fill-{name}{{fill:{shape}}}.rgc .line-{name}{{stroke:{shape}}}"
        f".rgc .text-{name}{{fill:{text}}}"
    )


# The same classes, after JupyterLab's theme.
STYLESHEET = "".join(
    [_rules(name, _mix(hue, 92, _INK), _mix(hue, 66, _INK)) for name, (hue, _) in HUES.items()]
    + [_rules(name, *[_mix(_INK, share, _PAPER)] * 2) for name, (_, share) in GREYS.items()]
)
