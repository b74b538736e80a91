"""Which of the two draws a chart. Matplotlib is imported here, when the first one is drawn."""

from importlib import import_module
from typing import TYPE_CHECKING, TypeAlias

from rgc_lib.views.kit.chart import Chart
from rgc_lib.views.kit.drawn_plot import DrawnPlot, as_picture

if TYPE_CHECKING:
    from rgc_lib.views.kit.plot import Plot

AnyPlot: TypeAlias = "Plot | DrawnPlot"


def plotted(chart: Chart) -> AnyPlot:
    """A Matplotlib figure, or a Picture where there is no Matplotlib."""
    try:
        import_module("matplotlib")
    except ModuleNotFoundError as error:
        if error.name != "matplotlib":  # it is there, but broken, which should not be hidden
            raise
        return as_picture(chart)
    from rgc_lib.views.kit.plot import as_figure

    return as_figure(chart)
