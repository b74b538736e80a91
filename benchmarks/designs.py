"""What the designer finds, how long it takes, and its predictions against simulation."""

import time
from collections.abc import Iterator

import rgc_lib as rgc
from benchmarks.timing import duration, row, table
from rgc_lib.channels import capacity
from rgc_lib.designer.search import family_of

REQUESTS = [  # p, failure, the goal, and the trials to check it with
    (0.01, 0.001, {"max_length": 3500}, 100_000),
    (0.01, 0.001, {"max_length": 33_000}, 5000),
    (0.02, 0.001, {"max_length": 3500}, 100_000),
    (0.02, 0.001, {"max_length": 33_000}, 5000),
    (0.02, 1e-5, {"bits": 16}, 10_000_000),
    (0.1, 0.001, {"bits": 64}, 500_000),
    (0.35, 0.01, {"bits": 16}, 50_000),
]


def report() -> Iterator[str]:
    yield table(
        "p",
        "Failure",
        "Goal",
        "Outer and inner code",
        "d",
        "Rate",
        "Capacity",
        "Search",
        "Predicted",
        "Measured",
    )
    for p, failure, goal, trials in REQUESTS:
        began = time.perf_counter()
        code = rgc.design(p, failure, **goal)
        seconds, outer, inner = time.perf_counter() - began, code.outer, code.inner
        result = rgc.simulate(code, rgc.BinarySymmetricChannel(p), trials, seed=0)
        low, high = result.interval(result.lost or 0)
        named = f"{family_of(inner)} [{inner.length}, {inner.dimension}]"
        yield row(
            p,
            f"{failure:g}",
            ", ".join(f"`{name}={value}`" for name, value in goal.items()),
            f"RS({outer.length}, {outer.dimension}), {named}",
            f"{code.length:,}",
            f"{code.rate:.3f}",
            f"{capacity(p):.3f}",
            duration(seconds),
            f"{rgc.predict_failure(code, p):.2g}",
            f"{result.lost} in {trials:,}: {low:.2g} to {high:.2g}",
        )
