"""Seeded results of each kind of code, with values on both sides of each integer type's limit.

The desktop imports this and Pyodide runs it, and the two must agree.
"""

import json
import random
from itertools import islice
from pathlib import Path

import numpy as np

import rgc_lib as rgc
from rgc_lib.debugging.gallery import GALLERY

HAMMING, NOISE = rgc.preset("classroom").inner, rgc.BinarySymmetricChannel(0.05)


def codes():
    """The robust codes have about 2^30, 2^34, 2^54, 2^58 and 2^63 values."""
    thrice = rgc.LinearCode(np.tile(np.eye(5, dtype=int), 3))
    for n, k in [(15, 6), (15, 7), (15, 12), (31, 10), (31, 11)]:
        robust = rgc.RobustGrayCode(rgc.ReedSolomon(n, k), HAMMING if n == 15 else thrice, 3, 3, 1)
        yield f"robust {k}", robust
        yield f"two copies {k}", rgc.TwoCopyGrayCode(robust.base)
        yield f"four copies {k}", rgc.FourCopyGrayCode(robust.base)
    for bits in (31, 32, 33, 61, 64):
        yield f"binary {bits}", rgc.BinaryCode(bits)
        yield f"reflected {bits}", rgc.ReflectedGrayCode(bits)
    for k in (27, 58, 400):
        yield f"long word {k}", rgc.LongWordGrayCode(rgc.LDPCCode(3 * k, k), 8, 5)
    yield "unary", rgc.UnaryCode(70_000)


def values_for(code):
    draws = random.Random(0)
    edges = [2**bits + step for bits in (16, 31, 32, 53, 62, 63) for step in (-1, 0)]
    drawn = [draws.randrange(code.size) for _ in range(6)]
    return [value for value in [0, *edges, *drawn, code.size - 1] if value < code.size]


def tally(result):
    return sorted(result.errors.items()), result.to_dict() | {"rate": None}, result.lost_words


def of_a_code(code):
    values = values_for(code)
    words = code.encode_many(values)
    noisy = NOISE.transmit(words, 0)
    yield "words", [np.packbits(word).tobytes().hex() for word in words]
    yield "decodings", [part.tolist() for part in code.decode_many(noisy)]
    yield "simulation", tally(rgc.simulate(code, NOISE, 30, seed=2**40))
    narrow = np.array([value for value in values if value < 2**31], dtype=np.int32)
    yield "from int32", [part.tolist() for part in code.decode_many(code.encode_many(narrow))]
    if code.sensitivity == 1:
        yield "flips", [list(islice(code.flip_positions(value), 3)) for value in values]
    if isinstance(code, rgc.RobustGrayCode):
        yield "soft", tally(rgc.simulate(code, NOISE, 30, seed=1, method="soft"))
        yield "traces", [code.trace(word) for word in noisy]
        yield "private", rgc.RandomizedResponse(code, 5).release_many(values, 0)[0].tolist()
        yield "cases", [rgc.Scenario(code, value, [3]).to_json() for value in values]


def results():
    found = {f"{name}: {part}": each for name, code in codes() for part, each in of_a_code(code)}
    classroom = rgc.preset("classroom")
    found["gallery"] = [each.find(classroom).to_json() for each in GALLERY.values()]
    for name in ("ldpc-3500", "ldpc-33000"):
        found[name] = np.packbits(rgc.preset(name).encode(rgc.preset(name).size // 3)).tobytes()
    found["design"] = rgc.design(0.02, 0.01, bits=40)
    found["report"] = rgc.check_decoder(lambda word: classroom.decode(word) % 2**32, classroom)
    return {name: repr(each) for name, each in found.items()}


if __name__ == "__main__":
    Path("/job/seeded.json").write_text(json.dumps(results()))
