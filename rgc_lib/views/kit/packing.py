"""Pictures' markup, packed for a notebook, where it then takes a tenth of the room."""

import base64
import gzip
import json

# In a browser, a promise of what was packed.
UNPACK = """((packed) => {
  const bytes = new Blob([Uint8Array.from(atob(packed), (each) => each.charCodeAt(0))]);
  return new Response(bytes.stream().pipeThrough(new DecompressionStream("gzip"))).json();
})"""


def packed(layouts: dict[int, str]) -> str:
    """Markup, by the width that it is laid out for."""
    text = json.dumps(layouts, ensure_ascii=False)
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()


def unpacked(text: str) -> dict[int, str]:
    layouts = json.loads(gzip.decompress(base64.b64decode(text)))
    return {int(width): markup for width, markup in layouts.items()}
