"""The sentence under the decoder picture: what the latest step did, or how it all came out."""

import numpy as np

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.diagnosis import STEP_NUMBERS, Diagnosis
from rgc_lib.debugging.errata import ERRATA
from rgc_lib.debugging.mending import Decision
from rgc_lib.english import count, listed
from rgc_lib.gray.trace import Trace
from rgc_lib.views.decoding.marks import ROW_OF_STEP, parting_row, repaired, steps_reached
from rgc_lib.views.decoding.own_caption import tell_own, tell_parting
from rgc_lib.views.kit.wording import brief, miss


def shifts(trace: Trace) -> bool:
    """Whether a row is subtracted from any chunk: one must lie to the left of the window."""
    return trace.case == "middle" and not trace.erasures[0]


def tell(run: DecodedScenario, steps: int) -> str:
    trace, truth = run.trace, run.truth
    if steps < steps_reached(run):
        return _progress(trace, steps) if run.as_ours else _own_progress(run, steps)
    if run.ours and not run.as_ours:
        return tell_own(run, run.ours)
    if run.ours:
        agrees = f"With your {listed(run.own_parts, most=3)}, every step agrees with ours."
        return f"{agrees} {tell(run.ours, steps)}"
    corrected = f" Corrected, the decoder gives {brief(run.corrected_estimate or 0, 11)}."
    if truth is None:
        story = _without_truth(run)
    elif truth.wrong_step is not None:
        step = STEP_NUMBERS[truth.wrong_step]
        story = f"Step {step} went wrong first: {_cause(run, trace, truth)}. "
        if run.decision and run.decision.step != step:
            story += _decided_later(run, run.decision)
        else:
            story += _effect(trace, truth)
    elif run.misprinted and run.error:
        faults = "; ".join(f"{ERRATA[name].place} {ERRATA[name].fault}" for name in run.culprits)
        effects = [ERRATA[name].effect for name in run.culprits if ERRATA[name].effect]
        story = " ".join([f"Step 5 went wrong first: as printed, {faults}.", *effects])
    else:
        tolerated = _tolerated(trace, truth, run.code.window)
        story = f"No step went wrong. {tolerated}{_finish(trace, truth)}"
    return story + corrected if run.misprinted else story


def _own_progress(run: DecodedScenario, steps: int) -> str:
    """Our account of a step holds only while no function of the reader's has had a hand in it."""
    so_far = [step for step, row in ROW_OF_STEP.items() if row <= steps]
    if steps == 0 or not (run.fault or run.owns("decode", *so_far)):
        return _progress(run.trace, steps)
    if run.parting and not run.parting.fault and (parting_row(run) or 0) <= steps:
        return tell_parting(run)
    return f"This is what your code did, up to step {steps}."


def _without_truth(run: DecodedScenario) -> str:
    trace, opening = run.trace, "The value that was sent is unknown, so no step can be blamed."
    if trace.failed_step == "header":
        return f"{opening} The header names row {trace.header}, and there is none: it gave up."
    if trace.estimate is None:
        return f"{opening} Reed–Solomon found no outer word near enough, and refused."
    distance = int((run.code.encode(trace.estimate) != trace.received).sum())
    changed = _chunks(repaired(run)) if repaired(run).any() else "no unerased chunk"
    return (
        f"{opening} Reed–Solomon changed {changed}. If the estimate is right, "
        f"noise flipped {distance:,} of the {len(trace.received):,} bits."
    )


