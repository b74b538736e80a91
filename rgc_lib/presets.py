"""Ready-made codes. Stored words depend on their parameters, so these never change."""

from functools import cache
from typing import Literal, overload

from rgc_lib import checks
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.english import listed
from rgc_lib.gray.robust import RobustGrayCode, own_parts
from rgc_lib.long_word.code import LongWordGrayCode
from rgc_lib.long_word.ldpc import LDPCCode

# name: the outer code's (n, k), the inner generator's rows, marker_length, header_repeats, window
PRESETS = {
    "tiny": ((7, 2), ["100110", "010101", "001011"], 3, 3, 1),
    "classroom": ((15, 7), ["1000110", "0100101", "0010011", "0001111"], 3, 5, 1),
    "large": ((255, 221), ["0" * s + "11001" + "0" * (7 - s) for s in range(8)], 1, 7, 4),
}
# name: the LDPC code's length and dimension, gap, header_repeats
LONG_WORD_PRESETS = {
    "ldpc-3500": ((3380, 2560), 96, 7),
    "ldpc-33000": ((32737, 26700), 256, 9),
}


@overload
def preset(  # type: ignore[overload-overlap]
    name: Literal["ldpc-3500", "ldpc-33000"],
) -> LongWordGrayCode: ...


@overload
def preset(name: str) -> RobustGrayCode: ...


def preset(name: str) -> RobustGrayCode | LongWordGrayCode:
    """The code called "tiny" (75 bits), "classroom" (178) or "large" (3,393).

    "ldpc-3500" and "ldpc-33000" are LongWordGrayCodes of those lengths, for p = 0.02.

    >>> preset("tiny").length, preset("tiny").size
    (75, 3072)
    """
    checks.choice("name", name, [*PRESETS, *LONG_WORD_PRESETS])
    return _build(name) if name in PRESETS else _build_long(name)


def preset_name(code: RobustGrayCode) -> str | None:
    """The name of the preset that equals `code`, if one does."""
    shape = code.outer.length, code.outer.dimension
    return next((n for n in PRESETS if PRESETS[n][0] == shape and _build(n) == code), None)


def described(code: RobustGrayCode) -> str:
    """
    >>> described(preset("tiny").with_steps(decode=lambda code, word: 0))
    'tiny with your decode'
    """
    name = preset_name(code.without_steps()) or f"a code of {code.length:,} bits"
    own = own_parts(code)
    return f"{name} with your {listed(own, most=3)}" if own else name


@cache
def _build(name: str) -> RobustGrayCode:
    outer, rows, marker_length, header_repeats, window = PRESETS[name]
    inner = LinearCode([[int(bit) for bit in row] for row in rows])
    return RobustGrayCode(ReedSolomon(*outer), inner, marker_length, header_repeats, window)


@cache
def _build_long(name: str) -> LongWordGrayCode:
    base, gap, header_repeats = LONG_WORD_PRESETS[name]
    return LongWordGrayCode(LDPCCode(*base), gap, header_repeats)
