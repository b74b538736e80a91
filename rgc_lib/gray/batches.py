"""Many words of any robust code decoded, with enough of the working to judge each."""

from rgc_lib.bits import Bits, slices
from rgc_lib.codes.overriding import decode_checked
from rgc_lib.errors import StepError
from rgc_lib.gray.decodings import Decodings
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.gray.tracing import trace_word
from rgc_lib.guarded_call import capped_printing


def decode_all(code: RobustGrayCode, words: Bits, method: str = "paper") -> Decodings:
    """By the batch decoder if every step is ours, and otherwise by the reader's code."""
    if not code.replaced_steps:
        decoder = code.batch_decoder(method)
        parts = [decoder.run(words[part]) for part in slices(len(words), decoder.working_size)]
        return parts[0] if len(parts) == 1 else Decodings.joined(parts)
    if method != "paper" or "decode_many" in code.replaced_steps:
        options = {} if method == "paper" else {"method": method}
        return Decodings.of_answers(*decode_checked(code, words, **options), code.outer.length)
    traces = []
    with capped_printing():
        for word in words:
            traces.append(trace := trace_word(code, word, whole=False))
            if isinstance(trace.error, StepError):
                raise trace.error
    return Decodings.of(traces, code.outer.length)
