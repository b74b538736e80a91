"""The sentence under the decoder picture: what the latest step did, or how it all came out."""

import numpy as np

from rgc_lib.gray.diagnosis import Diagnosis
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.trace import Trace
from rgc_lib.views.wording import count, listed

STEP_NUMBERS: dict[str | None, int] = {"crossover": 1, "header": 2, "outer": 4}


def steps_reached(trace: Trace) -> int:
    return STEP_NUMBERS.get(trace.failed_step, 5)


def tell(code: RobustGrayCode, trace: Trace, truth: Diagnosis, steps: int) -> str:
    if steps < steps_reached(trace):
        return _progress(trace, steps)
    if truth.wrong_step is None:
        return f"No step went wrong. {_tolerated(trace, truth)}{_finish(trace, truth)}"
    step = STEP_NUMBERS[truth.wrong_step]
    return f"Step {step} went wrong first: {_cause(code, trace, truth)}. {_effect(trace, truth)}"


def _progress(trace: Trace, steps: int) -> str:
    if steps == 0:
        return "The decoder sees only the received bits: not the colours, and not the flips."
    if steps == 1:
        misfits = count(int((trace.votes != trace.staircase).sum()), "vote")
        return (
            f"Each marker votes by majority. The best staircase has {misfits} against it and puts "
            f"the crossover at ℓ̂ = {trace.crossover}, which makes this the {trace.case} case."
        )
    if steps == 2:
        header = f"Majority votes in the header give ẑ = {trace.header}."
        if trace.header is None:
            header = "This case does not need the header."
        return (
            f"Each chunk is decoded on its own, to the symbol of the nearest inner word. {header}"
        )
    if steps == 3:
        rest = f"Subtracting row a_{{{trace.header}}} on its left makes the rest one outer word."
        if trace.header is None:
            rest = "The rest already belong to one outer word."
        return f"The window erases {_chunks(trace.erasures)}. {rest}"
    block = trace.block
    return f"Reed–Solomon fills in the erasures. Its message is R({block}), so î = {block}."


def _chunks(mask: np.ndarray) -> str:
    return f"{'chunks' if mask.sum() > 1 else 'chunk'} {listed(np.flatnonzero(mask) + 1)}"


def _tolerated(trace: Trace, truth: Diagnosis) -> str:
    """The most telling difference from the truth that did no harm."""
    if truth.wrong_symbols.any():
        return f"Noise broke {_chunks(truth.wrong_symbols)}, and Reed–Solomon repaired the damage. "
    if trace.block != truth.block:
        return f"The word is nearly w_{{{trace.block}}}, so î = i + 1 is the right start here. "
    if trace.crossover != truth.crossover:
        return (
            f"ℓ̂ = {trace.crossover} is not ℓ = {truth.crossover}, but the window allows for that. "
        )
    return ""


def _finish(trace: Trace, truth: Diagnosis) -> str:
    assert trace.estimate is not None
    if trace.estimate == truth.value:
        return "The estimate is exact."
    return (
        f"The estimate is off by {abs(trace.estimate - truth.value)}, because noise flipped at "
        "least half of the bits that tell it from the truth."
    )


def _cause(code: RobustGrayCode, trace: Trace, truth: Diagnosis) -> str:
    if truth.wrong_step == "crossover":
        return f"the votes give ℓ̂ = {trace.crossover}, and its window misses ℓ = {truth.crossover}"
    if truth.wrong_step == "header":
        return f"the header reads ẑ = {trace.header}, but the row that was added is {truth.header}"
    erased, wrong = int(trace.erasures.sum()), int(truth.wrong_symbols.sum())
    return (
        f"{count(erased, 'erasure')} and {count(wrong, 'broken chunk')} cost {erased + 2 * wrong}, "
        f"and the budget is {code.outer.distance - 1}"
    )


def _effect(trace: Trace, truth: Diagnosis) -> str:
    if trace.failed_step == "header":
        return f"There is no row {trace.header}, so the decoder gave up."
    if trace.estimate is None:
        return "Reed–Solomon found no codeword near enough, and refused."
    if truth.wrong_block:
        return f"Reed–Solomon miscorrected to î = {trace.block}, and had no way to notice."
    error = abs(trace.estimate - truth.value)
    result = f"off by {error}" if error else "exact"
    return f"Reed–Solomon found the right word all the same, and the estimate is {result}."
