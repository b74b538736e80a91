"""The lab of chapter 0."""

import numpy as np

from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.gray.binary import BinaryCode
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.presets import preset
from rgc_lib.gray.reflected import ReflectedGrayCode
from rgc_lib.gray.unary import UnaryCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.noise import level_slider
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.views.comparison import Results, draw_comparison
from rgc_lib.views.kit.svg import Picture

TRIALS = 200


class FourCodes(Lab):
    """Send one number in plain binary, and in the reflected, unary and robust codes."""

    def __init__(self) -> None:
        super().__init__()
        robust = preset("tiny")
        last = robust.size - 1
        self.codes: dict[str, IntegerCode] = {
            "Plain binary": BinaryCode(last.bit_length()),
            "Reflected": ReflectedGrayCode(last.bit_length()),
            "Unary": UnaryCode(last),
            "Robust": robust,
        }
        self.seed = 0
        self.value = NumberField(self, "number", 1023, 0, last)
        self.level = level_slider(self, 0.05)
        self.show(self.value.widgets, [self.level, self.button("New noise", self.next_seed)])

    def next_seed(self) -> None:
        self.seed += 1

    def draw(self) -> Picture:
        value, channel = self.value.value, BinarySymmetricChannel(self.level.value)
        neighbour = value + 1 if value < self.value.high else value - 1
        results = []
        for row, (name, code) in enumerate(self.codes.items()):
            sent, rng = code.encode(value), np.random.default_rng([self.seed, row])
            received = channel.transmit(np.tile(sent, (TRIALS, 1)), rng)
            estimates, ok = code.decode_many(received)
            answers = [each if fine else None for each, fine in zip(estimates, ok, strict=True)]
            step_bits = int((sent != code.encode(neighbour)).sum())
            results.append(Results(name, sent, received[0], answers, step_bits))
        return draw_comparison(value, neighbour, channel.p, results)
