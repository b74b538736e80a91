"""Encoding random values through a code and a channel, a page of trials at a time.

A page's values and noise depend on the seed and its number alone. So it does not matter which
worker runs it, and two decoders can be tried on the very same words.
"""

import secrets
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, Values, bits_to_values, exact_type
from rgc_lib.channels import BinaryErasureChannel
from rgc_lib.codes.binary_block import BinaryBlockCode
from rgc_lib.codes.overriding import decode_checked
from rgc_lib.debugging.diagnosis import diagnose
from rgc_lib.gray.batches import decode_all
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import CASES
from rgc_lib.simulation.result import MOST_FAILURES, Simulation, rounded_error

PAGE_BITS = 1 << 19  # seeded results depend on it, so it never changes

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
        return max(1, PAGE_BITS // self.code.length)

    def run(self, pages: range) -> Simulation:
        result = Simulation(self.seed)
        for page in pages:
            rng = np.random.default_rng([page, self.seed])
            result = result.followed_by(
                self._page(min(self.page_size, self.count - page * self.page_size), rng)
            )
        return result

    def _page(self, count: int, rng: np.random.Generator) -> Simulation:
        code = self.code
        if isinstance(code, RobustGrayCode):
            return self._robust_page(code, random_values(code.size, count, rng), rng)
        if isinstance(code, IntegerCode):
            values = random_values(code.size, count, rng).astype(object)
            received = self._received(code.encode_many(values), rng)
            estimates, ok = decode_checked(code, received, **self.options)
        else:
            messages = rng.integers(0, 2, (count, code.dimension), dtype=np.uint8)
            sent, options = code.encode_many(messages), dict(self.options)
            if isinstance(self.channel, BinaryErasureChannel):
                received, options["erasures"] = self.channel.transmit(sent, rng)
            else:
                received = self._received(sent, rng)
            decoded, ok = decode_checked(code, received, **options)
            values, estimates = bits_to_values(messages), bits_to_values(decoded)
        return self._tally(abs(estimates - values), ok)

    def _robust_page(
        self, code: RobustGrayCode, values: Values, rng: np.random.Generator
    ) -> Simulation:
        encoding, method = code.interpolation.encode(values), self.options.get("method", "paper")
        sent = code.encode_many(values) if code.replaced_steps else encoding.words
        received = self._received(sent, rng)
        found = decode_all(code, received, method)
        cases = Counter[str]({case: int((found.case == case).sum()) for case in CASES})
        # The claims' bad events are about the paper's decoder alone.
        steps = diagnose(code, encoding, found).wrong_steps() if method == "paper" else {}
        errors, lost = abs(found.estimate - values), ~found.ok
        far = found.ok & (errors > code.layout.markers.size)  # no block is shorter
        blocks, _ = code.interpolation.locate_many(found.estimate[far])
        lost[far] = abs(blocks - encoding.block[far]) > 1
        first_lost = np.flatnonzero(lost)[:MOST_FAILURES]
        return replace(
            self._tally(errors, found.ok),
            lost=int(lost.sum()),
            cases=+cases,
            wrong_steps=+Counter(steps),
            lost_words=tuple((int(values[at]), received[at].tobytes()) for at in first_lost),
        )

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
