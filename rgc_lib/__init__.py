"""Robust Gray codes: the library behind the course. docs/api.md lists what is public."""

from importlib import import_module
from typing import TYPE_CHECKING

from rgc_lib.channels import BinaryErasureChannel, BinarySymmetricChannel
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.errors import DecodingError
from rgc_lib.gray.presets import preset
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.unary import UnaryCode

if TYPE_CHECKING:
    from rgc_lib.experiments.decoder_check import check_decoder
    from rgc_lib.experiments.designer import design
    from rgc_lib.experiments.prediction import predict_failure
    from rgc_lib.experiments.privacy import RandomizedResponse
    from rgc_lib.experiments.running import simulate
    from rgc_lib.gray.binary import BinaryCode
    from rgc_lib.gray.four_copy import FourCopyGrayCode
    from rgc_lib.gray.scenario import Scenario
    from rgc_lib.gray.two_copy import TwoCopyGrayCode
    from rgc_lib.reading import read_bits, read_integer

# These load on first use, so that a program that only encodes and decodes starts quickly.
_HOMES = {
    "BinaryCode": "gray.binary",
    "FourCopyGrayCode": "gray.four_copy",
    "RandomizedResponse": "experiments.privacy",
    "Scenario": "gray.scenario",
    "TwoCopyGrayCode": "gray.two_copy",
    "check_decoder": "experiments.decoder_check",
    "design": "experiments.designer",
    "predict_failure": "experiments.prediction",
    "read_bits": "reading",
    "read_integer": "reading",
    "simulate": "experiments.running",
}

__all__ = [
    "BinaryCode",
    "BinaryErasureChannel",
    "BinarySymmetricChannel",
    "ConcatenatedCode",
    "DecodingError",
    "FourCopyGrayCode",
    "LinearCode",
    "RandomizedResponse",
    "ReedSolomon",
    "ReflectedGrayCode",
    "RobustGrayCode",
    "Scenario",
    "TwoCopyGrayCode",
    "UnaryCode",
    "check_decoder",
    "design",
    "predict_failure",
    "preset",
    "read_bits",
    "read_integer",
    "simulate",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'rgc_lib' has no attribute {name!r}")
        return getattr(import_module(f"rgc_lib.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
