"""The course's labs. Make one as the last line of a cell, and it shows itself."""

from rgc_lib.labs.adversary import Adversary
from rgc_lib.labs.classical import ErrorLocator, Threshold
from rgc_lib.labs.comparison import FourCodes
from rgc_lib.labs.concatenation import Budget, CodewordOrder
from rgc_lib.labs.decoder import Decoder
from rgc_lib.labs.designer import Designer
from rgc_lib.labs.earlier import Race, TwoCopies
from rgc_lib.labs.interpolation import Sweep, UnaryValley
from rgc_lib.labs.layout import Rate, WordsOfW
from rgc_lib.labs.primer import FieldTables, HammingWord
from rgc_lib.labs.privacy import PrivateHistogram
from rgc_lib.labs.reflected import BitFlip, GrayWalk
from rgc_lib.labs.robustness import Tails
from rgc_lib.labs.workbench.lab import Workbench

__all__ = [
    "Adversary",
    "BitFlip",
    "Budget",
    "CodewordOrder",
    "Decoder",
    "Designer",
    "ErrorLocator",
    "FieldTables",
    "FourCodes",
    "GrayWalk",
    "HammingWord",
    "PrivateHistogram",
    "Race",
    "Rate",
    "Sweep",
    "Tails",
    "Threshold",
    "TwoCopies",
    "UnaryValley",
    "WordsOfW",
    "Workbench",
]
