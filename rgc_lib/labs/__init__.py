"""The course's labs. Make one as the last line of a cell, and it shows itself."""

__all__ = [
    "Adversary",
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
    "PrivateHistogram",
    "Race",
    "Rate",
    "SectionCircle",
    "Sweep",
    "Tails",
    "Threshold",
    "TwoCopies",
    "UnaryValley",
    "WordsOfW",
    "Workbench",
]

HOMES = {
    "Adversary": "rgc_lib.labs.adversary",
    "BitFlip": "rgc_lib.labs.bit_flip",
    "BoundaryValley": "rgc_lib.labs.boundary_valley",
    "Budget": "rgc_lib.labs.budget",
    "CodewordOrder": "rgc_lib.labs.codeword_order",
    "Decoder": "rgc_lib.labs.decoder",
    "Designer": "rgc_lib.labs.designer",
    "ErrorLocator": "rgc_lib.labs.error_locator",
    "FieldTables": "rgc_lib.labs.field_tables",
    "FourCodes": "rgc_lib.labs.four_codes",
    "GrayWalk": "rgc_lib.labs.gray_walk",
    "HammingWord": "rgc_lib.labs.hamming_word",
    "PrivateHistogram": "rgc_lib.labs.private_histogram",
    "Race": "rgc_lib.labs.race",
    "Rate": "rgc_lib.labs.rate",
    "SectionCircle": "rgc_lib.labs.section_circle",
    "Sweep": "rgc_lib.labs.sweep",
    "Tails": "rgc_lib.labs.tails",
    "Threshold": "rgc_lib.labs.threshold",
    "TwoCopies": "rgc_lib.labs.two_copies",
    "UnaryValley": "rgc_lib.labs.unary_valley",
    "WordsOfW": "rgc_lib.labs.words_of_w",
    "Workbench": "rgc_lib.labs.workbench.lab",
}


def __getattr__(name):  # only until every picture is converted
    import importlib

    if name not in HOMES:
        raise AttributeError(name)
    return getattr(importlib.import_module(HOMES[name]), name)
