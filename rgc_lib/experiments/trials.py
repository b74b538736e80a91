"""Sending random values through a code and a channel, a page of trials at a time.

A page's values and noise depend on the seed and its number alone. So it does not matter which
worker runs it, and two decoders can be tried on the very same words.
"""

import secrets
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import SLICE_CELLS, Bits, Mask, Values, bits_to_values, exact_type, slices
from rgc_lib.channels import BinaryErasureChannel
from rgc_lib.codes.binary_block import BinaryBlockCode
from rgc_lib.experiments.simulation import Simulation, rounded_error
from rgc_lib.gray.diagnosis import diagnose
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import CASES

Code = IntegerCode | BinaryBlockCode


class Channel(Protocol):
    def transmit(self, word: Any, rng: Any = None) -> Any: ...


@dataclass(frozen=True)
class Trials:
    code: Code
    channel: Channel
    count: int
    seed: int
    options: dict[str, Any]  # for decode_many
    # Dask merges tasks that look equal, and then one run's interrupt would cancel another's.
    ticket: str = field(default_factory=secrets.token_hex)

    @property
    def page_size(self) -> int:
        return max(1, SLICE_CELLS // self.code.length)

    def run(self, pages: range) -> Simulation:
        result = Simulation(self.seed)
        for page in pages:
            rng = np.random.default_rng([page, self.seed])
            result = result._with(
                self._page(min(self.page_size, self.count - page * self.page_size), rng)
            )
        return result

    def _page(self, count: int, rng: np.random.Generator) -> Simulation:
        code = self.code
        if isinstance(code, RobustGrayCode):
            return self._robust_page(code, random_values(code.size, count, rng), rng)
        if isinstance(code, IntegerCode):
            values = random_values(code.size, count, rng).astype(object)
            received = self._received(code._encode(values), rng)
            estimates, ok = code.decode_many(received, **self.options)
        else:
            messages = rng.integers(0, 2, (count, code.dimension), dtype=np.uint8)
            sent, options = code.encode_many(messages), dict(self.options)
            if isinstance(self.channel, BinaryErasureChannel):
                received, options["erasures"] = self.channel.transmit(sent, rng)
            else:
                received = self._received(sent, rng)
            decoded, ok = code.decode_many(received, **options)
            values, estimates = bits_to_values(messages), bits_to_values(decoded)
        return self._tally(abs(estimates - values), ok)

    def _robust_page(
        self, code: RobustGrayCode, values: Values, rng: np.random.Generator
    ) -> Simulation:
        sending, method = code._interpolation.send(values), self.options.get("method", "paper")
        received = self._received(sending.words, rng)
        decoder = code._decoder_for(method)
        estimates, ok = np.empty_like(values), np.empty(len(values), dtype=bool)
        cases: Counter[str] = Counter()
        for part in slices(len(values), decoder.cells):  # the paper's decoder takes a whole page
            traces = decoder.run(received[part])
            estimates[part], ok[part] = traces.estimate, traces.ok
            cases += Counter({case: int((traces.case == case).sum()) for case in CASES})
        # The claims' bad events are about the paper's decoder alone.
        steps = diagnose(code, sending, traces).wrong_steps() if method == "paper" else {}
        errors = abs(estimates - values)
        far = ok & (errors > code._layout.markers.size)  # no block is shorter
        strayed = abs(code._interpolation.locate_many(estimates[far])[0] - sending.block[far]) > 1
        lost = int((~ok).sum() + strayed.sum())
        return replace(self._tally(errors, ok), lost=lost, cases=cases, wrong_steps=+Counter(steps))

    def _received(self, sent: Bits, rng: np.random.Generator) -> Bits:
        name = "the channel's output"
        words: Bits = checks.batch(name, self.channel.transmit(sent, rng), sent.shape[1])
        if len(words) != len(sent):
            raise ValueError(f"{name} must have {len(sent):,} words, got {len(words):,}")
        return words

    def _tally(self, errors: Values, ok: Mask) -> Simulation:
        counts: Counter[int] = Counter()
        for error, times in Counter(errors[ok].tolist()).items():
            counts[rounded_error(error)] += times
        return Simulation(self.seed, len(ok), counts, refusals=int((~ok).sum()))


def random_values(size: int, count: int, rng: np.random.Generator) -> Values:
    """Uniform below `size`. With 64 spare bits, a remainder's bias is below 2^−64."""
    if exact_type(size) is not object:
        return rng.integers(size, size=count)
    data = rng.integers(0, 256, (count, size.bit_length() // 8 + 9), dtype=np.uint8)
    return np.array([int.from_bytes(row.tobytes(), "little") % size for row in data], dtype=object)
