"""The soft decoder's winning try, under the paper's decoding and in the same columns."""

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.english import count
from rgc_lib.gray.trace import Trace
from rgc_lib.views.decoding.lens import HEADER_ROOM, Lens
from rgc_lib.views.kit.page import Rows, title
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box, note
from rgc_lib.views.kit.svg import Picture
from rgc_lib.views.kit.wording import brief, is_near, miss


def add_soft(picture: Picture, run: DecodedScenario, soft: Trace, lens: Lens) -> None:
    """The soft decoder has no steps to replace, so beside a reader's code it is ours that runs."""
    name = "Our soft decoder, without your code" if run.ours else "The soft decoder"
    description, run, rows = picture.description, run.ours or run, Rows(picture, lens.start)
    answer = "no answer" if soft.estimate is None else f"decoded {brief(soft.estimate, 11)}"
    good = run.truth is None or is_near(run.truth.value, soft.estimate)
    verdict = miss(run.truth.value, soft.estimate) if run.truth else ""
    picture.rule()
    title(picture, f"{name}: {answer}", verdict, good)
    top, guess = picture.height, rows.reserve(34)
    middle, found = picture.height, rows.reserve(28, above=14, below=4)
    if soft.outer_word is not None and soft.shifted is not None and soft.block is not None:
        colour: Colour = "right" if good else "wrong"
        tried = f"ℓ̂ = {soft.crossover}, {soft.erasures.sum()} erased"
        rows.name(top, guess, "Its winning try", tried)
        rows.name(middle, found, "Reed–Solomon", "finds a word of W")
        if soft.header is not None:
            box(picture, *lens.header_at(guess), f"ẑ = {soft.header}", width=HEADER_ROOM - 4)
        block = f"î = {brief(soft.block, 4)}"
        box(picture, *lens.header_at(found, 14), block, colour, width=HEADER_ROOM - 4)
        for m, x in zip(lens.chunks, lens.columns, strict=True):
            erased, width = bool(soft.erasures[m]), lens.box_width
            touched = erased or soft.outer_word[m] != soft.shifted[m]
            box(picture, x, guess, "⊥" if erased else soft.shifted[m], width=width, dashed=erased)
            box(picture, x, found, soft.outer_word[m], colour if touched else "muted", width=width)
            if touched:
                note(picture, x, found - 21, "↓", colour)
    picture.caption(_comparison(run, soft))
    picture.description = f"{description} {picture.description}"


def _comparison(run: DecodedScenario, soft: Trace) -> str:
    if soft.distance is None:
        return "None of its tries gave an outer word."
    sentences = [f"Its answer is {count(soft.distance, 'bit')} from the received word."]
    if run.trace.distance is None:
        sentences += ["The paper's decoder refused."]
    else:
        sentences += [f"The paper's answer is {count(run.trace.distance, 'bit')} from it."]
    if run.truth is None:
        sentences += ["The soft decoder answers even to pure noise, so judge it by that distance."]
    elif soft.estimate != run.truth.value:
        flips = int((run.truth.sent != soft.received).sum())
        verdict = "no nearer" if soft.distance <= flips else "nearer, but no try found it"
        sentences += [f"The word that was sent, at {count(flips, 'bit')}, is {verdict}."]
    return " ".join(sentences)
