"""The soft decoder's winning try, under the paper's decoding and in the same columns."""

from rgc_lib.debugging.decoded import DecodedScenario
from rgc_lib.english import count
from rgc_lib.gray.trace import Trace
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import box, note, row_name
from rgc_lib.views.kit.svg import LEFT, RIGHT, Picture
from rgc_lib.views.kit.wording import brief, is_near, miss

HEIGHT = 182


def add_soft(picture: Picture, run: DecodedScenario, soft: Trace, lens: Lens) -> None:
    """The soft decoder has no steps to replace, so beside a reader's code it is ours that runs."""
    name = "Our soft decoder, without your code" if run.ours else "The soft decoder"
    x: float = 650 if run.ours else 550
    top, description, run = picture.height, picture.description, run.ours or run
    picture.path([(LEFT, top), (RIGHT, top)])
    answer = "no answer" if soft.estimate is None else f"decoded {brief(soft.estimate, 11)}"
    picture.text(LEFT, top + 22, f"{name}: {answer}", size=15, bold=True)
    good = run.truth is None or is_near(run.truth.value, soft.estimate)
    if run.truth:
        verdict = f"{'✓' if good else '✗'} {miss(run.truth.value, soft.estimate)}"
        box(picture, x, top + 22, verdict, "right" if good else "wrong", width=150, height=26)
    picture.sentence(top + 52, _comparison(run, soft))
    picture.description = f"{description} {picture.description}"
    if soft.outer_word is not None and soft.shifted is not None and soft.block is not None:
        guess, found = top + 110, top + 156
        colour: Colour = "right" if good else "wrong"
        row_name(
            picture, guess, "Its winning try", f"ℓ̂ = {soft.crossover}, {soft.erasures.sum()} erased"
        )
        row_name(picture, found, "Reed–Solomon", "finds a word of W")
        if soft.header is not None:
            box(picture, lens.header_column, guess, f"ẑ = {soft.header}", width=80)
        box(picture, lens.header_column, found, f"î = {brief(soft.block, 4)}", colour, width=80)
        for m, x in zip(lens.chunks, lens.columns, strict=True):
            erased = bool(soft.erasures[m])
            touched = erased or soft.outer_word[m] != soft.shifted[m]
            box(
                picture,
                x,
                guess,
                "⊥" if erased else soft.shifted[m],
                width=lens.box_width,
                dashed=erased,
            )
            box(
                picture,
                x,
                found,
                soft.outer_word[m],
                colour if touched else "muted",
                width=lens.box_width,
            )
            if touched:
                note(picture, x, found - 23, "↓", colour)
    picture.height += HEIGHT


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
