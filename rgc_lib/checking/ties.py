"""Every answer that the decoder could give to a word, if it broke its ties another way."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, islice, product

import numpy as np

from rgc_lib.bits import Bits, Counts, Mask, Symbols, weight
from rgc_lib.gray.decoder import BatchDecoder
from rgc_lib.gray.decodings import Traces
from rgc_lib.gray.robust import RobustGrayCode

MOST_BITS_DECODED = 500_000  # on one word's account

CROSSOVER = "staircases that fit the votes equally well"
VOTE = "the two halves of an evenly split marker"
HEADER = "the two halves of an evenly split header bit"
INNER = "inner words equally near to a chunk"
LAST_STEP = "values whose words are equally near, in the last step"


@dataclass(frozen=True)
class Alternatives:
    """`answers` maps each possible answer, or None for a refusal, to the ties that lead to it."""

    answers: dict[int | None, tuple[str, ...]]
    complete: bool  # False if there were too many ties to try them all


@dataclass(frozen=True)
class _Tie:
    column: int  # in a row of decisions: ℓ̂, ẑ, then the symbols
    others: list[int]
    between: str


class _Overruled(BatchDecoder):
    """Goes on from given results of the first two steps."""

    def __init__(self, code: RobustGrayCode, decisions: Counts) -> None:
        super().__init__(code.interpolation, code.window)
        self.decisions = decisions

    def find_crossover(self, votes: Bits) -> tuple[Counts, Bits]:
        return self.decisions[:, 0], votes

    def read_header(self, received: Bits) -> Counts:
        return self.decisions[:, 1]

    def read_chunks(self, received: Bits) -> tuple[Symbols, Mask]:
        return self.decisions[:, 2:].astype(np.uint16), super().read_chunks(received)[1]


def alternatives(code: RobustGrayCode, word: Bits) -> Alternatives:
    ours = code.batch_decoder().run(word[None])
    usual = np.array([ours.crossover[0], ours.header[0], *ours.symbols[0]])
    ties = [*_crossover_ties(code, word, usual), *_header_ties(code, word, usual)]
    ties += _inner_ties(code, word, usual)
    most = max(16, MOST_BITS_DECODED // code.length)
    tried = list(islice(_decisions(usual, [tie for tie in ties if tie.others]), most + 1))
    rows = np.array([row for row, _ in tried])
    traces = _Overruled(code, rows).run(np.tile(word, (len(rows), 1))) if len(rows) > 1 else ours
    answers: dict[int | None, tuple[str, ...]] = {}
    for row, (_, broken) in enumerate(tried):
        answers.setdefault(traces.estimate[row] if traces.ok[row] else None, broken)
        for value in _equally_near(code, traces, row) if traces.ok[row] else []:
            answers.setdefault(value, (*broken, LAST_STEP))
    return Alternatives(answers, complete=len(tried) <= most)


def _decisions(usual: Counts, ties: list[_Tie]) -> Iterator[tuple[Counts, tuple[str, ...]]]:
    """Every way to break the ties, those nearest to the library's first."""
    for count in range(len(ties) + 1):
        for chosen in combinations(ties, count):
            columns = [tie.column for tie in chosen]
            if len(set(columns)) < count:
                continue
            for results in product(*(tie.others for tie in chosen)):
                row = usual.copy()
                row[columns] = results
                yield row, tuple(dict.fromkeys(tie.between for tie in chosen))


def _crossover_ties(code: RobustGrayCode, word: Bits, usual: Counts) -> list[_Tie]:
    """A staircase can win if it does when every split marker votes for it."""
    lean = np.sign(2 * weight(word[code.layout.markers]) - code.marker_length)  # 0 if split

    def winners(votes: Counts) -> set[tuple[int, int]]:
        """The best staircases, as (first level, ℓ̂), for votes of 1 and −1."""
        agreement = 2 * np.concatenate([[0], np.cumsum(votes)]) - votes.sum()
        best = np.flatnonzero(abs(agreement) == abs(agreement).max())
        return {(int(np.sign(agreement[at])), int(at)) for at in best}

    outright = {at for _, at in winners(np.where(lean == 0, -1, lean))}
    helped = set()
    for level, at in product((1, -1), range(len(lean) + 1)) if (lean == 0).any() else []:
        staircase = np.where(np.arange(len(lean)) < at, level, -level)
        if (level, at) in winners(np.where(lean == 0, staircase, lean)):
            helped.add(at)
    return [
        _Tie(0, sorted(outright - {usual[0]}), CROSSOVER),
        _Tie(0, sorted(helped - outright), VOTE),
    ]


def _header_ties(code: RobustGrayCode, word: Bits, usual: Counts) -> list[_Tie]:
    split = np.flatnonzero(2 * weight(word[code.layout.header]) == code.header_repeats)
    raised = product(*((0, 1 << int(bit)) for bit in split))
    return [_Tie(1, [usual[1] + sum(bits) for bits in raised if any(bits)], HEADER)]


def _inner_ties(code: RobustGrayCode, word: Bits, usual: Counts) -> Iterator[_Tie]:
    inner_words, chunks = code.base.inner_words, word[code.layout.chunks]
    doubtful = 2 * weight(chunks ^ inner_words[usual[2:]]) >= code.inner.distance
    for index in np.flatnonzero(doubtful).tolist():
        distances = weight(inner_words ^ chunks[index])
        nearest = np.flatnonzero(distances == distances.min()).tolist()
        yield _Tie(2 + index, [symbol for symbol in nearest if symbol != usual[2 + index]], INNER)


def _equally_near(code: RobustGrayCode, traces: Traces, row: int) -> Iterator[int]:
    searches = [search for search in (traces.forward, traces.backward) if search.exists[row]]
    for search in searches:
        found = search.candidate(row)
        nearest = found.distances == min(each.distance[row] for each in searches)
        for at in np.flatnonzero(nearest).tolist():
            yield min(found.values[at], code.size - 1)
