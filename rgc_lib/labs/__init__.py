"""The course's labs. Make one as the last line of a cell, and it shows itself."""

from rgc_lib.labs.adversary import Adversary
from rgc_lib.labs.belief_propagation import BeliefPropagation
from rgc_lib.labs.bit_flip import BitFlip
from rgc_lib.labs.boundary_valley import BoundaryValley
from rgc_lib.labs.budget import Budget
from rgc_lib.labs.codeword_order import CodewordOrder
from rgc_lib.labs.decoder import Decoder
from rgc_lib.labs.designer import Designer
from rgc_lib.labs.error_locator import ErrorLocator
from rgc_lib.labs.field_tables import FieldTables
from rgc_lib.labs.four_codes import FourCodes
from rgc_lib.labs.gray_walk import GrayWalk
from rgc_lib.labs.hamming_word import HammingWord
from rgc_lib.labs.marker_doubt import MarkerDoubt
from rgc_lib.labs.private_histogram import PrivateHistogram
from rgc_lib.labs.race import Race
from rgc_lib.labs.rate import Rate
from rgc_lib.labs.section_circle import SectionCircle
from rgc_lib.labs.sweep import Sweep
from rgc_lib.labs.tail_bound import TailBound
from rgc_lib.labs.tails import Tails
from rgc_lib.labs.threshold import Threshold
from rgc_lib.labs.two_copies import TwoCopies
from rgc_lib.labs.unary_valley import UnaryValley
from rgc_lib.labs.words_of_w import WordsOfW
from rgc_lib.labs.workbench.lab import Workbench

__all__ = [
    "Adversary",
    "BeliefPropagation",
    "BitFlip",
    "BoundaryValley",
    "Budget",
    "CodewordOrder",
    "Decoder",
    "Designer",
    "ErrorLocator",
    "FieldTables",
    "FourCodes",
    "GrayWalk",
    "HammingWord",
    "MarkerDoubt",
    "PrivateHistogram",
    "Race",
    "Rate",
    "SectionCircle",
    "Sweep",
    "TailBound",
    "Tails",
    "Threshold",
    "TwoCopies",
    "UnaryValley",
    "WordsOfW",
    "Workbench",
]
