"""The folded solutions of a notebook. Its hints, and the answers to its labs, are other folds."""

import json
import re

_LABEL = "<summary>(?:Solution|One way to win)</summary>"  # the second is the project's challenge
FOLD = re.compile(rf"<details>\s*{_LABEL}(.*?)</details>", re.S)
LEFT_OUT = "\n*The solution is left out of this copy.*\n"


def are_in(notebook: bytes) -> bool:
    """Whether the file has any. It need not be a sound notebook."""
    return re.search(_LABEL.encode(), notebook) is not None


def removed_from(notebook: bytes) -> bytes:
    """The file of one of our notebooks, with a line in place of each solution."""
    if not are_in(notebook):
        return notebook
    parsed = json.loads(notebook)
    for cell in parsed["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = FOLD.sub(LEFT_OUT, "".join(cell["source"])).splitlines(keepends=True)
    return (json.dumps(parsed, indent=1, ensure_ascii=False) + "\n").encode()
