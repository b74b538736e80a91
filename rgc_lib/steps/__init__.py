"""The whole construction, on one word, as the paper writes it. Read the modules in this order:

    ordering        chapter 1    count so that one bit changes at a time
    concatenation   chapter 2    protect the count
    layout          chapter 3    add a header and markers
    interpolation   chapter 4    walk from each word to the next
    decoder         chapter 5    find the way back

Each step takes the code first. It calls the others as `code.NAME(...)`, so that after
`code.with_steps(NAME=yours)` it calls yours.

Numbered statements are those of Con, Fathollahi, Gabrys, Wootters and Yaakobi, "Robust Gray Codes
Approaching the Optimal Rate", as docs/errata.md corrects them. Their symbols are:

    n, k    code.outer.length, code.outer.dimension     B    code.marker_length
    n′, k′  code.inner.length, code.inner.dimension     L    code.layout.header_length
    K       code.base.dimension, which is k·k′          βn   code.window
    d, N    code.length, code.size
"""

from rgc_lib.steps.concatenation import codeword
from rgc_lib.steps.decoder import (
    count_steps,
    decode,
    erasure_window,
    find_block,
    find_crossover,
    get_estimate,
    get_estimate_boundary,
    read_chunks,
    read_header,
    read_markers,
    search_limits,
    subtract_row,
)
from rgc_lib.steps.interpolation import block_start, encode, locate
from rgc_lib.steps.layout import intermediate_word
from rgc_lib.steps.ordering import reflect

__all__ = [
    "block_start",
    "codeword",
    "count_steps",
    "decode",
    "encode",
    "erasure_window",
    "find_block",
    "find_crossover",
    "get_estimate",
    "get_estimate_boundary",
    "intermediate_word",
    "locate",
    "read_chunks",
    "read_header",
    "read_markers",
    "reflect",
    "search_limits",
    "subtract_row",
]
