"""Telling cases for any code. Each is built from its parameters, then run to see that it tells."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from rgc_lib.bits import Counts, weight
from rgc_lib.debugging import damage
from rgc_lib.debugging.decoded import NEAR, DecodedScenario
from rgc_lib.debugging.diagnosis import Diagnosis
from rgc_lib.debugging.errata import as_printed
from rgc_lib.debugging.ownership import library_code
from rgc_lib.debugging.scenario import Scenario
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.progress import Progress, Work, finish
from rgc_lib.steps.interpolation import walk

Attempts = Iterator[tuple[int, list[int]]]  # values, each with its flips


@dataclass(frozen=True)
class Exhibit:
    attempts: Callable[[RobustGrayCode], Attempts]
    shows: Callable[[DecodedScenario, Diagnosis], object]

    def find(self, code: RobustGrayCode) -> Scenario | None:
        """The first attempt that shows what it should. A very weak code may have none."""
        return finish(self.finding(code))

    def finding(self, code: RobustGrayCode) -> Work[Scenario | None]:
        yield Progress("Looking for such a case")
        ours = library_code(code)
        for tried, (value, flips) in enumerate(self.attempts(ours), 1):
            yield Progress(f"Looking for such a case: try {tried}", tried / (tried + 5))
            run = DecodedScenario.of(Scenario(ours, value, flips))
            if run.truth and self.shows(run, run.truth):
                return Scenario(code, value, flips)
        return None


def finding_first_failure(code: RobustGrayCode, erratum: str) -> Work[Scenario | None]:
    """The smallest clean word that one printed line gets wrong, or else one with wrong votes.

    No erratum can bite before the end case of a block, and the first two blocks have all kinds.
    """
    yield Progress("Trying clean words")
    ours, n = library_code(code), code.outer.length
    printed = as_printed(ours, [erratum])
    for block in (0, 1):
        for value in _just_past_late_votes(ours, block):
            yield Progress(f"Trying the clean words of block {block}", 0.4 * block)
            if printed.decode(ours.encode(value)) != value:
                return Scenario(code, value, as_printed=[erratum])
    # A wide window leaves line 15 room for every clean word, but not for an ℓ̂ that is too late.
    for by in range(1, code.window + 1):
        yield Progress("Trying wrong votes", 0.8 + 0.2 * by / code.window)
        section = n - code.window - by
        value = damage.value_in_section(code, 0, section - 1) + code.marker_length
        flips = damage.push_crossover(code, section, by)
        if DecodedScenario.of(Scenario(ours, value, flips, as_printed=[erratum])).misprinted:
            return Scenario(code, value, flips, as_printed=[erratum])
    return None


def _just_past_late_votes(code: RobustGrayCode, block: int) -> list[int]:
    """The values at which each vote of the end case turns, and those just after.

    Until the next vote turns, the decoder searches the same bits. Then a printed line fails on
    every word, or on the first few, or on all but one. So if any fails, one of the first two does.
    A marker of even length turns from 0 a flip later than from 1, which makes three values to try.
    """
    _, changes = walk(code, block)
    middles = code.layout.markers[-code.window - 2 :, (code.marker_length - 1) // 2]
    offsets = np.unique(np.add.outer(np.searchsorted(changes, middles), [1, 2, 3]))
    start = code.block_start(block)
    return [start + offset for offset in offsets.tolist() if offset < len(changes)]


def showcase_block(code: RobustGrayCode) -> int:
    """An odd block with a short number, whose symbols vary. In `tiny` it is the familiar 21."""
    return min(code.last_index // 3, 5461)


def _middle(code: RobustGrayCode) -> int:
    return min((code.outer.length + 1) // 2, code.outer.length - code.window - 1)


def _value(code: RobustGrayCode, section: int) -> int:
    return damage.value_in_section(code, showcase_block(code), section)


def _light_noise(case: str, code: RobustGrayCode) -> Attempts:
    value = _value(code, {"start": 1, "middle": _middle(code), "end": code.outer.length}[case])
    rng = np.random.default_rng(0)
    for count in [3] * 10 + [1] * 10 + [0]:
        yield value, rng.choice(code.length, count, replace=False).tolist()


def _near_a_boundary(code: RobustGrayCode) -> Attempts:
    for block in (showcase_block(code) + 1, showcase_block(code)):
        for offset in (2, 1, -1):
            yield code.block_start(block) + offset, []


def _wrong_vote(code: RobustGrayCode) -> Attempts:
    for marker in [*code.layout.markers[-2:], *code.layout.markers[:2]]:
        yield _value(code, _middle(code)), damage.outvote(marker)


def _pushed_crossover(code: RobustGrayCode) -> Attempts:
    for section in (_middle(code), code.window + 1):
        for by in (way * (code.window + miss) for miss in (3, 2, 1) for way in (-1, 1)):
            yield _value(code, section), damage.push_crossover(code, section, by)


def _wrong_header(code: RobustGrayCode) -> Attempts:
    yield _value(code, code.outer.length - code.window - 1), damage.outvote(code.layout.header[0])


def _unerased(code: RobustGrayCode) -> Iterator[tuple[int, Counts, int]]:
    """A value, its unerased chunks and its spare budget: with an odd window, then an even one."""
    for value in (
        _value(code, _middle(code)),
        _value(code, 1),
        code.block_start(showcase_block(code)),
    ):
        erasures = code.trace(code.encode(value)).erasures
        yield value, np.flatnonzero(~erasures), code.outer.distance - 1 - int(erasures.sum())


def _broken_chunks(extra: int, code: RobustGrayCode) -> Attempts:
    rng = np.random.default_rng(0)
    cheapest = np.flatnonzero(weight(code.base.inner_words) == code.inner.distance)
    for value, kept, spare in _unerased(code):
        for _ in range(10 if extra else 1):
            chunks = rng.choice(kept, spare // 2 + extra, replace=False)
            changes = rng.choice(cheapest, len(chunks))
            yield value, damage.mislead(code, code.encode(value), zip(chunks, changes, strict=True))


def _towards_another_word(code: RobustGrayCode) -> Attempts:
    """Add most of an outer word that is 0 on k − 1 of the unerased chunks."""
    outer, chunks = code.outer, np.arange(code.outer.length)
    for value, kept, spare in _unerased(code):
        fixed, free = kept[: outer.dimension], kept[outer.dimension - 1 :]
        other = outer.encode(outer.decode(chunks == fixed[-1], erasures=~np.isin(chunks, fixed)))
        changes = [(chunk, other[chunk]) for chunk in free[spare // 2 :]]
        yield value, damage.mislead(code, code.encode(value), changes)


def _steps_ahead(code: RobustGrayCode) -> Attempts:
    """Take the second and third of the next three steps, or failing that the first."""
    value = _value(code, _middle(code))
    words = code.encode_many(range(value, value + 4))
    yield value, np.flatnonzero(words[1] != words[3]).tolist()
    yield value, np.flatnonzero(words[0] != words[1]).tolist()


def _clean(at: int, code: RobustGrayCode) -> Attempts:
    yield at % code.size, []


def _succeeding(case: str) -> Exhibit:
    return Exhibit(
        partial(_light_noise, case),
        lambda run, truth: run.trace.case == case and run.error == 0 and not truth.wrong_step,
    )


def _wraps(run: DecodedScenario, truth: Diagnosis) -> bool:
    other_end = {0: "end", run.code.outer.length + 1: "start"}.get(truth.crossover)
    return run.trace.case == other_end and run.error == 0


def _survives_a_vote(run: DecodedScenario, truth: Diagnosis) -> bool:
    wrong_votes = truth.whole_markers & (run.trace.votes != truth.votes)
    return bool(wrong_votes.any()) and not truth.wrong_step and run.error == 0


def _spends_all(run: DecodedScenario, truth: Diagnosis) -> bool:
    return not truth.wrong_step and run.budget_spent == run.code.outer.distance - 1


GALLERY = {
    "The start case succeeds": _succeeding("start"),
    "The middle case succeeds": _succeeding("middle"),
    "The end case succeeds": _succeeding("end"),
    "The wrong end, but the right candidate": Exhibit(_near_a_boundary, _wraps),
    "A wrong vote is survived": Exhibit(_wrong_vote, _survives_a_vote),
    "The window misses the crossover": Exhibit(
        _pushed_crossover, lambda _, truth: truth.wrong_step == "crossover"
    ),
    "A wrong header": Exhibit(_wrong_header, lambda _, truth: truth.wrong_step == "header"),
    "The budget is met exactly": Exhibit(partial(_broken_chunks, 0), _spends_all),
    "Over budget, and refused": Exhibit(
        partial(_broken_chunks, 1),
        lambda run, truth: truth.wrong_step == run.trace.failed_step == "outer",
    ),
    "A miscorrection": Exhibit(
        _towards_another_word,
        lambda run, truth: truth.wrong_step == "outer" and not run.trace.failed_step,
    ),
    "A near miss in the unary step": Exhibit(
        _steps_ahead, lambda run, truth: not truth.wrong_step and 0 < (run.error or 0) < NEAR
    ),
    "The first value": Exhibit(partial(_clean, 0), lambda run, _: run.error == 0),
    "The last value": Exhibit(partial(_clean, -1), lambda run, _: run.error == 0),
}
