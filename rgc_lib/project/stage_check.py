"""Try one stage on several codes, show the first wrong result, and say what may be behind it."""

from collections.abc import Iterable
from numbers import Integral
from operator import attrgetter

import numpy as np

from rgc_lib import checks
from rgc_lib.debugging.parting import Parting
from rgc_lib.english import listed, wrapped
from rgc_lib.exercises.checker import RUN_ABOVE, Verdict
from rgc_lib.gray.replacing import Step, check_replacements
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.guarded_call import capped_printing
from rgc_lib.presets import preset
from rgc_lib.project.assembly import is_stub
from rgc_lib.project.borrowing import our_versions, watching
from rgc_lib.project.decoder_slips import DECODER_SLIPS
from rgc_lib.project.encoder_slips import ENCODER_SLIPS
from rgc_lib.project.running import Outcome, run, run_readers
from rgc_lib.project.slip import Slip
from rgc_lib.project.stages import STAGES, Arguments, inputs_for, trial_codes

SLIPS = ENCODER_SLIPS | DECODER_SLIPS
WATCH_EVERY = 5  # inputs, since a watched call takes several times as long
PARAMETERS = [
    "outer.length",
    "outer.dimension",
    "inner.length",
    "inner.dimension",
    "base.dimension",
    "marker_length",
    "header_repeats",
    "window",
    "length",
]
EXACT = "Keep large numbers in Python's own int: use // for /, and int(x) for all that NumPy gives."


@capped_printing()
def check(function: Step) -> Verdict:
    """Try the stage that has this function's name. The result is true if it passed.

    >>> def erasure_window(code, crossover):
    ...     return [abs(m - crossover) <= code.window for m in range(1, code.outer.length + 1)]
    >>> check(erasure_window)  # doctest: +ELLIPSIS
    ✗ Wrong on tiny. Given crossover = 0, your erasure_window gives 1000000,
    and ours gives 1000001.
    Your window does not wrap...
    """
    checks.function("function", function)
    stage = getattr(function, "__name__", "")
    checks.choice("the function's name", stage, STAGES)
    try:
        check_replacements({stage: function})
    except TypeError as error:
        return _failed(f"{error}.")
    if is_stub(stage, function):
        return Verdict(False, "Not attempted yet.")
    tried = 0
    for name, code in trial_codes().items():
        inputs = inputs_for(stage, code)
        for at, arguments in enumerate(inputs):
            ours = run(code, stage, arguments)
            with watching(our_versions(stage) if at % WATCH_EVERY == 0 else []) as borrowed:
                yours = run_readers(code, stage, function, arguments)
            if borrowed or yours.circular:
                return _failed(_borrowing(stage, circular=not borrowed))
            if not yours.agrees_with(ours):
                parting = Parting(stage, stage, arguments, yours.result, ours.result, yours.fault)
                slip = "" if yours.endless else _slip(code, stage, function, arguments)
                advice = slip or _advice(code, yours, ours)
                return _failed(
                    f"Wrong on {name}. {parting}", _where(code, stage, yours, ours), advice
                )
        tried += len(inputs)
    return Verdict(
        True, f"✓ {stage} is right on all {tried:,} inputs, in {len(trial_codes())} codes."
    )


def _failed(finding: str, *remarks: str) -> Verdict:
    return Verdict(False, wrapped(f"✗ {finding}", *remarks))


def _borrowing(stage: str, circular: bool) -> str:
    if circular:
        return (
            f"Your {stage} asks the code for the same step, and the code's {stage} is now yours, "
            "so it would call itself for ever. Write the step's own work here."
        )
    return (
        f"Your {stage} calls the library's own version of this step, directly or by way of "
        "another function. Write that work yourself. You may call the steps that it is built from."
    )


def _slip(code: RobustGrayCode, stage: str, function: Step, failed: Arguments) -> str:
    """A slip is named only if it gives the reader's results on this code and those before it."""

    def alike(slips: list[Slip], code: RobustGrayCode, inputs: Iterable[Arguments]) -> list[Slip]:
        for arguments in inputs:
            if not slips or (yours := run_readers(code, stage, function, arguments)).endless:
                return []
            slips = [s for s in slips if run(s.made(code), stage, arguments).agrees_with(yours)]
        return slips

    codes = list(trial_codes().values())
    reached = codes.index(code) + 1
    suspects = alike(SLIPS[stage], code, [failed])
    for each in codes[:reached]:
        suspects = alike(suspects, each, inputs_for(stage, each))
    for each in codes[reached:]:  # two slips may look the same on a small code
        if len({slip.advice for slip in suspects}) > 1:
            suspects = alike(suspects, each, inputs_for(stage, each)) or suspects
    return suspects[0].advice if suspects else ""


def _where(code: RobustGrayCode, stage: str, yours: Outcome, ours: Outcome) -> str:
    """Nobody can compare two long words by eye."""
    if stage not in ("codeword", "intermediate_word", "encode") or yours.fault:
        return ""
    places = np.flatnonzero(yours.result != ours.result).tolist()
    if stage == "codeword":
        parts = [f"chunk {place // code.inner.length + 1}" for place in places]
    else:
        parts = [code.layout.part_name(place) for place in places]
    return f"They differ in {listed(dict.fromkeys(parts), most=5)}, first at bit {places[0]}."


def _advice(code: RobustGrayCode, yours: Outcome, ours: Outcome) -> str:
    """What the way of failing suggests, where the results match no known slip."""
    numbers = yours.returned if isinstance(yours.returned, tuple) else (yours.returned,)
    if isinstance(yours.cause, NameError):
        return RUN_ABOVE
    if any(isinstance(number, float | np.floating) for number in numbers):
        return f"That is a float, which keeps only 53 bits of a large integer. {EXACT}"
    if yours.overflowed or isinstance(yours.cause, OverflowError) or _too_narrow(yours, ours):
        widest = np.iinfo(np.int_)  # NumPy's own choice, which is narrower in a browser
        holds = f"a uint8 holds 0 to 255, and an {widest.dtype} {widest.bits - 1} bits"
        return f"A NumPy integer overflowed: {holds}. {EXACT}"
    if code == preset("tiny"):
        return ""
    if yours.endless:
        return (
            f"This code has 2^{code.base.dimension} words in W, too many to list or to walk "
            f"through. If you do neither, a rounded float may keep a loop from ending. {EXACT}"
        )
    if code.size > 2**64:
        return (
            f"It is right on the smaller codes, so suspect a float or an {np.dtype(np.int_)} where "
            f"a large integer is needed. {EXACT}"
        )
    return (
        "It is right on tiny, so a number of tiny's may be hard-wired into it. Take every size "
        f"from `code`. Here {_differences(code)}."
    )


def _too_narrow(yours: Outcome, ours: Outcome) -> bool:
    if not isinstance(yours.returned, np.integer) or not isinstance(ours.result, Integral):
        return False
    return int(ours.result) > np.iinfo(yours.returned.dtype).max


def _differences(code: RobustGrayCode) -> str:
    pairs = {
        name: (attrgetter(name)(code), attrgetter(name)(preset("tiny"))) for name in PARAMETERS
    }
    return listed(f"code.{name} is {a} (not {b})" for name, (a, b) in pairs.items() if a != b)
