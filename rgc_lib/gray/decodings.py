"""A batch of decodings, as arrays with a row for each word. trace.py has the one-word form."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, Values
from rgc_lib.gray.search import Search
from rgc_lib.gray.trace import Trace


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Decodings:
    """As much as it takes to judge a decoding. What was not found holds a placeholder:
    in a reader's decoder, −1 for the header and the block.
    """

    case: np.ndarray  # "" where a reader's decoder has no ℓ̂ to show
    crossover: Counts
    header: Counts
    erasures: Mask
    shifted: Symbols
    block: Values
    estimate: Values
    ok: Mask
    refused: Mask  # the others that are not ok met a fault in a step of the reader's

    @classmethod
    def joined(cls, parts: Sequence["Decodings"]) -> Self:
        names = [field.name for field in fields(cls)]
        return cls(**{n: np.concatenate([getattr(part, n) for part in parts]) for n in names})

    @classmethod
    def of_answers(cls, estimates: Values, ok: Mask, chunk_count: int) -> Self:
        """For a decoder that shows none of its working."""
        unknown, no_chunks = np.full(len(ok), -1), np.zeros((len(ok), chunk_count), np.uint16)
        return cls(
            case=np.full(len(ok), ""),
            crossover=unknown,
            header=unknown,
            erasures=no_chunks.astype(bool),
            shifted=no_chunks,
            block=unknown,
            estimate=estimates,
            ok=ok,
            refused=~ok,
        )

    @classmethod
    def of(cls, traces: Sequence[Trace], chunk_count: int) -> Self:
        def column(name: str, blank: Any, dtype: type) -> np.ndarray:
            found = (getattr(trace, name) for trace in traces)
            rows = [blank if each is None else each for each in found]
            return np.array(rows, dtype=dtype).reshape(len(traces), *np.shape(blank))

        no_chunks = np.zeros(chunk_count)
        return cls(
            case=column("case", "", str),
            crossover=column("crossover", 0, np.int64),
            header=column("header", -1, object),
            erasures=column("erasures", no_chunks, bool),
            shifted=column("shifted", no_chunks, np.uint16),
            block=column("block", -1, object),
            estimate=column("estimate", 0, object),
            ok=np.array([trace.estimate is not None for trace in traces], dtype=bool),
            refused=np.array([trace.failed_step is not None for trace in traces], dtype=bool),
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Traces(Decodings):
    """All the fields of Trace, as the batch decoders found them."""

    received: Bits
    votes: Bits
    staircase: Bits
    symbols: Symbols
    header_used: Mask
    header_ok: Mask
    window: Mask
    outer_word: Symbols
    forward: Search
    backward: Search

    def __getitem__(self, row: int) -> Trace:
        ok, header_ok, case = self.ok[row], self.header_ok[row], self.case[row].item()
        searches = [search for search in (self.forward, self.backward) if ok and search.exists[row]]
        return Trace(
            received=self.received[row].copy(),
            votes=self.votes[row],
            staircase=self.staircase[row],
            crossover=int(self.crossover[row]),
            case=case,
            symbols=self.symbols[row],
            header=int(self.header[row]) if self.header_used[row] else None,
            window=self.window[row],
            erasures=self.erasures[row],
            shifted=self.shifted[row] if header_ok else None,
            outer_word=self.outer_word[row] if ok else None,
            block=int(self.block[row]) if ok else None,
            candidates=tuple(search.candidate(row) for search in searches),
            estimate=int(self.estimate[row]) if ok else None,
            failed_step=None if ok else "outer" if header_ok else "header",
        )
