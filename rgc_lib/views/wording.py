"""Small pieces of English for captions."""

from rgc_lib.experiments.run import NEAR


def is_near(sent: int, decoded: int | None) -> bool:
    """Whether a result gets a tick or a cross, in every lab."""
    return decoded is not None and abs(decoded - sent) < NEAR


def miss(sent: int, decoded: int | None) -> str:
    """How a decoding came out, in a word or three."""
    if decoded is None:
        return "refused"
    return "exact" if decoded == sent else f"off by {abs(decoded - sent)}"
