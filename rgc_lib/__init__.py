"""Robust Gray codes: the library behind the course. docs/api.md lists what is public."""

from importlib import import_module
from typing import TYPE_CHECKING

from rgc_lib import moved
from rgc_lib import steps as steps
from rgc_lib.channels import BinaryErasureChannel, BinarySymmetricChannel
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.reed_solomon import ReedSolomon
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.presets import preset

if TYPE_CHECKING:
    from rgc_lib.checking.decoder_check import check_decoder
    from rgc_lib.debugging.scenario import Scenario
    from rgc_lib.designer.bound import tail_bound
    from rgc_lib.designer.prediction import predict_failure
    from rgc_lib.designer.search import design
    from rgc_lib.earlier.four_copy import FourCopyGrayCode
    from rgc_lib.earlier.two_copy import TwoCopyGrayCode
    from rgc_lib.gray.binary import BinaryCode
    from rgc_lib.long_word.code import LongWordGrayCode
    from rgc_lib.long_word.ldpc import LDPCCode
    from rgc_lib.privacy.mechanism import RandomizedResponse
    from rgc_lib.reading import read_bits, read_integer
    from rgc_lib.simulation.runner import simulate

# These load on first use, so that a program that only encodes and decodes starts quickly.
_HOMES = {
    "BinaryCode": "gray.binary",
    "FourCopyGrayCode": "earlier.four_copy",
    "LDPCCode": "long_word.ldpc",
    "LongWordGrayCode": "long_word.code",
    "RandomizedResponse": "privacy.mechanism",
    "Scenario": "debugging.scenario",
    "TwoCopyGrayCode": "earlier.two_copy",
    "check_decoder": "checking.decoder_check",
    "design": "designer.search",
    "predict_failure": "designer.prediction",
    "read_bits": "reading",
    "read_integer": "reading",
    "simulate": "simulation.runner",
    "tail_bound": "designer.bound",
}

__all__ = [
    "BinaryCode",
    "BinaryErasureChannel",
    "BinarySymmetricChannel",
    "ConcatenatedCode",
    "DecodingError",
    "FourCopyGrayCode",
    "LDPCCode",
    "LinearCode",
    "LongWordGrayCode",
    "RandomizedResponse",
    "ReedSolomon",
    "ReflectedGrayCode",
    "RobustGrayCode",
    "Scenario",
    "StepError",
    "TwoCopyGrayCode",
    "UnaryCode",
    "check_decoder",
    "design",
    "predict_failure",
    "preset",
    "read_bits",
    "read_integer",
    "simulate",
    "tail_bound",
]

moved.forward_old_modules()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'rgc_lib' has no attribute {name!r}")
        return getattr(import_module(f"rgc_lib.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
