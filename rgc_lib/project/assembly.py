"""A code that runs the stages which the reader has written so far."""

from collections.abc import Mapping

from rgc_lib import checks
from rgc_lib.english import listed, wrapped
from rgc_lib.gray.replacing import Step
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.guarded_call import attempt
from rgc_lib.presets import PRESETS, preset
from rgc_lib.project.stages import STAGES


def my_code(names: Mapping[str, object], code: str | RobustGrayCode = "tiny") -> RobustGrayCode:
    """The preset or code, with each stage that `names` holds. It prints which steps are whose.

    >>> my_code({"reflect": lambda code, i: [0] * 6}).replaced_steps
    Yours: reflect. Ours, until you write yours: codeword, intermediate_word
    and 9 more.
    ('reflect',)
    """
    if not isinstance(names, Mapping):
        raise TypeError(f"names must be globals(), or a dict like it, got {checks.describe(names)}")
    written: dict[str, Step] = {}
    for stage in filter(names.__contains__, STAGES):
        function = names[stage]
        if not callable(function):
            raise TypeError(
                f"{stage} must be your function, but the name now holds "
                f"{checks.describe(function)}. Rename that variable, and run the stage's cell again"
            )
        if not is_stub(stage, function):
            written[stage] = function
    mine = code_named(code).with_steps(**written)
    print(wrapped(_whose(list(written))))
    # The stages below the cell that asks have not been run either, and that is as it should be.
    order = list(STAGES)
    reached = max((order.index(stage) for stage in STAGES if stage in names), default=1)
    if missing := [stage for stage in order[:reached] if stage not in names]:
        which = listed(missing, most=3) if names.keys() & STAGES.keys() else "any stage"
        print(wrapped(f"Since the kernel started, you have not run the cell of {which}."))
        print("To bring in your earlier work, choose Run ▸ Run All Above Selected Cell.")
    return mine


def code_named(code: str | RobustGrayCode) -> RobustGrayCode:
    if isinstance(code, str):
        checks.choice("code", code, PRESETS)  # a long-word code has no steps to replace
        return preset(code)
    checks.instance("code", code, RobustGrayCode)
    return code


def is_stub(stage: str, function: Step) -> bool:
    """Whether the function only raises NotImplementedError. One that cannot is never called."""
    body = getattr(function, "__code__", None)
    if body is None or "NotImplementedError" not in body.co_names:
        return False
    tiny = preset("tiny")
    return attempt(function, tiny, *next(STAGES[stage](tiny))).untouched


def _whose(written: list[str]) -> str:
    others = [stage for stage in STAGES if stage not in written]
    if not written:
        return "No stage of yours has been run yet, so every step here is ours."
    if not others:
        return "All twelve stages here are yours."
    return f"Yours: {listed(written)}. Ours, until you write yours: {listed(others, most=3)}."
