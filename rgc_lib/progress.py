"""Long work as a generator, which yields how far it has got and returns its result.

A lab runs it a little at a time. Anything else runs it to the end, with a progress bar.
"""

import sys
import time
from collections import OrderedDict
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, NamedTuple, TypeVar, TypeVarTuple

from rgc_lib import kernel

clock = time.perf_counter
QUIET_SECONDS = 1.5  # shorter work shows no bar
CALL_STEP, LAB_STEP = 0.25, 0.025  # seconds between two reports, in a program and in a lab
_BAR = "{desc} |{bar:12}| {elapsed}<{remaining}"


class Progress(NamedTuple):
    words: str
    share: float = 0
    so_far: Any = None  # what can be shown of the result
    long_ahead: bool = False  # in a first report: a lab should draw before the next step


Result = TypeVar("Result")
_Arguments = TypeVarTuple("_Arguments")
Work = Generator[Progress, None, Result]  # its first step is a short one


def finish(work: Work[Result], show: Callable[[Progress], object] = lambda _: None) -> Result:
    while True:
        try:
            progress = next(work)
        except StopIteration as end:
            return end.value  # type: ignore[no-any-return]
        show(progress)


def reported(work: Work[Result], change: Callable[[Progress], Progress]) -> Work[Result]:
    """Work that is a part of more, with each report put in the terms of the whole."""
    while True:
        try:
            progress = next(work)
        except StopIteration as end:
            return end.value  # type: ignore[no-any-return]
        yield change(progress)


def remembered(
    most: int,
) -> Callable[[Callable[[*_Arguments], Work[Result]]], Callable[[*_Arguments], Work[Result]]]:
    """Like lru_cache, for the results of work. Work that was given up leaves nothing."""

    def decorate(
        start: Callable[[*_Arguments], Work[Result]],
    ) -> Callable[[*_Arguments], Work[Result]]:
        results: OrderedDict[object, Result] = OrderedDict()

        @wraps(start)
        def recall(*arguments: *_Arguments) -> Work[Result]:
            try:
                result = results.pop(arguments)
            except KeyError:
                pass
            else:
                return results.setdefault(arguments, result)
            result = results[arguments] = yield from start(*arguments)
            if len(results) > most:
                results.popitem(last=False)
            return result

        return recall

    return decorate


class Pace:
    """Cuts rows into portions that take about `seconds` each, the first of `size` rows."""

    def __init__(self, size: int, seconds: float) -> None:
        self.size, self.seconds, self._quickest = max(1, size), seconds, float("inf")

    def portions(self, count: int, do: Callable[[slice], Result]) -> Iterator[tuple[int, Result]]:
        """What `do` makes of each portion, with the number of rows done by then."""
        done = 0
        while done < count:
            began, part = clock(), slice(done, min(count, done + self.size))
            result = do(part)
            took = max(clock() - began, 1e-6)
            if part.stop - done == self.size:
                # Where a call costs much even for one row, small portions would only waste time.
                self._quickest = min(self._quickest, took)
                growth = max(self.seconds, 2 * self._quickest) / took
                self.size = max(self.size, int(self.size * min(growth, 8)))
            done = part.stop
            yield done, result


@contextmanager
def progress_bar() -> Iterator[Callable[[Progress], None]]:
    """What shows progress. The bar appears once the work has proved long, and goes at its end."""
    due, stream, bar = clock() + QUIET_SECONDS, _stream(), None

    def show(progress: Progress) -> None:
        nonlocal bar
        if bar is None and stream and clock() >= due:
            bar = _new_bar(stream, progress)
        elif bar is not None:
            bar.set_description_str(progress.words, refresh=False)
            bar.update(progress.share - bar.n)

    try:
        yield show
    finally:
        if bar is not None:
            bar.close()


def with_bar(work: Work[Result]) -> Result:
    with progress_bar() as show:
        return finish(work, show)


def _new_bar(stream: Any, progress: Progress) -> Any:
    from tqdm import tqdm  # type: ignore[import-untyped, unused-ignore]

    class Bar(tqdm):  # type: ignore[misc, type-arg, unused-ignore]
        monitor_interval = 0  # or it starts a thread

    timing = {"mininterval": 0.2, "miniters": 0, "smoothing": 0}
    words, share = progress.words, progress.share
    return Bar(
        desc=words, initial=share, total=1, file=stream, leave=False, bar_format=_BAR, **timing
    )


def _stream() -> Any:
    """Where a bar goes. A cell that nobody watches, or a widget's callback, has no place for it."""
    if not hasattr(kernel.shell(), "kernel"):
        return sys.stderr
    # Voilà, nbconvert and the like say that there is nobody to answer a question.
    return _Output() if kernel.request().get("content", {}).get("allow_stdin") else None


class _Output:
    """A line in a cell's own output, apart from what is printed. Once wiped, it takes no room."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self._handle: Any = None

    def write(self, text: str) -> None:
        line = {"text/plain": text.strip()}
        if self._handle is None:
            display = sys.modules["IPython.display"].display
            self._handle = display(line, raw=True, display_id=True)
        elif text:
            self._handle.update(line, raw=True)

    def flush(self) -> None:
        return None
