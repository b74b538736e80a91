"""Classical decoders and codes, written on galois to be read (chapters 11 and 12).

Only chapter 11's lab uses them, since they are far slower than the library's own.
"""

from rgc_lib.textbook.erasures import interpolate, solve_erasures
from rgc_lib.textbook.justesen import JustesenCode, wozencraft
from rgc_lib.textbook.locators import berlekamp_massey, euclid, peterson
from rgc_lib.textbook.rational import welch_berlekamp
from rgc_lib.textbook.syndromes import multipliers
from rgc_lib.textbook.tradeoffs import best_distance

__all__ = [
    "JustesenCode",
    "berlekamp_massey",
    "best_distance",
    "euclid",
    "interpolate",
    "multipliers",
    "peterson",
    "solve_erasures",
    "welch_berlekamp",
    "wozencraft",
]
