"""Chapter 13: the four stages of Guruswami and Smith's encoder, with the sizes of ours."""

from rgc_lib.views.kit.lettering import LINE, name_and_note
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.svg import Picture

GUTTER, DROP, WIDEST = 32, 16, 300  # between the columns, between the boxes, and of a box
Step = tuple[str, str]  # its name, and what it makes


def draw_oblivious_encoder() -> Picture:
    """The message and the seeds, each on its way to the word of `ObliviousErrorCode`."""
    from rgc_lib.oblivious.codes import FULL  # here, so that the core does not import it
    from rgc_lib.oblivious.construction import BLOCK, CONTROL, SEED_BITS

    length = FULL.payload.length
    payload = [
        ("The message", f"{FULL.dimension:,} bits"),
        ("3a. Encode", f"against random flips: {length:,} bits"),
        ("3b. Permute", "by the first seed"),
        ("3c. Mask", f"by the second seed: {length // BLOCK} payload blocks"),
    ]
    control = [
        ("1. Draw seeds", f"three of them, {SEED_BITS} bits in all"),
        ("2a. Spread", f"by Reed–Solomon, over {CONTROL.length} points"),
        ("2b. Number", "each point's values"),
        ("2c. Tag", f"and encode each: {CONTROL.length} control blocks"),
    ]
    word = "4. Interleave", f"by the third seed: {FULL.blocks} blocks of {BLOCK} bits"
    return Picture.of(lambda picture: _draw(picture, payload, control, word))


def _draw(picture: Picture, payload: list[Step], control: list[Step], word: Step) -> None:
    picture.description = (
        "The seeds are spread over control blocks. The message is encoded, permuted and masked. "
        "The two kinds of block are interleaved."
    )
    middle, width = picture.room.width / 2, min(WIDEST, (picture.room.span - GUTTER) / 2)
    left, right = middle - GUTTER / 2 - width, middle + GUTTER / 2
    picture.height, levels = 6, []
    for pair in zip(control, payload, strict=True):
        top, height = picture.height, max(_height(step, width) for step in pair)
        _box(picture, left, width, height, pair[0], "new")
        _box(picture, right, width, height, pair[1], "muted")
        picture.height += height + DROP
        for x in (left + width / 2, right + width / 2):
            _arrow(picture, [(x, top + height), (x, picture.height)], "plain")
        levels.append(top + height / 2)
    seeds = [(left + width, levels[0]), (middle, levels[0]), (middle, picture.height)]
    _arrow(picture, seeds, "new")
    for level in levels[2:]:
        _arrow(picture, [(middle, level), (right, level)], "new")
    height = _height(word, 2 * width + GUTTER)
    _box(picture, left, 2 * width + GUTTER, height, word, "muted")
    picture.height += height + 8
    picture.paragraph("A dashed arrow carries a seed to where it is used.", "muted", left=left)


def _height(step: Step, width: float) -> float:
    return LINE * len(name_and_note(*step, width - 6)) + 10


def _box(
    picture: Picture, left: float, width: float, height: float, step: Step, colour: Colour
) -> None:
    lines = name_and_note(*step, width - 6)
    picture.rect(left, picture.height, width, height, colour, colour, tint=0.08, radius=5)
    first = picture.height + (height - LINE * (len(lines) - 1)) / 2
    for at, (words, bold) in enumerate(lines):
        picture.text(left + width / 2, first + LINE * at, words, anchor="middle", bold=bold)


def _arrow(picture: Picture, points: list[tuple[float, float]], colour: Colour) -> None:
    """It ends pointing down or to the right. A seed's is dashed."""
    (before, _), (x, y) = points[-2:]
    head = [(x - 4, y - 8), (x + 4, y - 8)] if before == x else [(x - 8, y - 4), (x - 8, y + 4)]
    picture.path(points, colour, width=1.5, dashed=colour == "new")
    picture.path([*head, (x, y)], None, fill=colour)