def _progress(trace: Trace, steps: int) -> str:
    if steps == 0:
        return "The decoder sees only the received bits: not the colours, and not the flips."
    if steps == 1:
        fits = f"{(trace.votes == trace.staircase).sum()} of the {len(trace.votes)} votes"
        return (
            f"Each marker votes by majority. The best staircase fits {fits} and puts "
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
        rest = "The rest should belong to one outer word as they are."
        if shifts(trace):
            rest = f"Subtracting row a_{{{trace.header}}} on its left should leave one outer word."
        return f"The window erases {_chunks(trace.erasures)}. {rest}"
    block = brief(trace.block or 0, 11)
    return f"Reed–Solomon fills in the erasures. Its message is R({block}), so î = {block}."


def _chunks(mask: np.ndarray) -> str:
    return f"{'chunks' if mask.sum() > 1 else 'chunk'} {listed(np.flatnonzero(mask) + 1, most=9)}"


def _tolerated(trace: Trace, truth: Diagnosis, window: int) -> str:
    """The most telling difference from the truth that did no harm."""
    if truth.wrong_symbols.any():
        return f"Noise broke {_chunks(truth.wrong_symbols)}, and Reed–Solomon repaired the damage. "
    if trace.block != truth.block:
        block = brief(truth.target_block)
        return f"The unerased chunks belong to w_{{{block}}}, so î = {block} is right. "
    if trace.crossover != truth.crossover:
        wraps = abs(trace.crossover - truth.crossover) > window
        reason = "the window wraps round to cover it" if wraps else "the window allows for that"
        return f"ℓ̂ = {trace.crossover} is not ℓ = {truth.crossover}, but {reason}. "
    return ""


def _finish(trace: Trace, truth: Diagnosis) -> str:
    assert trace.estimate is not None
    if trace.estimate == truth.value:
        return "The estimate is exact."
    return (
        f"The estimate is off by {abs(trace.estimate - truth.value)}, because noise flipped at "
        "least half of the bits that tell it from the truth."
    )


def _cause(run: DecodedScenario, trace: Trace, truth: Diagnosis) -> str:
    if truth.wrong_step == "crossover":
        return f"the window around ℓ̂ = {trace.crossover} misses ℓ = {truth.crossover}"
    if truth.wrong_step == "header":
        return f"the header reads ẑ = {trace.header}, but the row that was added is {truth.header}"
    erased, wrong = int(trace.erasures.sum()), int(truth.wrong_symbols.sum())
    return (
        f"{count(erased, 'erasure')} and {count(wrong, 'broken chunk')} cost {erased + 2 * wrong}, "
        f"and the budget is {run.code.outer.distance - 1}"
    )


def _decided_later(run: DecodedScenario, decision: Decision) -> str:
    opening, trace, truth = f"step {decision.step} decided the answer", run.trace, decision.truth
    if decision.step < 5:
        mended = f"{'steps' if len(decision.mended) > 1 else 'step'} {listed(decision.mended)}"
        cause = f"even with {mended} mended, {_cause(run, decision.trace, truth)}"
        if decision.mended == (2,) and trace.failed_step == "header":
            return f"No such row exists. But {opening}: {cause}."
        if decision.mended == (2,) and not shifts(trace):
            broken = _chunks(truth.wrong_symbols)
            return f"No chunk needed it, but noise broke {broken}, so {opening}."
        return f"But {opening}: {cause}."
    if run.culprits:
        places = listed(ERRATA[name].place for name in run.culprits)
        return f"But {opening}, with {places} as printed."
    assert trace.estimate is not None
    telling = run.code.encode(trace.estimate) != truth.sent
    bits = np.flatnonzero(telling & (trace.received != truth.sent))
    flipped = f"{'bits' if len(bits) > 1 else 'bit'} {listed(bits, most=4)}"
    return (
        f"But {opening}: noise flipped {flipped}, so the estimate is "
        f"{miss(truth.value, trace.estimate)} even with the earlier steps mended."
    )


def _effect(trace: Trace, truth: Diagnosis) -> str:
    if trace.failed_step == "header":
        return f"There is no row {trace.header}, so the decoder gave up."
    if truth.wrong_step == "header" and not shifts(trace):
        return f"No chunk needed it. {_outcome(trace, truth)}"
    return _outcome(trace, truth)


def _outcome(trace: Trace, truth: Diagnosis) -> str:
    if trace.block is None:
        return "Reed–Solomon found no outer word near enough, and refused."
    block = brief(trace.block, 11)
    if truth.wrong_block:
        return f"Reed–Solomon miscorrected to î = {block}, and had no way to notice."
    result = f"the estimate is {miss(truth.value, trace.estimate)}"
    if not any(truth.value in candidate.values for candidate in trace.candidates):
        result += f", because step 5 did not search as far as {brief(truth.value, 11)}"
    return f"Reed–Solomon found w_{{{block}}} all the same, and {result}."
