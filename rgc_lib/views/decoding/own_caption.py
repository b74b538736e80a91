"""The caption for a reader's code that did not do as ours does. It says only what was seen."""

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.debugging.errata import ERRATA
from rgc_lib.english import listed
from rgc_lib.gray.trace import Trace
from rgc_lib.views.kit.wording import brief, literal, miss


def tell_own(run: DecodedScenario, ours: DecodedScenario) -> str:
    sentences = []
    if run.parting and not run.parting.fault:
        sentences.append(tell_parting(run))
    if run.fault:
        sentences.append(literal(run.fault))
    elif run.parting is None and run.trace.estimate == ours.trace.estimate:
        sentences.append(f"With your {listed(run.own_parts, most=3)}, other calls give our result.")
    if run.tries > 1:
        which = "" if run.trace.block is None else " that found a block"
        sentences.append(f"Of your {run.tries:,} calls of find_block, this is the last{which}.")
    if run.as_printed:
        places = listed(ERRATA[name].place for name in run.as_printed)
        sentences.append(f"Both decoders have {places} as printed.")
    our_result = _result(ours.trace, run.value)
    if run.own_word:
        our_result += ", on our word with the same flips"
    if run.fault:
        sentences.append(f"Our decoder {our_result}.")
    else:
        sentences.append(f"Your decoder {_result(run.trace, run.value)}, and ours {our_result}.")
    return " ".join(sentences)


def tell_parting(run: DecodedScenario) -> str:
    assert run.parting is not None
    return f"Your code first differs from ours in {run.parting.part}. {literal(run.parting)}"


def _result(trace: Trace, value: int | None) -> str:
    if trace.estimate is None:
        return "refuses"
    verdict = "" if value is None else f" ({miss(value, trace.estimate)})"
    return f"gives {brief(trace.estimate, 11)}{verdict}"
