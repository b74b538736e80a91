"""check_decoder on readers' decoders, made by changing one thing in the plain reference."""

import sys
from bisect import bisect_right
from functools import cache, partial
from itertools import combinations, product

import galois
import numpy as np
import pytest

import rgc_lib as rgc
from rgc_lib import steps
from rgc_lib.checking.ties import alternatives
from rgc_lib.checking.word_list import clean_values, noisy_words
from tests import reference
from tests.clock import Clock
from tests.codes import flipped, plain_twin
from tests.reference import as_printed, bits_of, combine, distance, number_of, unary, xor

TINY, CLASSROOM = rgc.preset("tiny"), rgc.preset("classroom")
EVEN = rgc.RobustGrayCode(TINY.outer, TINY.inner, marker_length=2, header_repeats=2, window=1)
PLAIN = plain_twin(TINY)


def decoder_of(plain):
    return lambda word: plain.decode(word.tolist())["estimate"]


def text(report):
    return repr(report).replace("\n", " ")


@pytest.mark.parametrize("code", [TINY, EVEN])
def test_an_independent_decoder_and_encoder_pass(code):
    plain = plain_twin(code)
    report = rgc.check_decoder(decoder_of(plain), code, encode=plain.g.__getitem__)
    assert (bool(report), report.outcome, report.scenario) == (True, "agrees", None)


@pytest.mark.parametrize("name", ["tiny", "classroom", "large"])
def test_the_words_are_clean_and_noisy_in_all_three_cases(name):
    code, seen = rgc.preset(name), set()

    def spy(word):
        trace = code.trace(word)
        clean = trace.estimate is not None and (code.encode(trace.estimate) == word).all()
        seen.update([(trace.case, bool(clean)), trace.failed_step])
        word[:] = 0  # which must do no harm
        return code.decode(trace.received)

    assert rgc.check_decoder(spy, code, trials=40).outcome == "agrees"
    assert seen >= {*product(["start", "middle", "end"], [True, False]), "outer"}


@pytest.mark.parametrize(
    "names", [n for k in (1, 2, 3) for n in combinations(reference.AS_PRINTED, k)]
)
def test_the_errata_that_explain_the_answers_are_named(names):
    report = rgc.check_decoder(decoder_of(as_printed(PLAIN, names)), TINY, trials=100)
    places = {"algorithm-4": "Algorithm 4", "line-15": "line 15", "lines-16-17": "line 17"}
    assert (bool(report), report.outcome) == (False, "erratum")
    assert "errata explain all" in text(report)
    assert tuple(name for name, place in places.items() if place in text(report)) == names
    assert report.scenario == rgc.Scenario(TINY, 80 if names == ("algorithm-4",) else 32)


def test_line_15_is_recognised_with_positions_from_one():
    plain = as_printed(PLAIN, ["lines-16-17"])
    plain.backward_reach = lambda: 2 * plain.window * plain.stride + 1
    assert "explain all" in text(rgc.check_decoder(decoder_of(plain), TINY))


def test_an_erratum_is_tied_to_the_word_that_is_shown():
    printed = decoder_of(as_printed(PLAIN, ["algorithm-4"]))
    report = rgc.check_decoder(lambda word: 7 if printed(word) == 1 else printed(word), TINY)
    assert ("though not this word" in text(report), report.scenario.value) == (True, 1)


def with_the_middle_from(shift, code, word):
    crossover = code.find_crossover(code.read_markers(word))
    middle = code.window + shift < crossover < code.outer.length - code.window
    algorithm = steps.get_estimate if middle else steps.get_estimate_boundary
    return algorithm(code, word, *code.read_chunks(word), crossover)


def unwrapped_at(case, code, crossover):
    if steps.decoder.case_of(code, crossover) != case:
        return steps.erasure_window(code, crossover)
    return abs(np.arange(1, code.outer.length + 1) - crossover) <= code.window


