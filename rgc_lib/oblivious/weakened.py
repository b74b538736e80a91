"""The construction with one ingredient left out, to show what each is for."""

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols
from rgc_lib.oblivious.codes import FULL
from rgc_lib.oblivious.construction import CONTROL, Construction
from rgc_lib.oblivious.stochastic import StochasticCode


class _Untagged(StochasticCode):
    def accepts(self, signed: Symbols) -> Mask:
        return np.ones(len(signed), dtype=bool)


class _Unpermuted(Construction):
    def permutation(self, seeds: Bits) -> Counts:
        return np.arange(self.payload.length)


class _ControlFirst(Construction):
    def places(self, seeds: Bits) -> Counts:
        return np.arange(CONTROL.length)


class _Unmasked(Construction):
    def mask(self, seeds: Bits) -> Bits:
        return np.zeros(self.payload.length, dtype=np.uint8)


_REAL = FULL.control_block
WITHOUT = {
    "nothing": FULL,
    "the tag": Construction(
        FULL.payload, _Untagged(_REAL.amd, _REAL.length, _REAL.radius, _REAL.seed)
    ),
    "the permutation": _Unpermuted(FULL.payload),
    "hidden places": _ControlFirst(FULL.payload),
    "the mask": _Unmasked(FULL.payload),
}
