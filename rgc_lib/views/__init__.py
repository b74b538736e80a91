"""Pictures: results in, a drawing out. No widgets.

No view decodes by itself. `draw_decoding` has `debugging` decode its scenario, and draws that.
"""

from rgc_lib.views.bit_table import draw_table
from rgc_lib.views.block import draw_block
from rgc_lib.views.chance import draw_binomial, draw_walks
from rgc_lib.views.concatenated import draw_concatenation
from rgc_lib.views.copies import draw_copies
from rgc_lib.views.curves import draw_curves
from rgc_lib.views.decoding.picture import draw_decoding
from rgc_lib.views.grids import draw_grids
from rgc_lib.views.lines import draw_lines
from rgc_lib.views.oblivious_encoder import draw_oblivious_encoder
from rgc_lib.views.paths import draw_distances, draw_paths
from rgc_lib.views.rates import plot_rates, plot_tradeoffs
from rgc_lib.views.rows import draw_rows
from rgc_lib.views.subtraction import draw_subtraction
from rgc_lib.views.tails import plot_tails
from rgc_lib.views.word_length import draw_rate
from rgc_lib.views.words import draw_words

__all__ = [
    "draw_binomial",
    "draw_block",
    "draw_concatenation",
    "draw_copies",
    "draw_curves",
    "draw_decoding",
    "draw_distances",
    "draw_grids",
    "draw_lines",
    "draw_oblivious_encoder",
    "draw_paths",
    "draw_rate",
    "draw_rows",
    "draw_subtraction",
    "draw_table",
    "draw_walks",
    "draw_words",
    "plot_rates",
    "plot_tails",
    "plot_tradeoffs",
]
