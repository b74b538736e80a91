"""Which of the two draws a chart. Matplotlib is imported here, when the first one is drawn."""

from importlib import import_module
from typing import TYPE_CHECKING, cast

from rgc_lib.views.kit.chart import Chart
from rgc_lib.views.kit.drawn_plot import as_picture

if TYPE_CHECKING:
    from rgc_lib.views.kit.plot import Plot


def plotted(chart: Chart) -> "Plot":
    """A Matplotlib figure, or a Picture that stands in for one where there is no Matplotlib.

    It is typed as the figure, since every installation that a type checker sees has Matplotlib.
    """
    try:
        import_module("matplotlib")
    except ModuleNotFoundError as error:
        if error.name != "matplotlib":  # it is there, but broken, which should not be hidden
            raise
        return cast("Plot", as_picture(chart))
    from rgc_lib.views.kit.plot import as_figure

    return as_figure(chart)
