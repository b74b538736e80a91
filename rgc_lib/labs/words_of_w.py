"""A lab of chapter 3: what changes from one word of W to the next."""

from rgc_lib.bits import Bits, Mask, bits_to_symbols
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.labs.kit.lab import Lab
from rgc_lib.labs.kit.number_field import NumberField
from rgc_lib.labs.kit.own_code import Zoom, go_to_block, opening_value, robust_code
from rgc_lib.steps.ordering import flip_index
from rgc_lib.views.decoding.lens import Lens
from rgc_lib.views.kit.own_steps import OwnSteps
from rgc_lib.views.kit.palette import Colour
from rgc_lib.views.kit.parts import row_name, title
from rgc_lib.views.kit.svg import SMALL, Picture
from rgc_lib.views.kit.wording import brief, chunk_symbol


class WordsOfW(Lab):
    """Step i, and see what changes from w_i to w_(i+1). It opens on the block of `value`."""

    def __init__(self, *, code: RobustGrayCode | None = None, value: int | None = None) -> None:
        self.code = robust_code(code)
        opening = opening_value(self.code, value)
        super().__init__()
        block, _ = self.code.without_steps().locate(opening)
        self.index = NumberField(self, "i", block, 0, self.code.last_index - 1)
        self.zoom = Zoom(self, self.code)
        self.show(self.index.widgets, *self.zoom.rows)
        if value is not None:
            self.act(lambda: go_to_block(self.code, opening, self.index, first=0))

    def draw(self) -> Picture:
        return draw_step(self.code, self.index.value, self.zoom.lens)


def draw_step(code: RobustGrayCode, i: int, lens: Lens) -> Picture:
    """w_i and w_(i+1), with what each part says and how many of its bits change."""
    steps, layout, strip, picture = OwnSteps(code), code.layout, lens.strip, Picture(224)
    old, new = (steps.run("intermediate_word", at) for at in (i, i + 1))
    changes = old != new
    change = "1 bit changes" if changes.sum() == 1 else f"{changes.sum()} bits change"
    title(picture, f"From w_{{{brief(i)}}} to w_{{{brief(i + 1)}}}: {change}")
    strip.name_stretch(picture, code.length)
    strip.headings(picture, 54, layout)
    header = [layout.header] if lens.first == 0 else []
    markers, chunks = layout.markers[lens.markers], layout.chunks[lens.chunks]
    rows: list[tuple[int, Bits, Colour, int, int]] = [
        (i, old, "old", 104, 80),
        (i + 1, new, "new", 176, 201),
    ]
    for index, word, colour, y, said_y in rows:
        row_name(picture, y, f"w_{{{brief(index)}}}", "odd" if index % 2 else "even", colour)
        strip.bits(picture, y, word, colour)
        said = [_header_says(word[part]) for part in header]
        said += [chunk_symbol(code.base, word[chunk]) for chunk in chunks]
        for part, words in zip([*header, *chunks], said, strict=True):
            picture.text(strip.centre(part), said_y, words, colour, anchor="middle")
    row_name(picture, 140, "Changes", "bits in each part")
    strip.pointers(picture, 130, changes, "ink")
    for part in [*header, *markers, *chunks]:
        picture.text(strip.centre(part), 149, changes[part].sum(), "muted", SMALL, "middle")
    steps.caption(picture, _story(code, flip_index(i + 1), changes))
    return picture


def _header_says(repeats: Bits) -> str:
    """There is a row for each bit of z. One whose repeats disagree names nothing."""
    if (repeats != repeats[:, :1]).any():
        return "z = ?"
    return f"z = {bits_to_symbols(repeats[:, 0])}"


def _story(code: RobustGrayCode, z: int, changes: Mask) -> str:
    layout, row_weight = code.layout, code.base.row_weights[z]
    turned, in_chunks = changes[layout.markers], changes[layout.chunks].sum()
    in_markers = f"all {turned.size}" if turned.all() else f"{turned.sum()} of the {turned.size}"
    row = f"which is the weight of row a_{{{z}}}"
    if in_chunks != row_weight:
        row = f"though row a_{{{z}}} has weight {row_weight}"
    return (
        f"{changes[layout.header].sum()} bits change in the header, {in_markers} in the markers, "
        f"and {in_chunks} in the chunks, {row}."
    )
