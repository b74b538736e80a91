"""What a saved notebook shows in place of a lab whose kernel has gone.

An untrusted notebook shows the image in the widget's own output. A trusted one insists on the
widget, and prints "model not found". So a second output follows: a script, which only a trusted
notebook runs. It holds the picture again, and a style that shows it in place of a missing lab.
"""

from rgc_lib.views.kit.packing import UNPACK, packed
from rgc_lib.views.kit.svg import Picture, laid_out

NOTICE = "This is a picture of the lab. To make it live, choose Run ▸ Run All Cells in JupyterLab."
SCRIPT = "application/javascript"

# JupyterLab and nbconvert's HTML both put each output in a .jp-OutputArea-child. Anywhere else, as
# in the slides, the stand-in stays hidden. A widget's panel with no element in it holds the error.
_STYLE = """
.rgc-stand-in { display: none; }
.jp-OutputArea-child:not(:has(img, svg.rgc)) + .jp-OutputArea-child .rgc-stand-in {
  display: block;
}
.jp-OutputArea-child:has(+ * .rgc-stand-in) > .lm-Panel:not(:has(> *)) { display: none; }
"""


@laid_out
def draw_notice(picture: Picture) -> None:
    picture.description, picture.height = NOTICE, 5
    picture.paragraph(NOTICE)
    picture.rect(0, 0, picture.room.width, picture.height + 5, "faint", tint=0.45, behind=True)
    picture.height += 11


def stand_in(pictures: list[Picture]) -> dict[str, str]:
    """The second output, in the layout that the reader had."""
    still = Picture.stacked([draw_notice(pictures[-1].room), *pictures])
    image = still.img().replace("<img", '<img loading="lazy"', 1)  # so not while it is hidden
    html = f'<style>{_STYLE}</style><div class="rgc-stand-in">{image}</div>'
    script = f'{UNPACK}("{packed({0: html})}").then((html) => (element.innerHTML = html[0]));'
    return {SCRIPT: script, "text/plain": ""}