def reaching_further(markers, strides, code):
    early, late = steps.search_limits(code)
    return early, late - markers * code.marker_length - strides * code.layout.stride


def unclamped(code, word):
    trace = code.trace(word)
    return trace.candidates[0].value if len(trace.candidates) == 1 else trace.estimate


# Slips of a kind that random noise seldom shows.
SLIPS = {
    "start too soon": {"decode": partial(with_the_middle_from, -1)},
    "start too late": {"decode": partial(with_the_middle_from, 1)},
    "header mod K": {"read_header": lambda c, word: steps.read_header(c, word) % c.base.dimension},
    "no wrapping at the start": {"erasure_window": partial(unwrapped_at, "start")},
    "no wrapping at the end": {"erasure_window": partial(unwrapped_at, "end")},
    "short reach": {"search_limits": partial(reaching_further, -1, 0)},
    "long reach": {"search_limits": partial(reaching_further, 0, 1)},
    "no clamp": None,  # no step may return N, so this one is a plain function
}


@cache
def edge_words(code):
    words = [scenario.received for scenario in noisy_words(code, trials=0, seed=0)]
    return [(word, code.trace(word).estimate) for word in words]


@pytest.mark.parametrize("name", ["classroom", "large"])
@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_at_an_edge_is_caught_without_luck(name, slip):
    code = rgc.preset(name)

    def theirs(word):
        if SLIPS[slip] is None:
            return unclamped(code, word)
        return code.with_steps(**SLIPS[slip]).trace(word).estimate

    answers = ((word, theirs(word), ours) for word, ours in edge_words(code))
    differing = ((word, answer) for word, answer, ours in answers if answer != ours)
    assert any(answer not in alternatives(code, word).answers for word, answer in differing)


def test_line_15_is_caught_on_large():
    code = rgc.preset("large")

    def printed(word):
        return rgc.Scenario(code, received=word, as_printed=["line-15"]).trace().estimate

    assert rgc.check_decoder(printed, code, trials=0).outcome == "erratum"


def last_unary(x):
    return min(reversed(range(len(x) + 1)), key=lambda j: distance(x, unary(j, len(x))))


INNER_WORDS = {message: combine(message, PLAIN.inner) for message in product((0, 1), repeat=3)}


def last_message(word, rows):
    return list(min(reversed(INNER_WORDS), key=lambda m: distance(word, INNER_WORDS[m])))


OTHER_TIES = {
    "decode_unary": (last_unary, "staircases|last step"),
    "nearest_message": (last_message, "inner words"),
    "majority": (lambda bits: int(2 * sum(bits) >= len(bits)), "evenly split|last step"),
}


@pytest.mark.parametrize("names", [*combinations(OTHER_TIES, 1), tuple(OTHER_TIES)])
def test_a_tie_broken_another_way_is_no_fault(names, monkeypatch):
    plain = plain_twin(EVEN)
    for name in names:
        monkeypatch.setattr(reference, name, OTHER_TIES[name][0])
    report = rgc.check_decoder(decoder_of(plain), EVEN)
    assert (bool(report), report.outcome) == (True, "ties")
    causes = "|".join(OTHER_TIES[name][1] for name in names).split("|")
    assert any(cause in text(report) for cause in causes)
    word = report.scenario.received
    assert decoder_of(plain)(word) != EVEN.trace(word).estimate


def test_the_alternatives_are_exactly_what_random_tie_breaks_give(monkeypatch):
    plain, rng = plain_twin(TINY), np.random.default_rng(0)

    def any_best(options, key):
        costs = {option: key(option) for option in options}
        least = min(costs.values())
        best = [option for option, cost in costs.items() if cost == least]
        return best[rng.integers(len(best))]

    def any_unary(x):
        return any_best(range(len(x) + 1), lambda j: distance(x, unary(j, len(x))))

    def any_message(word, rows):
        return any_best(INNER_WORDS, lambda m: distance(word, INNER_WORDS[m]))

    monkeypatch.setattr(reference, "decode_unary", any_unary)
    monkeypatch.setattr(reference, "nearest_message", any_message)
    sizes = []
    for seed in range(50):
        word = rgc.BinarySymmetricChannel(0.12).transmit(TINY.encode(1042), seed)
        seen = {decoder_of(plain)(word) for _ in range(80)}
        assert seen == set(alternatives(TINY, word).answers), seed
        sizes.append(len(seen))
    assert {1, 2, 3} <= set(sizes)


