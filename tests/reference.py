"""The paper's definitions and algorithms, coded plainly with lists and exhaustive search.

Nothing here calls rgc_lib. It is slow, and only for codes with a few thousand messages.
"""

import copy
from functools import cache
from itertools import pairwise, product
from operator import ne

import galois
import numpy as np


@cache
def galois_field(bits):
    galois.GF(2, compile="python-calculate")  # or else making the prime subfield starts a compiler
    return galois.GF(2**bits, compile="python-calculate")


def bits_of(number, width):
    return [number >> b & 1 for b in range(width)]


def number_of(bits):
    return sum(int(bit) << b for b, bit in enumerate(bits))


def xor(a, b):
    return [int(x) ^ int(y) for x, y in zip(a, b, strict=True)]


def distance(a, b):
    assert len(a) == len(b)
    return sum(map(ne, a, b))


def reflected(k):
    """Definition 1."""
    if k == 1:
        return [[0], [1]]
    half = reflected(k - 1)
    return [[*word, 0] for word in half] + [[*word, 1] for word in reversed(half)]


def combine(message, rows):
    word = [0] * len(rows[0])
    for bit, row in zip(message, rows, strict=True):
        if bit:
            word = xor(word, row)
    return word


def nearest_message(word, rows):
    return list(_nearest_message(tuple(word), tuple(map(tuple, rows))))


@cache
def _nearest_message(word, rows):
    def key(message):
        pattern = xor(word, combine(message, rows))
        return sum(pattern), number_of(pattern)

    return min(product((0, 1), repeat=len(rows)), key=key)


def unary(j, length):
    return [1] * j + [0] * (length - j)


def decode_unary(x):
    return _decode_unary(tuple(x))


@cache
def _decode_unary(x):
    return min(range(len(x) + 1), key=lambda j: distance(x, unary(j, len(x))))


def decode_complementary(x):
    return decode_unary([1 - bit for bit in x])


def majority(bits):
    return int(2 * sum(bits) > len(bits))


