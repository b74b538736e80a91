"""What the Matplotlib figures share."""

import io
from typing import Self

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rgc_lib.views.kit.palette import GREYS

INK, MUTED, FAINT = (GREYS[name][0] for name in ("ink", "muted", "faint"))


class Plot(Figure):
    """A Figure that shows itself in a notebook without pyplot, on white in every theme."""

    @classmethod
    def with_axes(cls) -> tuple[Self, Axes]:
        figure = cls(figsize=(7.5, 3.4), layout="constrained")
        axes = figure.subplots()
        axes.grid(color=FAINT, linewidth=0.5)
        axes.spines[["top", "right"]].set_visible(False)
        return figure, axes

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        png = io.BytesIO()
        self.savefig(png, format="png", dpi=130, facecolor="white", metadata={"Software": None})
        return png.getvalue(), {"width": 720}
