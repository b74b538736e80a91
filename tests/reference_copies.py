"""The earlier constructions, coded plainly. Of a base code they use only encode and decode."""

from itertools import pairwise

import rgc_lib as rgc
from tests.reference import (
    bits_of,
    decode_complementary,
    decode_unary,
    distance,
    majority,
    number_of,
    reflected,
    xor,
)


class PlainCopies:
    def __init__(self, base):
        self.base, self.n, self.D = base, base.length, base.distance
        self.w = [self.intermediate(i) for i in range(2**base.dimension)]
        self.h = [[m for m, bit in enumerate(xor(a, b)) if bit] for a, b in pairwise(self.w)]
        self.g, self.r = [], []
        for (old, new), h in zip(pairwise(self.w), self.h, strict=True):
            self.r.append(len(self.g))
            self.g += [new[:m] + old[m:] for m in h]
        self.r.append(len(self.g))
        self.d, self.N = len(self.w[0]), len(self.g)

    def message(self, copy):
        try:
            return self.base.decode(copy).tolist()
        except rgc.DecodingError:
            return None


class PlainTwoCopy(PlainCopies):
    def intermediate(self, i):
        self.R = reflected(self.base.dimension)
        c, s = self.base.encode(self.R[i]).tolist(), [i % 2] * self.D
        return s + c + s + c + s

    def decode(self, x):
        """Algorithm 2, corrected. Gives the case, and the estimate or the step that failed."""
        n, D = self.n, self.D
        b = tuple(majority(x[at : at + D]) for at in (0, D + n, 2 * (D + n)))
        v1, v2 = self.message(x[D : D + n]), self.message(x[2 * D + n : 2 * (D + n)])
        if b in [(1, 1, 0), (0, 0, 1)]:
            return 1, "outer" if v1 is None else self.case_1(x, self.R.index(v1))
        if b in [(0, 1, 1), (1, 0, 0)]:
            return 2, "outer" if v2 is None else self.case_2(x, self.R.index(v2))
        if b in [(0, 0, 0), (1, 1, 1)]:
            return 3, "outer" if v1 is None else self.case_3(x, self.R.index(v1), b[0])
        return None, "markers"

    def case_1(self, x, i):
        if i == 0:
            return 0
        H = [m for m in self.h[i - 1][:-1] if m >= self.n + self.D]
        u = decode_unary([x[m] ^ self.w[i - 1][m] for m in H])
        copies = (word[self.D : self.D + self.n] for word in self.w[i - 1 : i + 1])
        return u + self.D + distance(*copies) + self.r[i - 1]

    def case_2(self, x, i):
        if i == len(self.h):
            return self.N - 1
        H = [m for m in self.h[i][:-1] if m < self.n + 2 * self.D]
        return decode_unary([x[m] ^ self.w[i][m] for m in H]) + self.r[i]

    def case_3(self, x, i, b):
        candidates = []
        if i < len(self.h):
            candidates.append(self.r[i] + decode_unary([bit ^ b for bit in x[: self.D]]))
        if i > 0:
            u2 = self.count_last_marker([bit ^ b for bit in x[-self.D :]])
            candidates.append(min(self.r[i] - self.D + u2, self.N - 1))
        return min(candidates, key=lambda j: distance(x, self.g[j]))

    count_last_marker = staticmethod(decode_complementary)


class PlainFourCopy(PlainCopies):
    def intermediate(self, v):
        C = self.base.encode(bits_of(v, self.base.dimension)).tolist()
        L = [bit ^ v % 2 for bit in C + [0] * self.D]
        return C + L + C + L

    def decode(self, x):
        n, half, found = self.n, self.d // 2, []
        for pair in (x[:half], x[half:]):
            flip = majority(pair[2 * n :])
            found += [self.message(pair[:n]), self.message([bit ^ flip for bit in pair[n : 2 * n]])]
        numbers = sorted(number_of(message) for message in found if message is not None)
        if not numbers:
            return None
        v, words = numbers[(len(numbers) - 1) // 2], [*self.g, self.w[-1]]
        blocks = [range(self.r[i], self.r[i + 1] + 1) for i in (v, v - 1) if 0 <= i < len(self.h)]
        best = min((j for block in blocks for j in block), key=lambda j: distance(x, words[j]))
        return min(best, self.N - 1)
