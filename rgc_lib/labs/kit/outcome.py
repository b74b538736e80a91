"""How the decoding of a classical code came out, in the same three words in every lab."""

from rgc_lib.bits import Symbols
from rgc_lib.views.kit.page import title
from rgc_lib.views.kit.svg import Picture


def outcome_of(sent: Symbols, decoded: Symbols | None) -> str:
    if decoded is None:
        return "refused"
    return "recovered" if (decoded == sent).all() else "miscorrected"


def outcome_title(picture: Picture, words: str, outcome: str, *, as_wide_as: str = "") -> None:
    """A headline, with the outcome as its badge. "" keeps the badge's place."""
    good = outcome == "recovered"
    title(picture, words, outcome, good, as_wide_as=as_wide_as, longest_verdict="miscorrected")
