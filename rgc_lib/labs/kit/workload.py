"""A lab's long work, done a slice at a time between its pictures."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, Generic, TypeVarTuple

from rgc_lib import progress as timing
from rgc_lib.progress import Progress, Result, Work

_Arguments = TypeVarTuple("_Arguments")


class Job(Generic[Result]):
    """`value` is the result once it is `done`. Until then it is what there is so far, or None."""

    def __init__(self, start: Callable[[], Work[Result]]) -> None:
        self._start, self._steps = start, start()
        self.value: Result | None = None
        self.progress, self.done = Progress(""), False

    def step(self) -> None:
        try:
            self.progress = next(self._steps)
            self.value = self.progress.so_far
        except StopIteration as end:
            self.value, self.progress, self.done = end.value, Progress("", 1), True
        except BaseException:  # a generator that has raised would seem to be done
            self._steps = self._start()
            raise


class Workload:
    """The jobs that the last picture needed. One that the next does not need is given up."""

    def __init__(self) -> None:
        self._jobs: dict[object, Job[Any]] = {}
        self._needed: dict[object, Job[Any]] = {}
        self._seconds, self._deadline = math.inf, 0.0

    @contextmanager
    def slice(self, seconds: float) -> Iterator[None]:
        """Around the drawing of a picture, whose jobs get that long between them."""
        self._needed, self._seconds, self._deadline = {}, seconds, 0.0
        try:
            yield
        except Exception:
            self._jobs = {}
            raise
        self._jobs = self._needed

    def need(
        self, start: Callable[[*_Arguments], Work[Result]], *arguments: *_Arguments
    ) -> Job[Result]:
        """Call it from `draw`. The same function and arguments go on with the same job."""
        key = start, arguments
        job: Job[Result] | None = self._jobs.get(key)
        is_new = job is None
        if job is None:
            job = Job(partial(start, *arguments))
            job.step()  # however late it is, since the result may be remembered
        self._jobs[key] = self._needed[key] = job
        if is_new and job.progress.long_ahead and self._seconds < math.inf:
            return job
        if not job.done and not self._deadline:
            self._deadline = timing.clock() + self._seconds
            job.step()
        while not job.done and timing.clock() < self._deadline:
            job.step()
        return job

    @property
    def progress(self) -> Progress | None:
        """That of all the jobs, in the words of the one in hand. None if they are done."""
        jobs = self._jobs.values()
        if in_hand := next((job for job in jobs if not job.done), None):
            share = sum(job.progress.share for job in jobs) / len(jobs)
            return Progress(in_hand.progress.words, share)
        return None
