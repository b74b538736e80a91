"""The open challenge: readers' decoders between the paper's and the soft one, on the same words."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from rgc_lib import checks
from rgc_lib.bits import Bits
from rgc_lib.channels import BinarySymmetricChannel
from rgc_lib.english import wrapped
from rgc_lib.errors import DecodingError, StepError
from rgc_lib.exercises.checker import Verdict
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.soft import SoftDecoder
from rgc_lib.guarded_call import capped_printing
from rgc_lib.presets import described
from rgc_lib.project.assembly import code_named
from rgc_lib.project.borrowing import watching
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.runner import simulate

PAPER, SOFT = "the paper's decoder", "the soft decoder"
BAR = 12  # characters, for the row that loses most
OTHER_WORDS = (
    "It changes the words that are sent. Every entry must decode the same words, so leave the "
    "encoder's results as they are. If you meant to, check stages 1 to 6."
)
CALLS_SOFT = "It calls the soft decoder, which has its own row. Borrow its ideas instead."


class _Unranked(Exception):
    """Why an entry gets no row."""


class _SameWords:
    """A channel that carries only the words that it carried in its first run."""

    def __init__(self, p: float) -> None:
        self.channel = BinarySymmetricChannel(p)
        self.pages: list[Bits] = []
        self.at = 0

    def transmit(self, word: Any, rng: Any = None) -> Any:
        if self.at == len(self.pages):
            self.pages.append(word.copy())
        if not np.array_equal(word, self.pages[self.at]):
            raise _Unranked(OTHER_WORDS)
        self.at += 1
        return self.channel.transmit(word, rng)

    def measure(
        self, code: RobustGrayCode, trials: int, seed: int, method: str | None = None
    ) -> Simulation:
        self.at = 0
        result = simulate(code, self, trials, seed, method)
        if result.interrupted:  # a part of the words cannot be held against all of them
            raise KeyboardInterrupt
        return result


def scoreboard(
    entries: Mapping[str, RobustGrayCode],
    code: str | RobustGrayCode = "tiny",
    *,
    p: float = 0.1,
    trials: int = 1000,
    seed: int = 0,
) -> Verdict:
    """Rank the entries by the words that they lose. True if one clearly beats the paper's."""
    if not isinstance(entries, Mapping):
        got = checks.describe(entries)
        raise TypeError(f'entries must be a dict such as {{"my idea": code}}, got {got}')
    for name, entry in entries.items():
        checks.instance("each name in entries", name, str)
        checks.instance(f"entries[{name!r}]", entry, RobustGrayCode)
        if name in (PAPER, SOFT):
            raise ValueError(f"entries[{name!r}] needs another name: the board has that row")
    ours, channel = code_named(code).without_steps(), _SameWords(p)
    seed = checks.integer("seed", seed, 0)
    paper = channel.measure(ours, trials, seed)
    results = {PAPER: paper, SOFT: channel.measure(ours, trials, seed, "soft")}
    remarks, won = [], False
    for name, entry in entries.items():
        try:
            _admit(entry, ours, paper)
            results[name] = channel.measure(entry, trials, seed)
        except (_Unranked, StepError) as reason:
            remarks.append(f"✗ “{name}” is not ranked. {reason}")
            continue
        verdict = _against_paper(name, results[name], paper)
        remarks.append(verdict.message)
        won = won or verdict.passed
    heading = f"Words lost, of the same {trials:,} sent with {described(ours)} at p = {p:g}"
    return Verdict(won, "\n".join([heading, "", *_table(results), "", wrapped(*remarks)]).rstrip())


@capped_printing()
def _admit(entry: RobustGrayCode, ours: RobustGrayCode, paper: Simulation) -> None:
    """An entry that leans on the soft decoder will do so on the words that the paper's loses."""
    if (entry.length, entry.size) != (ours.length, ours.size):
        raise _Unranked(f"{OTHER_WORDS} For a board on another code, pass code=.")
    with watching([SoftDecoder.run]) as called:
        for word in [ours.encode(ours.size // 3), *(lost.received for lost in paper.failures)]:
            with suppress(DecodingError, StepError):
                entry.decode(word)
    if called:
        raise _Unranked(CALLS_SOFT)


def _lost(result: Simulation) -> int:
    return result.lost or 0


def _against_paper(name: str, result: Simulation, paper: Simulation) -> Verdict:
    low, high = result.interval(_lost(result))
    paper_low, paper_high = paper.interval(_lost(paper))
    if high < paper_low:
        return Verdict(True, f"✓ “{name}” beats the paper's decoder: their intervals are apart.")
    if low > paper_high:
        return Verdict(False, f"“{name}” loses clearly more words than the paper's decoder.")
    if _lost(result) == _lost(paper):
        return Verdict(False, f"“{name}” loses just as many words as the paper's decoder.")
    unsettled = (
        f"their intervals overlap. More trials may part them: pass trials={4 * paper.trials}"
    )
    return Verdict(False, f"“{name}” is close to the paper's decoder: {unsettled}.")


def _table(results: dict[str, Simulation]) -> list[str]:
    width, most = max(map(len, results)), max(1, *map(_lost, results.values()))
    lines = [f"{'':{width}}  {'lost':>6}  {'share':>6}  95% interval"]
    for name, result in sorted(results.items(), key=lambda item: _lost(item[1])):
        lost = _lost(result)
        low, high = result.interval(lost)
        interval, bar = f"{low:.1%} to {high:.1%}", "█" * round(BAR * lost / most)
        share = lost / result.trials
        lines.append(f"{name:{width}}  {lost:6,}  {share:6.1%}  {interval:16}  {bar}".rstrip())
    return lines