def test_a_fault_is_shrunk_to_the_fewest_flips():
    def trusts_one_header_bit(word):
        word[:9] = np.repeat(word[0:9:3], 3) if TINY.trace(word).case == "middle" else word[:9]
        return TINY.decode(word)

    report = rgc.check_decoder(trusts_one_header_bit, TINY)
    assert (bool(report), report.outcome) == (False, "fault")
    assert report.scenario.flips in [(0,), (3,), (6,)]
    assert "in the middle case." in text(report)
    assert "errata" not in text(report)


def test_a_decoder_that_corrects_no_symbol_fails_on_two_flips():
    def erasures_only(word):
        trace = CLASSROOM.trace(word)
        if trace.estimate is None or (trace.outer_word != trace.shifted)[~trace.erasures].any():
            return None
        return trace.estimate

    report = rgc.check_decoder(erasures_only, CLASSROOM)
    first, second = map(CLASSROOM.layout.part_name, report.scenario.flips)
    assert first == second
    assert "Yours refused; ours gave" in text(report)


def test_a_fault_beside_other_tie_breaks_is_still_a_fault(monkeypatch):
    monkeypatch.setattr(reference, "decode_unary", last_unary)
    assert rgc.check_decoder(decoder_of(as_printed(PLAIN, ["line-15"])), TINY).outcome == "erratum"


def test_a_better_decoder_is_told_so():
    words = np.array(PLAIN.g, dtype=np.uint8)
    report = rgc.check_decoder(lambda word: (words != word).sum(axis=1).argmin(), TINY)
    assert report.outcome == "fault"
    assert "Yours does better on this word" in text(report)


def lookup(word):
    return {}[3]


def endless(word):
    while True:
        pass


def own_refusal(word):
    if (estimate := TINY.trace(word).estimate) is None:
        raise ValueError("too noisy")
    return estimate


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lookup, f"raised KeyError (3) in lookup, at line {lookup.__code__.co_firstlineno + 1}"),
        (lambda: 0, "raised TypeError"),
        (lambda word: sys.exit(), "raised SystemExit"),
        (own_refusal, "To refuse, raise rgc.DecodingError or return None"),
        (lambda word: None, "is a return missing?"),
        (lambda word: 0.0, "gave 0.0 (float), not an integer"),
        (lambda word: False, "gave False (bool), not an integer"),
        (lambda word: "0", "gave '0' (str), not an integer"),
        (lambda word: word, "(ndarray), not an integer"),
        (lambda word: (0, True), "(tuple), not an integer"),
        (lambda word: -1, "The values run from 0 to 3,071"),
        (lambda word: 10**5000, "(5,001 digits)"),
        (
            lambda word: TINY.decode(word) + 1,
            "clean word of 0 (end case). Yours gave 1; ours gave 0",
        ),
    ],
)
def test_a_function_that_raises_or_gives_nonsense(function, words):
    report = rgc.check_decoder(function, TINY, trials=10)
    assert (bool(report), report.outcome) == (False, "fault")
    assert words in text(report)
    assert report.scenario.code == TINY


@pytest.mark.parametrize(
    ("function", "encode", "outcome"),
    [(endless, None, "fault"), (partial(endless), None, "fault"), (lookup, endless, "encoding")],
)
def test_an_endless_function_is_waited_for_once(function, encode, outcome, monkeypatch):
    clock = Clock(monkeypatch)
    report = rgc.check_decoder(function, TINY, encode=encode)
    line = endless.__code__.co_firstlineno + 1
    assert f"in endless, at line {line} (`while True:`). It may never end" in text(report)
    assert (report.outcome, report.scenario) == (outcome, rgc.Scenario(TINY, 0))
    assert clock.now < 5


