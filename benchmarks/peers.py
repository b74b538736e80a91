"""The same damaged Reed–Solomon words, for our decoder, galois's and libfec's."""

import ctypes
import os
import subprocess
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

import rgc_lib as rgc
from benchmarks.timing import best_time
from rgc_lib.bits import Mask, Symbols
from rgc_lib.codes.field import CONWAY_POLYNOMIALS

# The loop is in C, so that libfec is not charged for calls from Python.
LIBFEC_LOOP = """
#include <fec.h>
#include <string.h>
void *make(int bits, int poly, int roots) { return init_rs_char(bits, poly, 1, 1, roots, 0); }
void decode(void *rs, int count, int n, unsigned char *words, unsigned char *out,
            int erased, int *at) {
    int positions[255];
    memcpy(out, words, (size_t) count * n);
    for (int w = 0; w < count; w++) {
        memcpy(positions, at + w * erased, erased * sizeof(int));
        decode_rs_char(rs, out + w * n, positions, erased);
    }
}
"""


@dataclass
class Workload:
    """Each method checks its decoder's answers, and gives its seconds per word."""

    code: rgc.ReedSolomon
    messages: Symbols
    words: Symbols
    erasures: Mask

    @classmethod
    def of(cls, code: rgc.ReedSolomon, count: int, damaged: bool = True) -> "Workload":
        """Damage spends half the budget on erasures and half on errors."""
        rng, budget, size = (
            np.random.default_rng(0),
            (code.distance - 1) * damaged,
            2**code.symbol_bits,
        )
        messages = rng.integers(0, size, (count, code.dimension), dtype=np.uint16)
        order = rng.random((count, code.length)).argsort(axis=1)
        noise = rng.integers(1, size, order.shape, dtype=np.uint16) * (
            order < budget // 2 + budget // 4
        )
        return cls(code, messages, code.encode_many(messages) ^ noise, order < budget // 2)

    def ours(self) -> float:
        assert (self.code.decode_many(self.words, self.erasures)[0] == self.messages).all()
        if len(self.words) == 1:
            return best_time(lambda: self.code.decode(self.words[0], self.erasures[0]), 200)
        return best_time(lambda: self.code.decode_many(self.words, self.erasures), 15) / len(
            self.words
        )

    def galois(self) -> float:
        os.environ["NUMBA_NUM_THREADS"] = "1"  # as ours has; on two cores more are slower
        import galois

        field = galois.GF(2**self.code.symbol_bits)
        peer = galois.ReedSolomon(self.code.length, self.code.dimension, field=field)
        words, erasures = field(self.words[:, ::-1]), self.erasures[:, ::-1]
        assert (peer.decode(words, erasures=erasures, output="codeword") == self._reversed()).all()
        repeats = 50 if len(words) == 1 else 3
        return best_time(lambda: peer.decode(words, erasures=erasures), repeats) / len(words)

    def libfec(self) -> float | None:
        if (library := _libfec()) is None:
            return None
        bits, (count, n) = self.code.symbol_bits, self.words.shape
        peer = ctypes.c_void_p(library.make(bits, CONWAY_POLYNOMIALS[bits], self.code.distance - 1))
        words = np.ascontiguousarray(self.words[:, ::-1], dtype=np.uint8)
        out, at = np.empty_like(words), np.nonzero(self.erasures[:, ::-1])[1].astype(np.intc)
        arguments = peer, count, n, words.ctypes, out.ctypes, len(at) // count, at.ctypes
        seconds = best_time(lambda: library.decode(*arguments), 15)
        assert (out == self._reversed()).all()
        return seconds / len(words)

    def _reversed(self) -> Symbols:
        """The sent words, in the peers' order."""
        return self.code.encode_many(self.messages)[:, ::-1]


@cache
def _libfec() -> ctypes.CDLL | None:
    """None unless a C compiler and libfec (Debian's libfec-dev) are installed."""
    with tempfile.TemporaryDirectory() as folder:
        built = str(Path(folder) / "loop.so")
        command = ["cc", "-O2", "-shared", "-fPIC", "-xc", "-", "-o", built, "-lfec"]
        try:
            subprocess.run(command, input=LIBFEC_LOOP, text=True, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError):
            return None
        library = ctypes.CDLL(built)
    library.make.restype = ctypes.c_void_p
    return library
