"""Objects that a reader may have stored, built from public names alone.

tests/data/released/ holds what each release made of them. To add a release, run this file with
that release installed, and the name of a new folder as its argument.
"""

import json
import pickle
import sys
from pathlib import Path

import rgc_lib as rgc
from rgc_lib import exercises, labs, oblivious, textbook, views

TINY, CLASSROOM = rgc.preset("tiny"), rgc.preset("classroom")
NOISE = rgc.BinarySymmetricChannel(0.08)
TWO_COPY = rgc.TwoCopyGrayCode(CLASSROOM.inner)
CASE = rgc.Scenario(TINY, 1042, [1, 16, 19, 42, 57, 58, 63, 65])


def values():
    """Things that compare by value."""
    amd = oblivious.AMDCode(5, 1)
    return {
        "robust": CLASSROOM,
        "outer": TINY.outer,
        "inner": TINY.inner,
        "base": TINY.base,
        "two-copy": TWO_COPY,
        "four-copy": rgc.FourCopyGrayCode(TINY.base),
        "reflected": rgc.ReflectedGrayCode(9),
        "unary": rgc.UnaryCode(12),
        "binary": rgc.BinaryCode(7),
        "justesen": textbook.JustesenCode(rgc.ReedSolomon(7, 3)),
        "amd": amd,
        "stochastic": oblivious.StochasticCode(amd, 36, 5),
        "symmetric": NOISE,
        "erasure": rgc.BinaryErasureChannel(0.3),
        "mechanism": rgc.RandomizedResponse(TINY, 4, largest=2000),
        "scenario": CASE,
        "printed scenario": rgc.Scenario(TINY, 80, as_printed=["algorithm-4"]),
        "pasted scenario": rgc.Scenario(TINY, received=CASE.received, method="soft"),
        "simulated tiny": rgc.simulate(TINY, NOISE, 15_000, seed=1),
        "simulated classroom": rgc.simulate(CLASSROOM, NOISE, 4000, seed=2),
        "simulated large": rgc.simulate(
            rgc.preset("large"), rgc.BinarySymmetricChannel(0.03), 200, 3
        ),
        "simulated two-copy": rgc.simulate(TWO_COPY, NOISE, 2000, seed=4),
        "simulated base": rgc.simulate(TINY.base, rgc.BinaryErasureChannel(0.6), 500, seed=5),
        "verdict": exercises.check("binary_changes", lambda j: 1),
    }


def others():
    return {
        "trace": TINY.trace(rgc.Scenario(TINY, 1064, [5]).received),
        "two-copy trace": TWO_COPY.trace(TWO_COPY.encode(100)),
        "report": rgc.check_decoder(lambda word: 0, TINY, trials=0),
        "refusal": rgc.DecodingError("outer", "too much noise"),
        "picture": views.draw_rate(TINY),
        "average": oblivious.AverageErrorCode(),
    }


def homes():
    """For each public name, the module that defines it."""
    return {
        f"{module.__name__}.{name}": getattr(module, name).__module__
        for module in (rgc, exercises, labs, oblivious, textbook, views)
        for name in module.__all__
    }


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    folder.mkdir()
    (folder / "values.pickle").write_bytes(pickle.dumps(values()))
    (folder / "others.pickle").write_bytes(pickle.dumps(others()))
    (folder / "homes.json").write_text(json.dumps(homes(), indent=1) + "\n")
