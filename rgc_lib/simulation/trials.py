"""Sending random values through a code and a channel, a page of trials at a time.

A page's values and noise depend on the seed and its number alone. So it does not matter which
worker runs it, and two decoders can be tried on the very same words.
"""

import math
import secrets
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits, Mask, Values, bits_to_values, exact_type
from rgc_lib.channels import BinaryErasureChannel
from rgc_lib.codes.binary_block import BinaryBlockCode
from rgc_lib.codes.concatenated import has_readers_parts
from rgc_lib.codes.overriding import decode_checked, is_readers
from rgc_lib.debugging.diagnosis import STEP_NUMBERS, diagnose
from rgc_lib.gray.batches import decode_all
from rgc_lib.gray.integer_code import IntegerCode
from rgc_lib.gray.interpolation import Encoding
from rgc_lib.gray.robust import RobustGrayCode, own_parts
from rgc_lib.gray.trace import CASES
from rgc_lib.progress import Pace, Progress, Work, finish
from rgc_lib.simulation.result import MOST_FAILURES, Simulation, rounded_error

PAGE_BITS = 1 << 19  # seeded results depend on it, so it never changes

Code = IntegerCode | BinaryBlockCode


class Channel(Protocol):
    def transmit(self, word: Any, rng: Any = None) -> Any: ...


def is_slow(code: Code) -> bool:
    """Whether the reader's Python runs on each word, which takes several hundred times as long."""
    if isinstance(code, RobustGrayCode):
        return bool(own_parts(code))
    return is_readers(type(code)) or has_readers_parts(getattr(code, "base", code))


def pace_for(code: Code, seconds: float, method: str | None = None) -> Pace:
    """Our batch decoders take about a quarter of a second at most for a page."""
    slow = is_slow(code) or method == "soft"
    return Pace(1 if slow else int(4 * seconds * PAGE_BITS) // code.length, seconds)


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

    @property
    def pages(self) -> range:
        return range(-(-self.count // self.page_size))

    def trials_on(self, page: int) -> int:
        return min(self.page_size, self.count - page * self.page_size)

    def run(self, pages: range) -> Simulation:
        return finish(self.running(pages, math.inf))

    def running(self, pages: range, seconds: float) -> Work[Simulation]:
        """In steps of about that length, on which the result does not depend."""
        result, whole = Simulation(self.seed), seconds == math.inf
        sending, decoding = (
            Pace(self.page_size, 0) if whole else pace_for(self.code, seconds, method)
            for method in (None, self.options.get("method"))
        )
        for page in pages:
            count = self.trials_on(page)
            rng, on_page = np.random.default_rng([page, self.seed]), Simulation(self.seed)
            judge = yield from self._send(count, rng, sending, self.progress(result))
            for _, more in decoding.portions(count, judge):
                on_page = _in_order(on_page.followed_by(more))
                yield self.progress(result.followed_by(on_page))
            result = result.followed_by(on_page)
        return result

    def progress(self, so_far: Simulation) -> Progress:
        words = f"{so_far.trials:,} of {self.count:,} trials"
        return Progress(words, so_far.trials / self.count, so_far if so_far.trials else None)

    def _send(
        self, count: int, rng: np.random.Generator, pace: Pace, progress: Progress
    ) -> Work[Callable[[slice], Simulation]]:
        """Put a page's words through the channel. Returns what decodes and counts some of them."""
        code, erasures = self.code, None
        if isinstance(code, IntegerCode):
            inputs = random_values(code.size, count, rng)
        else:
            inputs = rng.integers(0, 2, (count, code.dimension), dtype=np.uint8)
        if isinstance(code, IntegerCode) and not isinstance(code, RobustGrayCode):
            inputs = inputs.astype(object)
        yield progress
        if isinstance(code, RobustGrayCode) and not code.replaced_steps:
            encoding = code.interpolation.encode(inputs)
            sent = encoding.words
        else:
            encoding, parts = None, []
            for _, words in pace.portions(count, lambda part: code.encode_many(inputs[part])):
                parts.append(words)
                yield progress
            sent = np.concatenate(parts)
        if isinstance(self.channel, BinaryErasureChannel):
            received, erasures = self.channel.transmit(sent, rng)
        else:
            received = self._received(sent, rng)

        def judge(part: slice) -> Simulation:
            values = inputs[part]
            if isinstance(code, RobustGrayCode):
                known = encoding if len(values) == count else None
                return self._robust(
                    code, known or code.interpolation.encode(values), received[part]
                )
            options = self.options | ({} if erasures is None else {"erasures": erasures[part]})
            estimates, ok = decode_checked(code, received[part], **options)
            if not isinstance(code, IntegerCode):
                values, estimates = bits_to_values(values), bits_to_values(estimates)
            return self._tally(abs(estimates - values), ok)

        return judge

    def _robust(self, code: RobustGrayCode, encoding: Encoding, received: Bits) -> Simulation:
        values, method = encoding.values, self.options.get("method", "paper")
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


def _in_order(page: Simulation) -> Simulation:
    """Equal counts are printed in the order of their keys, which the portions must not change."""
    return replace(
        page,
        cases=+Counter[str]({case: page.cases[case] for case in CASES}),
        wrong_steps=+Counter({str(step): page.wrong_steps[str(step)] for step in STEP_NUMBERS}),
    )


def random_values(size: int, count: int, rng: np.random.Generator) -> Values:
    """Uniform below `size`. With 64 spare bits, a remainder's bias is below 2^−64."""
    if exact_type(size) is not object:
        return rng.integers(size, size=count)
    data = rng.integers(0, 256, (count, size.bit_length() // 8 + 9), dtype=np.uint8)
    return np.array([int.from_bytes(row.tobytes(), "little") % size for row in data], dtype=object)
