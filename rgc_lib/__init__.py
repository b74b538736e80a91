"""Robust Gray codes: the library behind the course. docs/api.md lists what is public."""

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.errors import DecodingError
from rgc_lib.experiments.decoder_check import check_decoder
from rgc_lib.gray.presets import preset
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.scenario import Scenario
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.reading import read_bits, read_integer

__all__ = [
    "BinarySymmetricChannel",
    "ConcatenatedCode",
    "DecodingError",
    "LinearCode",
    "ReedSolomon",
    "ReflectedGrayCode",
    "RobustGrayCode",
    "Scenario",
    "UnaryCode",
    "check_decoder",
    "preset",
    "read_bits",
    "read_integer",
]