def test_shrinking_ends_at_an_endless_word(monkeypatch):
    Clock(monkeypatch)
    listed = [TINY.encode(value) for value in clean_values(TINY)]
    listed = {word.tobytes() for word in listed + [s.received for s in noisy_words(TINY, 9, 0)]}
    clean, waits = {word.tobytes() for word in TINY.encode_many(range(TINY.size))}, []

    def decoder(word):
        if word.tobytes() not in listed:
            waits.append(word)
            endless(word)
        return TINY.decode(word) if word.tobytes() in clean else -1

    assert (rgc.check_decoder(decoder, TINY, trials=9).outcome, len(waits)) == ("fault", 1)


def test_a_long_word_gets_more_time(monkeypatch):
    clock = Clock(monkeypatch)
    assert not rgc.check_decoder(endless, rgc.preset("large"))
    assert 33 < clock.now < 35


def test_printing_is_capped_over_all_the_words(capsys):
    assert rgc.check_decoder(lambda word: print("x") or TINY.decode(word), TINY, trials=0)
    assert capsys.readouterr().out.count("x") == 100


def test_work_above_a_leftover_raise_is_told_so():
    def above(word):
        print(word)
        raise NotImplementedError

    for options in ({}, {"encode": above}):
        report = rgc.check_decoder(above, TINY, trials=0, **options)
        assert report.outcome == "unattempted"
        assert "(`raise NotImplementedError`). If that line is left over" in text(report)


def test_a_stub_is_not_attempted_and_half_a_decoder_is_checked():
    def stub(word):
        raise NotImplementedError

    def middle_only(error):
        return lambda x: TINY.decode(x) + error if TINY.trace(x).case == "middle" else stub(x)

    assert repr(rgc.check_decoder(stub, TINY)) == "Not attempted yet."
    assert rgc.check_decoder(TINY.decode, TINY, encode=stub).outcome == "unattempted"
    unfinished = rgc.check_decoder(middle_only(0), TINY)
    assert (bool(unfinished), text(unfinished)[:15]) == (False, "No fault so far")
    assert rgc.check_decoder(middle_only(100), TINY).outcome == "fault"


def foreign_encoder(
    code, polynomial=None, first_power=0, systematic=False, message=list, symbol=list, header=None
):
    """A reader's encoder on galois, which walks from block 0 and keeps what it has seen."""
    n, k, m = code.outer.length, code.outer.dimension, code.outer.symbol_bits
    field = galois.GF(2**m, irreducible_poly=polynomial, compile="python-calculate")
    points = field(2) ** (first_power + np.arange(n))
    if systematic:
        rows = galois.ReedSolomon(n, k, field=field).G
    else:
        rows = field([points**t for t in range(k)])
    inner, repeats = code.inner.generator.tolist(), code.header_repeats
    header = header or (lambda bits: np.repeat(bits, repeats).tolist())

    def w(i):
        bits = message(bits_of(i ^ i >> 1, k * m))
        symbols = field([number_of(bits[at : at + m]) for at in range(0, k * m, m)])
        z = (i & -i).bit_length() - 1 if i else 0
        word = header(bits_of(z, (k * m - 1).bit_length()))
        for each in (symbols[:, None] * rows).sum(axis=0).tolist():
            word += [i % 2] * code.marker_length + combine(symbol(bits_of(each, m)), inner)
        return word + [i % 2] * code.marker_length

    words, starts = [w(0)], [0]

    def encode(j):
        while starts[-1] <= j:
            words.append(w(len(words)))
            starts.append(starts[-1] + distance(*words[-2:]))
        i = bisect_right(starts, j) - 1
        return flipped(words[i], np.flatnonzero(xor(words[i], words[i + 1]))[: j - starts[i]])

    return encode


