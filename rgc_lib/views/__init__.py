"""Pictures: results in, a drawing out. No widgets.

No view decodes by itself. `draw_decoding` has `debugging` decode its scenario, and draws that.
"""

from rgc_lib.views.concatenation import draw_concatenation
from rgc_lib.views.decoding.picture import draw_decoding
from rgc_lib.views.grids import draw_grids
from rgc_lib.views.interpolation import draw_block
from rgc_lib.views.layout import draw_rate, draw_words
from rgc_lib.views.rates import plot_rates, plot_tradeoffs
from rgc_lib.views.reflected import draw_table
from rgc_lib.views.tails import plot_tails

__all__ = [
    "draw_block",
    "draw_concatenation",
    "draw_decoding",
    "draw_grids",
    "draw_rate",
    "draw_table",
    "draw_words",
    "plot_rates",
    "plot_tails",
    "plot_tradeoffs",
]
