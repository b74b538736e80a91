"""The decoder with lines left as the paper prints them (docs/errata.md). Each swaps one step."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from rgc_lib.bits import Bits, Mask, Values, weight
from rgc_lib.gray.decoder import Decoder, Found
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import Search


class AsPrinted(Decoder):
    """A wrong line can name another value than the one whose word was found. Line 18 encodes
    each candidate afresh, so its distance is measured again here."""

    place: str  # in the paper
    fault: str  # what the printed text does

    def count_forward(self, received: Bits, found: Found, middle: Mask) -> Search:
        return self.measured(received, super().count_forward(received, found, middle))

    def count_backward(self, received: Bits, found: Found, middle: Mask) -> Search:
        search = super().count_backward(received, found, middle)
        return self.measured(received, replace(search, value=self.count_back(found.r, search)))

    def count_back(self, r: Values, search: Search) -> Values:
        return search.value

    def measured(self, received: Bits, search: Search) -> Search:
        last_value: Values = np.array(self.interpolation.size - 1, dtype=self.interpolation.kind)
        words = self.interpolation.send(np.minimum(search.value * search.exists, last_value)).words
        return replace(search, distance=weight(words ^ received))


class Algorithm4(AsPrinted):
    place = "Algorithm 4"
    fault = "counts the wiping of a header that is still there"

    def compute_r(self, block: Values) -> Values:
        return np.asarray(super().compute_r(block) + self.interpolation.header_weights(block))


class Line15(AsPrinted):
    place = "line 15 of Algorithm 3"
    fault = "searches too few bits at the end of the word"

    def backward_reach(self) -> int:
        return 2 * self.window * self.layout.stride


class Line15FromOne(Line15):
    """The same line, for a reader who numbers positions from 1: it then reaches one bit more."""

    def backward_reach(self) -> int:
        return super().backward_reach() + 1


class Lines16And17(AsPrinted):
    place = "line 17 of Algorithm 3"
    fault = "goes back by the steps already taken, not by those that remain"

    def count_back(self, r: Values, search: Search) -> Values:
        first_tried = search.start + search.steps[:, self.layout.length - self.backward_reach()]
        return np.asarray(r - (search.value - first_tried))


# Scenario files hold these names.
ERRATA: dict[str, type[AsPrinted]] = {
    "algorithm-4": Algorithm4,
    "line-15": Line15,
    "lines-16-17": Lines16And17,
}


def decoder_with(code: RobustGrayCode, as_printed: Iterable[str]) -> Decoder:
    """The code's decoder, with the named errata left uncorrected."""
    return decoder_from(code, tuple(ERRATA[name] for name in as_printed))


def decoder_from(code: RobustGrayCode, swaps: tuple[type[AsPrinted], ...]) -> Decoder:
    if not swaps:
        return code._decoder
    decoder: Decoder = type("Printed", swaps, {})(code._interpolation, code.window)
    return decoder
