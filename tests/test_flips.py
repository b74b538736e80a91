"""The next word of a counter, against the XOR of consecutive encodings."""

import random
from itertools import islice

import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib.gray.integer_code import PlainCode
from rgc_lib.gray.step_costs import StepCosts
from tests.codes import random_code

TINY, CLASSROOM, LARGE = map(rgc.preset, ["tiny", "classroom", "large"])
HAMMING = rgc.LinearCode([[0b10011 << s >> b & 1 for b in range(15)] for s in range(11)])
LONGEST = rgc.RobustGrayCode(rgc.ReedSolomon(2047, 1851), HAMMING, 1, 9, 4)


def by_xor(code, values):
    words = code.encode_many(values)
    steps, positions = np.nonzero(words[1:] != words[:-1])
    assert steps.tolist() == list(range(len(words) - 1))
    return positions.tolist()


@pytest.mark.parametrize(
    "code",
    [
        TINY,
        *(random_code(seed, 6) for seed in range(4)),
        rgc.TwoCopyGrayCode(CLASSROOM.inner),
        rgc.TwoCopyGrayCode(TINY.base),
        rgc.TwoCopyGrayCode(rgc.LinearCode([[1]])),
        rgc.FourCopyGrayCode(CLASSROOM.inner),
        rgc.FourCopyGrayCode(TINY.base),
        rgc.ReflectedGrayCode(1),
        rgc.ReflectedGrayCode(7),
        rgc.UnaryCode(1),
        rgc.UnaryCode(9),
        rgc.BinaryCode(1),  # its one bit makes it a Gray code
    ],
)
def test_every_step_of_a_small_code(code):
    expected, last = by_xor(code, range(code.size)), code.size - 1
    flips = list(code.flip_positions(0))
    assert (flips, {type(flip) for flip in flips}) == (expected, {int})
    for start in {*range(min(last, 70)), *range(max(0, last - 70), last), last // 2}:
        assert list(code.flip_positions(start)) == expected[start:]
        flip = code.flip_position(np.int64(start))
        assert (flip, type(flip)) == (expected[start], int)
    assert list(code.flip_positions(last)) == []
    with pytest.raises(ValueError, match=f"value {last:,} is the code's last"):
        code.flip_position(last)


@pytest.mark.parametrize(
    "code",
    [CLASSROOM, LARGE, LONGEST, rgc.TwoCopyGrayCode(LARGE.base), rgc.FourCopyGrayCode(LARGE.base)],
    ids=["classroom", "large", "longest", "two-copy", "four-copy"],
)
def test_the_block_edges_of_a_large_code(code):
    last = 2**code.base.dimension - 1
    for block in (1, 2, last // 3, last // 2 + 1, last - 1):
        values = range(code.block_start(block) - 2, code.block_start(block) + 3)
        expected = by_xor(code, values)
        assert [code.flip_position(value) for value in values[:-1]] == expected
        assert list(islice(code.flip_positions(values[0]), 4)) == expected
    assert list(code.flip_positions(code.size - 3)) == by_xor(code, range(code.size - 3, code.size))
    start, steps = code.size // 7, 30 * min(code.length, 3000)  # across several blocks
    times_flipped = np.bincount(list(islice(code.flip_positions(start), steps)), None, code.length)
    assert (code.encode(start) ^ times_flipped % 2 == code.encode(start + steps)).all()


def test_a_long_reflected_code():
    code = rgc.ReflectedGrayCode(20_000)
    values = range(2**19_999 - 3, 2**19_999 + 3)
    assert list(islice(code.flip_positions(values[0]), 5)) == by_xor(code, values)
    with pytest.raises(ValueError, match="the code's last"):
        code.flip_position(code.size - 1)


class Johnson(PlainCode):
    """Fills with ones from the left, and then with zeros."""

    length, size = 4, 8

    def _encode(self, values):
        return np.array([[at < j <= at + 4 for at in range(4)] for j in values], dtype=np.uint8)

    def _decode(self, words):
        raise NotImplementedError


class Mirrored(rgc.RobustGrayCode):
    def encode(self, value):
        return super().encode(value)[::-1]


class MirroredInBatches(rgc.ReflectedGrayCode):
    def encode_many(self, values):
        return super().encode_many(values)[:, ::-1]


class MirroredCopies(rgc.TwoCopyGrayCode):
    def words_of(self, indices):
        return super().words_of(indices)[:, ::-1] ^ 1


class MirroredUnary(rgc.UnaryCode):
    def _encode(self, values):
        return super()._encode(values)[:, ::-1]


class MirroredInner(rgc.LinearCode):
    def encode(self, message):
        return super().encode(message)[::-1]


def with_inner(inner):
    return rgc.RobustGrayCode(TINY.outer, inner, 3, 3, 1)


@pytest.mark.parametrize(
    "code",
    [
        Johnson(),
        Mirrored(TINY.outer, TINY.inner, 3, 3, 1),
        MirroredInBatches(5),
        MirroredCopies(CLASSROOM.inner),
        MirroredUnary(6),
        TINY.with_steps(encode=lambda code, value: TINY.encode(value)[::-1]),
        TINY.with_steps(intermediate_word=lambda code, i: TINY.intermediate_word(i)[::-1]),
        TINY.with_steps(find_crossover=lambda code, votes: 0),
        with_inner(MirroredInner(TINY.inner.generator)),
        rgc.FourCopyGrayCode(MirroredInner(TINY.inner.generator)),
    ],
    ids=lambda code: type(code).__name__,
)
def test_a_reader_s_code_answers_from_its_own_words(code):
    values = range(min(code.size, 60))
    expected = by_xor(code, values)
    assert list(islice(code.flip_positions(0), len(expected))) == expected
    assert code.flip_position(3) == expected[3]
    assert list(code.flip_positions(code.size - 2)) == by_xor(code, [code.size - 2, code.size - 1])


def test_a_code_that_is_no_gray_code_refuses():
    for method in (rgc.BinaryCode(4).flip_position, rgc.BinaryCode(4).flip_positions):
        with pytest.raises(ValueError, match=r"BinaryCode is not a Gray code: .* up to 4 bits"):
            method(0)
    skipping = TINY.with_steps(encode=lambda code, value: TINY.encode(value - value % 2))
    with pytest.raises(ValueError, match="its words for 0 and 1 differ in 0 bits"):
        skipping.flip_position(0)
    with pytest.raises(ValueError, match="its words for 1 and 2 differ in 2 bits"):
        next(skipping.flip_positions(1))


def test_an_inner_code_that_is_not_linear_is_found_out():
    class Bent(rgc.LinearCode):
        def encode(self, message):
            return super().encode(message) | np.uint8(all(message))

    with pytest.raises(ValueError, match="not a Gray code"):
        list(with_inner(Bent(TINY.inner.generator)).flip_positions(0))


@pytest.mark.parametrize("code", [TINY, rgc.UnaryCode(5), rgc.ReflectedGrayCode(3), Johnson()])
def test_arguments_are_checked_at_the_call(code):
    for method, name in ((code.flip_position, "value"), (code.flip_positions, "start")):
        for bad in (-1, code.size):
            with pytest.raises(ValueError, match=f"{name} must be from 0 to"):
                method(bad)
        for bad in (1.0, "1", True, None):
            with pytest.raises(TypeError, match=f"{name} must be an integer"):
                method(bad)


@pytest.mark.parametrize("bits", [1, 5, 70, 700])
@pytest.mark.parametrize("costs", [(1, 1), (1, 500_000), (499_000, 500_000)])
def test_long_totals_are_exact_and_are_undone(bits, costs):
    """Step t flips bit z if t ends in z zeros, so the first i do so (i + 2^z) // 2^(z+1) times."""
    rng, last = random.Random(bits), 2**bits - 1
    costs = [rng.choice(costs) for _ in range(bits)]
    steps = StepCosts(np.array(costs))
    for i in (1, last, last // 3 + 1, last // 2 + 1, *(rng.randint(1, last) for _ in range(5))):
        total = sum((i + 2**z) // 2 ** (z + 1) * cost for z, cost in enumerate(costs))
        assert steps.total(i) == total
        taken, _ = steps.steps_within(np.array([total - 1, total], dtype=object))
        assert taken.tolist() == [i - 1, i]
