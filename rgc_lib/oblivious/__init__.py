"""Codes for errors that an adversary picks without seeing the word (chapter 13).

Guruswami and Smith, "Explicit Capacity-achieving Codes for Worst-Case Additive Errors". Numbered
statements in this package are that paper's. Only that chapter's material uses it.
"""

from rgc_lib.oblivious.amd import AMDCode
from rgc_lib.oblivious.codes import AverageErrorCode, ObliviousErrorCode
from rgc_lib.oblivious.stochastic import StochasticCode

__all__ = ["AMDCode", "AverageErrorCode", "ObliviousErrorCode", "StochasticCode"]
