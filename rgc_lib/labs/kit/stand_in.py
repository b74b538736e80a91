"""What a saved notebook shows in place of a lab whose kernel has gone.

An untrusted notebook shows the image in the widget's own output. A trusted one insists on the
widget, and prints "model not found". So a second output follows: a script, which only a trusted
notebook runs. It holds the picture again, and a style that shows it in place of a missing lab.
"""

import base64
import gzip

from rgc_lib.views.kit.svg import LEFT, WIDTH, Picture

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
_UNPACK = """(async (output, packed) => {
  const bytes = new Blob([Uint8Array.from(atob(packed), (each) => each.charCodeAt(0))]);
  const html = new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip")));
  output.innerHTML = await html.text();
})"""


def with_notice(pictures: list[Picture]) -> Picture:
    notice = Picture(34, NOTICE)
    notice.rect(0, 0, WIDTH, 28, "faint", tint=0.45, radius=4)
    notice.text(LEFT, 14, NOTICE)
    return Picture.stacked([notice, *pictures])


def stand_in(still: Picture) -> dict[str, str]:
    """The second output. Packed, it takes a tenth of the room in the notebook."""
    html = f'<style>{_STYLE}</style><div class="rgc-stand-in">{still.img()}</div>'
    packed = base64.b64encode(gzip.compress(html.encode(), compresslevel=6, mtime=0)).decode()
    return {SCRIPT: f'{_UNPACK}(element, "{packed}");', "text/plain": ""}
