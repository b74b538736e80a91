"""simulate: share the trials out, add up what comes back, and show progress."""

import secrets
import sys
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import closing, nullcontext
from dataclasses import replace

from rgc_lib import checks
from rgc_lib.channels import BinaryErasureChannel
from rgc_lib.codes.concatenated import ConcatenatedCode
from rgc_lib.gray.robust import RobustGrayCode
from rgc_lib.guarded_call import capped_printing
from rgc_lib.progress import CALL_STEP, LAB_STEP, Progress, Work, progress_bar, reported
from rgc_lib.simulation.portable import PortableRun
from rgc_lib.simulation.result import Simulation
from rgc_lib.simulation.trials import Channel, Code, Trials

PAGES_PER_TASK = 8
MOST_PENDING = 256  # tasks, which is also the most workers that one run keeps busy


def simulate(
    code: Code,
    channel: Channel,
    trials: int = 10_000,
    seed: int | None = None,
    method: str | None = None,
    executor: Executor | None = None,
) -> Simulation:
    """Send `trials` uniformly random values through the channel, and count how they come out.

    The same seed gives the same result with any executor, or none. An interrupt ends the run
    early, and returns what was measured.

    >>> from rgc_lib import BinarySymmetricChannel, preset
    >>> simulate(preset("tiny"), BinarySymmetricChannel(0), trials=100).tail(0)
    0.0
    """
    _check_parts(code, channel, executor)
    seed = secrets.randbits(64) if seed is None else checks.integer("seed", seed, 0)
    work = simulating(code, channel, trials, seed, method, executor, CALL_STEP)
    by_word = isinstance(code, RobustGrayCode) and code.replaced_steps
    result: Simulation | None = None
    try:
        with progress_bar() as show, capped_printing() if by_word else nullcontext(), closing(work):
            for progress in work:
                result = progress.so_far
                show(progress)
    except KeyboardInterrupt:
        if result is None:
            raise
        return replace(result, interrupted=True)
    assert result is not None  # there is at least one trial
    return result


def simulating(
    code: Code,
    channel: Channel,
    trials: int,
    seed: int,
    method: str | None = None,
    executor: Executor | None = None,
    seconds: float = LAB_STEP,
) -> Work[Simulation]:
    """`simulate`, in steps of about that length. Its last report holds the whole result."""
    plan = Trials(code, channel, checks.integer("trials", trials, 1), seed, _options(code, method))
    result = Simulation(seed, code=code, channel=channel, method=method)

    def named(progress: Progress) -> Progress:
        return plan.progress(result.followed_by(progress.so_far)) if progress.so_far else progress

    if executor is None:
        return result.followed_by((yield from reported(plan.running(plan.pages, seconds), named)))
    step = 1 if method == "soft" else PAGES_PER_TASK
    tasks = (plan.pages[start : start + step] for start in plan.pages[::step])
    with closing(_results(plan, tasks, executor)) as results:
        for more in results:
            result = result.followed_by(more)
            yield plan.progress(result)
    return result


def _check_parts(code: object, channel: object, executor: object) -> None:
    if not isinstance(code, Code):
        raise TypeError(f"code must be a code whose words are bits, got {checks.describe(code)}")
    if not callable(getattr(channel, "transmit", None)) or isinstance(channel, type):
        got = checks.describe(channel)
        raise TypeError(f"channel must be like BinarySymmetricChannel(0.05), got {got}")
    if isinstance(channel, BinaryErasureChannel) and not isinstance(code, ConcatenatedCode):
        got = type(code).__name__
        raise TypeError(f"code must be a ConcatenatedCode, which can read erased bits; got a {got}")
    if executor is not None and not isinstance(executor, Executor):
        advice = ". Pass its get_executor()" if hasattr(executor, "get_executor") else ""
        got = checks.describe(executor)
        raise TypeError(f"executor must be a concurrent.futures.Executor, got {got}{advice}")


def _options(code: Code, method: str | None) -> dict[str, str]:
    if method is None:
        return {}
    if not isinstance(code, RobustGrayCode | ConcatenatedCode):
        name = type(code).__name__
        raise ValueError(f"method must be None, as a {name} has one decoder; got {method!r}")
    if method == "paper" and isinstance(code, RobustGrayCode):
        return {}  # the default, which a reader's own decode need not know by name
    code.decode_many([], method=method)  # refuse a bad name here, and not in a worker
    return {"method": method}


def _results(
    plan: Trials, tasks: Iterator[range], executor: Executor
) -> Generator[Simulation, None, None]:
    """In order, so that a run cut short is a beginning of the whole run."""
    pending: deque[Future[Simulation]] = deque()
    run = PortableRun(plan)
    try:
        for task in tasks:
            pending.append(executor.submit(run, task))
            if len(pending) >= MOST_PENDING or pending[0].done():
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenExecutor as error:
        error.add_note(
            "A worker has ended, so make a new pool. In a script, make it under "
            '`if __name__ == "__main__":`. A worker also ends if it runs out of memory.'
        )
        raise
    except RuntimeError as error:
        if sys.platform == "emscripten":
            error.add_note("A browser has no threads or processes, so leave out executor=.")
        raise
    finally:
        for future in pending:
            future.cancel()
