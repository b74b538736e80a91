"""Which parts of a code are the reader's, and the same code with none of them."""

from functools import lru_cache

from rgc_lib.codes.linear import LinearCode
from rgc_lib.codes.overriding import overridden
from rgc_lib.english import listed
from rgc_lib.gray.robust import RobustGrayCode, own_parts

# The step in which a subclass's method is run, if that is not the step of its own name.
_RUN_IN = {
    "inner.encode": "codeword",
    "outer.encode": "codeword",
    "inner.decode": "read_chunks",
    "outer.decode": "find_block",
    "trace": "decode",
}


def own_part_in(code: RobustGrayCode, step: str) -> str | None:
    """The reader's function that does the work of this step, if one does."""
    for part in own_parts(code):
        single = part.removesuffix("_many")
        if _RUN_IN.get(single, single) == step:
            return part
    return None


def library_code(code: RobustGrayCode) -> RobustGrayCode:
    """Like `without_steps`, but with our inner decoder too."""
    plain = code.without_steps()
    if not overridden(code.inner):
        return plain
    return _remembered(_with_inner(plain, LinearCode(code.inner.generator)))


def carried_over(code: RobustGrayCode, to: RobustGrayCode) -> RobustGrayCode:
    """A code of ours, with what is the reader's in `code`; or ValueError, if that cannot move."""
    if not own_parts(code):
        return to
    ours, steps = library_code(code), dict(code.replacements)
    if to == ours:
        return code
    if overridden(code.inner) and to.inner == ours.inner:
        to = _with_inner(to, code.inner)
    if left := [part for part in own_parts(code) if part not in (*steps, *own_parts(to))]:
        raise ValueError(
            f"Another code would lose your {listed(left)}: only steps given to with_steps carry "
            "over. Build that code from your own class, and open it in a new workbench"
        )
    return to.with_steps(**steps) if steps else to


def _with_inner(code: RobustGrayCode, inner: LinearCode) -> RobustGrayCode:
    return RobustGrayCode(code.outer, inner, code.marker_length, code.header_repeats, code.window)


@lru_cache(maxsize=4)
def _remembered(code: RobustGrayCode) -> RobustGrayCode:
    """An equal code that was met before, whose tables are built already."""
    return code
