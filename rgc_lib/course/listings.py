"""A cell's code, in the pieces that the slides may hide or put on different screens."""

import ast
from itertools import pairwise

_IMPORT = (ast.Import, ast.ImportFrom)


def pieces(source: str) -> list[tuple[str, bool]]:
    r"""Each piece, and whether it is the opening imports. Two blank lines end a piece.

    >>> pieces("import os\nx = 1\n\ny = 2\n\n\nx + y")
    [('import os', True), ('x = 1\n\ny = 2', False), ('x + y', False)]
    >>> pieces("text = '''a\n\n\nb'''")
    [("text = '''a\n\n\nb'''", False)]
    >>> pieces("import os; os.sep"), pieces("%time 1"), pieces("")
    ([('import os; os.sep', False)], [('%time 1', False)], [])
    """
    try:
        statements = ast.parse(source).body
    except (SyntaxError, ValueError):  # IPython's magics, or a mistake that the cell will report
        statements = []
    lines = source.split("\n")
    others = [each for each in statements if not isinstance(each, _IMPORT)]
    first_other = others[0].lineno if others else len(lines) + 1
    ends = [each.end_lineno or each.lineno for each in statements]
    imports_end = max((end for end in ends if end < first_other), default=0)
    gaps = [end for end in ends if end > imports_end and lines[end : end + 2] == ["", ""]]
    found = [
        ("\n".join(lines[start:end]).strip("\n"), end == imports_end)
        for start, end in pairwise([0, imports_end, *gaps, len(lines)])
    ]
    return [(text, is_imports) for text, is_imports in found if text.strip()]