class PlainGrayCode:
    def __init__(self, n, k, inner_rows, marker_length, header_repeats, window):
        self.n, self.k, self.inner = n, k, inner_rows
        self.B, self.repeats, self.window = marker_length, header_repeats, window
        width = len(inner_rows)
        self.K = k * width
        field = galois_field(width)
        points = field(2) ** np.arange(n)
        self.rows = [
            (field(1 << z % width) * points ** (z // width)).tolist() for z in range(self.K)
        ]
        messages = reflected(self.K)
        self.z = [0] + [xor(a, b).index(1) for a, b in pairwise(messages)]
        self.sigma = [combine(message, self.rows) for message in messages]
        self.every_sigma = np.array(self.sigma)
        self.header_bits = next(b for b in range(1, 20) if 2**b >= self.K)
        self.L = self.header_bits * header_repeats
        self.stride = len(inner_rows[0]) + marker_length
        self.w = [self.intermediate(i) for i in range(2**self.K)]
        self.d = len(self.w[0])
        self.walk()

    def intermediate(self, i):
        """Definition 5."""
        word = [bit for bit in bits_of(self.z[i], self.header_bits) for _ in range(self.repeats)]
        for symbol in self.sigma[i]:
            word += [i % 2] * self.B + combine(bits_of(symbol, len(self.inner)), self.inner)
        return word + [i % 2] * self.B

    def walk(self):
        """Definitions 6 and 7, with the block and the ℓ of equation (10) for each value."""
        self.g, self.r, self.block, self.ell = [], [], [], []
        for i, (first, last) in enumerate(pairwise(self.w)):
            self.r.append(len(self.g))
            word, ell = list(first), 0
            for position in range(self.d):
                if word[position] != last[position]:
                    self.g.append(list(word))
                    self.block.append(i)
                    self.ell.append(ell)
                    word[position] ^= 1
                    ell = 0 if position < self.L else (position - self.L) // self.stride + 1
        self.r.append(len(self.g))

    def decode(self, x, crossover=None, header=None, block=None):
        """Algorithms 1 to 3, corrected. Returns what the steps found, as a dict.

        A crossover, header or block that is given replaces the result of its step.
        """
        n, w = self.n, self.window
        starts = [self.L + m * self.stride for m in range(n + 1)]
        votes = [majority(x[s : s + self.B]) for s in starts]
        one, two = decode_unary(votes), decode_complementary(votes)
        cost_one = distance(votes, unary(one, n + 1))
        cost_two = distance(votes, [1 - bit for bit in unary(two, n + 1)])
        ell = one if cost_one < cost_two else two
        ell = ell if crossover is None else crossover
        chunks = [x[s + self.B : s + self.stride] for s in starts[:-1]]
        symbols = [number_of(nearest_message(chunk, self.inner)) for chunk in chunks]
        run = dict.fromkeys(["header", "block", "estimate", "failed_step"])
        run["crossover"] = ell
        if w < ell < n - w:
            run.update(case="middle", low=ell - w, high=ell + w)
            run["erased"] = list(range(ell - w, ell + w + 1))
            return self.middle(x, symbols, run, header, block)
        if ell <= w:
            run.update(case="start", low=n + 1 + ell - w, high=ell + w)
        else:
            run.update(case="end", low=ell - w, high=ell + w - (n + 1))
        run["erased"] = [m for m in range(1, n + 1) if m <= run["high"] or m >= run["low"]]
        return self.boundary(x, symbols, run, block)

    def decode_outer(self, symbols, erased):
        kept = [m for m in range(self.n) if m + 1 not in erased]
        errors = (self.every_sigma != symbols)[:, kept].sum(axis=1)
        within = np.flatnonzero(2 * errors + len(erased) <= self.n - self.k)
        return int(within[0]) if len(within) else None

    def middle(self, x, symbols, run, header, block):
        groups = [x[s : s + self.repeats] for s in range(0, self.L, self.repeats)]
        z = run["header"] = number_of(map(majority, groups)) if header is None else header
        if z >= self.K:
            return run | {"failed_step": "header"}
        for m in range(1, run["low"]):
            symbols[m - 1] ^= self.rows[z][m - 1]
        i = run["block"] = self.decode_outer(symbols, run["erased"]) if block is None else block
        if i is None:
            return run | {"failed_step": "outer"}
        steps = 0
        if i + 1 < len(self.w):
            steps = decode_unary(self.restricted(x, i, i + 1, range(self.d)))
        return run | {"estimate": min(self.r[i] + steps, len(self.g) - 1)}

    def boundary(self, x, symbols, run, block):
        i = run["block"] = self.decode_outer(symbols, run["erased"]) if block is None else block
        if i is None:
            return run | {"failed_step": "outer"}
        candidates = []
        if i + 1 < len(self.w):
            reach = self.L + 2 * self.window * self.stride
            candidates.append(self.r[i] + decode_unary(self.restricted(x, i, i + 1, range(reach))))
        if i > 0:
            seen = self.restricted(x, i, i - 1, range(self.d - self.backward_reach(), self.d))
            candidates.append(self.r[i] - self.steps_back(seen))
        candidates = [min(j, len(self.g) - 1) for j in candidates]
        return run | {"estimate": min(candidates, key=lambda j: distance(x, self.g[j]))}

    def backward_reach(self):
        return (2 * self.window + 1) * self.stride + self.B

    def steps_back(self, seen):
        return len(seen) - decode_complementary(seen)

    def restricted(self, x, i, other, positions):
        """x[H] ⊕ w_i[H]."""
        return [x[m] ^ self.w[i][m] for m in positions if self.w[i][m] != self.w[other][m]]

    def wrong_step(self, j, run):
        """The first bad event of Claims 2 to 4, corrected."""
        i, ell = self.block[j], self.ell[j]
        if run["case"] == "middle":
            if not run["low"] <= ell <= run["high"]:
                return "crossover"
            if run["header"] != self.z[i + 1]:
                return "header"
            return "outer" if run["block"] != i else None
        if run["high"] < ell < run["low"]:
            return "crossover"
        return "outer" if run["block"] != (i if ell <= run["high"] else i + 1) else None


def printed_compute_r(code):
    def compute_r(i):
        costs = [
            distance(code.w[0][code.L :], code.w[2 ** (z + 1) - 1][code.L :])
            + 2 * code.repeats * z.bit_count()
            for z in range(code.K)
        ]  # R(2^(z+1) − 1) is the unit vector z, at an odd index: row z and all the markers
        return sum((i + 2**z) // 2 ** (z + 1) * cost for z, cost in enumerate(costs))

    code.r = [compute_r(i) for i in range(len(code.w))]


def printed_lines_16_and_17(code):
    code.steps_back = decode_complementary


def printed_line_15(code):
    code.backward_reach = lambda: 2 * code.window * code.stride


AS_PRINTED = {
    "algorithm-4": printed_compute_r,
    "line-15": printed_line_15,
    "lines-16-17": printed_lines_16_and_17,
}


def as_printed(code, names):
    """A copy of a PlainGrayCode with some errata left uncorrected."""
    code = copy.copy(code)
    for name in names:
        AS_PRINTED[name](code)
    return code
