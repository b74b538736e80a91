"""The long-word code as docs/conventions.md defines it, with lists and nothing of the library's."""


def shuffle(count, stream):
    def key(x):
        h = (stream * 2**32 + x + 1) * 0x9E3779B97F4A7C15 % 2**64
        h = (h ^ h >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        h = (h ^ h >> 27) * 0x94D049BB133111EB % 2**64
        return h ^ h >> 31

    return sorted(range(count), key=key)


class PlainLDPC:
    def __init__(self, length, dimension):
        self.length, self.dimension = length, dimension
        m = length - dimension
        pile, packs, paired, self.joins = [], 0, set(), []
        for bit in range(dimension):
            degree = max(4, min(20, m // 20)) if bit < dimension // 5 else 4
            spacing, own = max(2, m // (4 * degree)), []
            while len(own) < degree:
                while len(pile) < 64:
                    packs += 1
                    pile += shuffle(m, packs)
                suitable = (
                    c
                    for c in pile[:64]
                    if all(abs(c - o) >= spacing and (c, o) not in paired for o in own)
                )
                own.append(next(suitable, next(c for c in pile[:64] if c not in own)))
                pile.remove(own[-1])
            paired |= {(c, o) for c in own for o in own}
            self.joins.append(own)

    def encode(self, message):
        sums = [0] * (self.length - self.dimension)
        for bit, own in zip(message, self.joins, strict=True):
            for c in own:
                sums[c] += bit
        word, parity = list(message), 0
        for each in sums:
            parity = (parity + each) % 2
            word.append(parity)
        return word


class PlainLongWord:
    def __init__(self, base, gap, header_repeats):
        self.base, self.gap, self.header_repeats = base, gap, header_repeats
        self.places = shuffle(base.length, 0)

    def w(self, i):
        rows = self.base.dimension
        z = len(bin(i)) - len(bin(i).rstrip("0")) if i else 0
        header_bits = next(b for b in range(1, 20) if 2**b >= rows)
        word = [z >> b & 1 for b in range(header_bits) for _ in range(self.header_repeats)]
        codeword = self.base.encode([(i ^ i >> 1) >> b & 1 for b in range(rows)])
        scattered = [int(bit) for _, bit in sorted(zip(self.places, codeword, strict=True))]
        for start in range(0, len(scattered), self.gap):
            word += [*scattered[start : start + self.gap], i % 2]
        return word

    def block(self, i):
        word, following = self.w(i), self.w(i + 1)
        for position, bit in enumerate(following):
            if word[position] != bit:
                yield word.copy()
                word[position] = bit

    def words(self):
        return [word for i in range(2**self.base.dimension - 1) for word in self.block(i)]