def backwards(bits):
    return bits[::-1]


@pytest.mark.parametrize(
    ("code", "convention", "part", "causes"),
    [
        (TINY, {"polynomial": 13}, "chunk 4", ["polynomial is x^3 + x^2 + 1 (ours: x^3 + x + 1)"]),
        (CLASSROOM, {"polynomial": 25}, "chunk 5", ["polynomial is x^4 + x^3 + 1"]),
        (TINY, {"first_power": 1}, "chunk 1", ["evaluated at α^1"]),
        (TINY, {"symbol": backwards}, "chunk 1", ["enters the inner code most significant"]),
        (TINY, {"message": backwards}, "chunk 1", ["symbols are in the opposite", "packed into"]),
        (CLASSROOM, {"systematic": True}, "chunk 2", ["down to α^0", "with the message first"]),
        (TINY, {"header": lambda z: z * 3}, "the header", ["repeats the whole of z"]),
        (
            CLASSROOM,
            {"polynomial": 25, "header": lambda z: np.repeat(z[::-1], 5).tolist()},
            "the header",
            ["x^4 + x^3 + 1", "header starts with the most significant"],
        ),
    ],
)
def test_an_encoder_with_other_conventions(code, convention, part, causes):
    encode = foreign_encoder(code, **convention)
    report = rgc.check_decoder(lookup, code, encode=encode)
    guessed = text(report).split("Likely cause: ")[1].split(". The ")[0]
    assert (bool(report), report.outcome) == (False, "encoding")
    assert f"which is in {part}." in text(report)
    assert [cause for cause in causes if cause not in text(report)] == []
    assert guessed.count("; ") == len(causes) - 1
    assert (report.scenario.received == encode(report.scenario.value)).all()


def test_an_encoder_that_two_conventions_explain_gets_both():
    encode = foreign_encoder(CLASSROOM, systematic=True, message=backwards, symbol=backwards)
    first, second = text(rgc.check_decoder(lookup, CLASSROOM, encode=encode)).split("also follow")
    assert ("polynomial" in first, "polynomial" in second) == (True, False)
    assert "enters the inner code most significant bit first" in second


def printed_encoder(j):
    plain = as_printed(PLAIN, ["algorithm-4"])
    i = bisect_right(plain.r, j) - 1
    return PLAIN.g[PLAIN.r[i] + j - plain.r[i]]


@pytest.mark.parametrize(
    ("encode", "words"),
    [
        (lambda j: PLAIN.g[j][::-1], "the whole word is written backwards"),
        (lambda j: flipped(PLAIN.g[j], [10]), "first at bit 10, which is in marker 1. No common"),
        (printed_encoder, "Yours is our word for 93, so your r_2 may be too large. Algorithm 4"),
        (lambda j: PLAIN.g[j if j < 100 else j - 2], "Yours is our word for 98. The decoder"),
        (lambda j: PLAIN.g[j][1:], "must have length 75, got length 74"),
        (lambda j: PLAIN.g[:100][j], "given 100, raised IndexError"),
        (lambda j: None, "gave no word of this code"),
    ],
)
def test_an_encoder_with_a_fault(encode, words):
    report = rgc.check_decoder(TINY.decode, TINY, encode=encode)
    assert report.outcome == "encoding"
    assert words in text(report)


def test_an_encoder_may_give_text():
    def encode(j):
        return "".join(map(str, PLAIN.g[j]))

    assert rgc.check_decoder(TINY.decode, TINY, encode=encode, trials=0)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((1042, TINY), {}, "function must be a function"),
        ((len, "tiny"), {}, "code must be a RobustGrayCode"),
        ((len, TINY), {"encode": [0]}, "encode must be a function"),
        ((len, TINY), {"trials": -1}, "trials must be at least 0"),
    ],
)
def test_a_bad_argument_is_named(arguments, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        rgc.check_decoder(*arguments, **options)
