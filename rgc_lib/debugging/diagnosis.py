"""Traces held against the truth: which step, if any, went wrong (Claims 2 to 4, corrected).

A step went wrong only if its bad event occurred. The decoder is built to tolerate other
differences, such as an ℓ̂ that is not ℓ but whose window covers it.
"""

from dataclasses import dataclass, fields
from typing import Any, Literal

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols
from rgc_lib.gray.decodings import Decodings
from rgc_lib.gray.interpolation import Encoding
from rgc_lib.gray.reflected import flip_indices
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import Trace

WrongStep = Literal["crossover", "header", "outer"]
STEP_NUMBERS: dict[str | None, int] = {"crossover": 1, "header": 2, "outer": 4}


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis:
    """The truth about one transmission, in the terms of its trace."""

    value: int  # j
    block: int  # i
    offset: int  # j − r_i
    sent: Bits
    cut: int  # the positions below it already hold w_(i+1)
    crossover: int  # ℓ
    header: int  # z_(i+1)
    votes: Bits  # the first bit of each marker as sent
    whole_markers: Mask  # False for a marker that the crossover splits, which has no right vote
    symbols: Symbols  # of σ_(i+1) to the left of the crossover, and of σ_i from there on
    whole_chunks: Mask
    target_block: int  # the î that is right: i, or i + 1 near a block's end
    target_word: Symbols  # its outer word
    wrong_symbols: Mask  # unerased symbols that reached Reed–Solomon unlike the target's
    missed_window: bool  # the bad event of Claim 2,
    wrong_header: bool  # of Claim 3,
    wrong_block: bool  # and of Claim 4, which includes a refusal

    @property
    def wrong_step(self) -> WrongStep | None:
        """The first step whose bad event occurred."""
        if self.missed_window:
            return "crossover"
        return "header" if self.wrong_header else "outer" if self.wrong_block else None


@dataclass(frozen=True, eq=False, repr=False)
class Diagnoses:
    """For a batch: `columns` maps each field of Diagnosis to an array with a row per word."""

    columns: dict[str, np.ndarray]

    def wrong_steps(self) -> dict[str, int]:
        """For each step, in how many words it was the first to go wrong."""
        window, header, block = (
            self.columns[name] for name in ("missed_window", "wrong_header", "wrong_block")
        )
        first = {
            "crossover": window,
            "header": header & ~window,
            "outer": block & ~header & ~window,
        }
        return {step: int(mask.sum()) for step, mask in first.items()}

    def __getitem__(self, row: int) -> Diagnosis:
        cells: list[Any] = [self.columns[field.name][row] for field in fields(Diagnosis)]
        return Diagnosis(*(cell.item() if isinstance(cell, np.generic) else cell for cell in cells))


def diagnose_one(code: RobustGrayCode, encoding: Encoding, trace: Trace) -> Diagnosis:
    return diagnose(code, encoding, Decodings.of([trace], code.outer.length))[0]


def diagnose(code: RobustGrayCode, encoding: Encoding, traces: Decodings) -> Diagnoses:
    """A step that a reader's decoder did not take, or did not finish, has no bad event."""
    layout, block, offset, walk = code.layout, encoding.block, encoding.offset, encoding.walk
    header, sent, old = flip_indices(block + 1), encoding.words, encoding.outer_word
    new = old ^ code.interpolation.ordering.rows(header)
    cut = walk.cut(offset)
    crossover = layout.section_of(cut - 1)

    shown, middle = traces.case != "", traces.case == "middle"
    low, high = _window_ends(code, traces)
    covered = np.where(
        middle, (low <= crossover) & (crossover <= high), (crossover <= high) | (low <= crossover)
    )
    # At a boundary the unerased chunks lie between `high` and `low`, and are new if ℓ is past them.
    ahead = ~middle & (2 * crossover > low + high)
    # After a missed window the claims name no target, and either end of the block is no fault.
    found = ~traces.refused & (traces.block >= 0)
    found_old, found_new = (found & (traces.block == end) for end in (block, block + 1))
    ahead = np.where(covered & shown, ahead, found_new | (ahead & ~found_old))
    target_block = block + ahead
    target_word = np.where(ahead[:, None], new, old)

    markers, chunks = sent[:, layout.markers], sent[:, layout.chunks]
    is_new = (chunks == walk.last[:, layout.chunks]).all(axis=2)
    is_old = (chunks == walk.first[:, layout.chunks]).all(axis=2)
    return Diagnoses(
        {
            "value": encoding.values,
            "block": block,
            "offset": offset,
            "sent": sent,
            "cut": cut,
            "crossover": crossover,
            "header": header,
            "votes": markers[:, :, 0],
            "whole_markers": markers[:, :, 0] == markers[:, :, -1],
            "symbols": np.where(is_new, new, old),
            "whole_chunks": is_new | is_old,
            "target_block": target_block,
            "target_word": target_word,
            "wrong_symbols": (traces.shifted != target_word) & ~traces.erasures,
            "missed_window": ~covered & shown,
            "wrong_header": middle & (traces.header != header) & (traces.header >= 0),
            "wrong_block": (traces.refused & shown) | (found & (traces.block != target_block)),
        }
    )


def _window_ends(code: RobustGrayCode, traces: Decodings) -> tuple[Counts, Counts]:
    """The paper's ℓ̂_s and ℓ̂_e. In the start and end cases one of them has wrapped round."""
    circle = code.outer.length + 1
    low = traces.crossover - code.window + circle * (traces.case == "start")
    high = traces.crossover + code.window - circle * (traces.case == "end")
    return low, high
