"""Pictures: results in, a drawing out. No widgets.

No view decodes by itself. `draw_decoding` has `debugging` decode its scenario, and draws that.
"""

__all__ = [
    "draw_block",
    "draw_concatenation",
    "draw_decoding",
    "draw_distances",
    "draw_grids",
    "draw_lines",
    "draw_paths",
    "draw_rate",
    "draw_table",
    "draw_words",
    "plot_rates",
    "plot_tails",
    "plot_tradeoffs",
]

HOMES = {
    "draw_table": "rgc_lib.views.bit_table",
    "draw_block": "rgc_lib.views.block",
    "draw_concatenation": "rgc_lib.views.concatenated",
    "draw_decoding": "rgc_lib.views.decoding.picture",
    "draw_grids": "rgc_lib.views.grids",
    "draw_lines": "rgc_lib.views.lines",
    "draw_distances": "rgc_lib.views.paths",
    "draw_paths": "rgc_lib.views.paths",
    "plot_rates": "rgc_lib.views.rates",
    "plot_tradeoffs": "rgc_lib.views.rates",
    "plot_tails": "rgc_lib.views.tails",
    "draw_rate": "rgc_lib.views.word_length",
    "draw_words": "rgc_lib.views.words",
}


def __getattr__(name):  # only until every picture is converted
    import importlib

    if name not in HOMES:
        raise AttributeError(name)
    return getattr(importlib.import_module(HOMES[name]), name)
