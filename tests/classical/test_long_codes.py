"""Long codes do without their matrices, and keep the encodings that the matrices give."""

import contextlib
import functools
import pickle
import tracemalloc

import numpy as np
import pytest

import longcodes as lc
import oracles
import snapshot
from catalogue import CODES, code_named
from longcodes.algebra import completion, tasks
from longcodes.algebra.fields import arithmetic
from longcodes.algebra.linear import matmul, null_space, row_reduce
from longcodes.classical import forms
from patterns import patterns


@pytest.fixture
def all_long(monkeypatch):
    """From here on, new codes behave as long ones do, down to their slices."""

    def switch():
        monkeypatch.setattr(forms, "LONGEST_DENSE", 0)
        monkeypatch.setattr(completion, "_SLICE_SYMBOLS", 3000)
        monkeypatch.setattr(tasks, "KERNEL_STEPS", 5000)

    return switch


def round_trip(code, rng, decoder=None, count=2):
    decoder, sent = decoder or code.decoder(), code.random_codewords(count, seed=1)
    errors, erased = patterns(decoder, rng, sent)
    received = oracles.add(code.field, sent, errors)
    result = decoder.decode(received, erased)
    assert oracles.same(result.codewords, sent)
    assert oracles.same(code.encode(result.messages), sent)
    assert code.contains(sent).all()
    assert not code.contains(received)[np.reshape(errors, (count, -1)).any(axis=1)].any()


def expected(code):
    found = snapshot.encodings(code)
    return found | {"decoder": found["decoder"][1]}


@pytest.mark.parametrize("name", [name for name in CODES if "long" not in name])
def test_a_short_code_treated_as_long(name, all_long, rng):
    dense = expected(code_named(name))
    all_long()
    code = pickle.loads(pickle.dumps(CODES[name]()))
    assert expected(code) == dense
    round_trip(code, rng, count=20)
    with contextlib.suppress(lc.HypothesisError):
        if isinstance(code, lc.QuasiCyclicCode) and code.dimension:
            round_trip(code, rng, code.decoder("burst"), 20)


LINEAR = [name for name in CODES if isinstance(code_named(name), lc.LinearCode)]


@pytest.mark.parametrize("name", [name for name in LINEAR if 8 < code_named(name).length < 110])
def test_chains_of_derived_codes_against_elimination(name, all_long, rng):
    all_long()
    for _ in range(4):
        code = CODES[name]()
        F, G = arithmetic(code.field), np.asarray(code.generator_matrix)
        for step in rng.choice(["shorten", "shorten", "systematic", "extend", "puncture"], 3):
            start = rng.integers(code.length)
            chosen = sorted({*range(start, min(start + 2, code.length)), rng.integers(code.length)})
            if step == "shorten" and code.length > 3:
                code = code.shortened(chosen)
                G = np.delete(matmul(F, null_space(F, G[:, chosen].T), G), chosen, axis=1)
            elif step == "systematic":
                code, G = code.systematic(), row_reduce(F, G)[0]
            elif step == "extend":
                code, G = code.extended(), np.column_stack([G, F.negative(F.sum(G))])
            elif code.length > 3:
                code, G = code.punctured(start), np.delete(G, start, axis=1)
                G = G[row_reduce(F, G.T)[1]]
            messages = rng.integers(0, F.order, (5, len(G)))
            words = matmul(F, messages, G)
            assert oracles.same(code.encode(messages), words)
            assert oracles.same(code.unencode(words), messages)
            assert code.information_set == tuple(row_reduce(F, G)[1])
        assert oracles.same(pickle.loads(pickle.dumps(code)).generator_matrix, G)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_the_systematic_form_of_a_code_punctured_at_its_pivots(q, all_long, rng):
    all_long()
    F = arithmetic(q)
    for _ in range(40):
        G = rng.integers(0, q, (5, 11)) * (rng.random((5, 11)) < 0.6)
        lost = rng.choice(7, rng.integers(1, 6), replace=False)
        code = lc.LinearCode(G, q).punctured(lost).systematic()
        reduced = row_reduce(F, np.delete(G, lost, axis=1).astype(F.dtype))[0]
        assert oracles.same(pickle.loads(pickle.dumps(code)).generator_matrix, reduced)


def test_nested_irregular_products_against_their_checks(all_long, rng):
    def build(seed):
        draw = np.random.default_rng(seed)
        rows, columns = (np.sort(draw.integers(0, n + 1, m)) for m, n in [(5, 7), (7, 5)])
        lines = (
            [lc.ReedSolomonCode(range(n), k, q=7) for k in dimensions]
            for dimensions, n in [(rows, 7), (columns, 5)]
        )
        code = lc.IrregularProductCode(*lines)
        return code.linear_code.generator_matrix.tolist()

    dense = [build(seed) for seed in range(40)]
    all_long()
    assert [build(seed) for seed in range(40)] == dense


def test_membership_in_a_nested_irregular_product_needs_every_line(all_long):
    def build():
        lines = [lc.RepetitionCode(4)] + [lc.ParityCheckCode(4)] * 3
        return lc.IrregularProductCode(lines, lines)

    words = (np.arange(2**16)[:, None] >> np.arange(16) & 1).reshape(-1, 4, 4)
    dense = build().contains(words)
    assert dense.sum() == build().size > 1
    all_long()
    assert oracles.same(build().contains(words), dense)
    assert build().contains(words[:0]).shape == (0,)


bch = functools.cache(lambda: lc.BCHCode(16383, 9))
LONG = {
    "DVB-S2's length": lambda: lc.BCHCode(16383, 25).shortened(range(7200, 16383)),
    "a CRC": lambda: lc.CyclicCode(32767, "x^16+x^12+x^5+1", q=2).shortened(range(80, 32767)),
    "systematic": lambda: bch().systematic(),
    "shortened in front": lambda: bch().shortened(range(6000)).systematic(),
    "shortened twice": lambda: bch().extended().shortened(range(9000, 16000)).shortened([7]),
    "systematic, shortened": lambda: bch().systematic().shortened(range(100, 9000)),
    "punctured": lambda: bch().punctured([0, 5000]),
    "punctured, systematic": lambda: bch().punctured([0, 5000, 16382]).systematic(),
    "punctured twice": lambda: bch().punctured(0).systematic().punctured(9).systematic(),
    "punctured Reed–Solomon, systematic": lambda: (
        lc.ReedSolomonCode(range(2048), 2030, q=2048).punctured([3, 4]).systematic()
    ),
    "padded": lambda: bch().padded(40000),
    "lifted": lambda: bch().over(4).systematic(),
    "Reed–Solomon": lambda: lc.ReedSolomonCode(range(1, 2048), 1987, q=2048),
    "Reed–Solomon, low rate": lambda: lc.ReedSolomonCode(range(3001), 100, q=3001),
    "repeated roots": lambda: lc.CyclicCode(65536, "x^4 + 1", q=2),
    "quasi-cyclic product": lambda: lc.QuasiCyclicProductCode(bch(), lc.CyclicCode(4, "x+1", q=2)),
    "affine": lambda: lc.AffineCode(bch(), np.arange(16383) % 3 % 2),
    "bounded-weight": lambda: lc.BoundedWeightCode(bch(), lc.ParityCheckCode(4)),
    "matrix-product": lambda: lc.MatrixProductCode([bch()] * 2, "1 1; 0 1").systematic(),
    "irregular": lambda: lc.IrregularProductCode(
        [lc.BCHCode(127, 9)] * 20 + [lc.BCHCode(127, 3)] * 107, [lc.BCHCode(127, 3)] * 127
    ),
    "sum-rank": lambda: lc.SumRankCode.best_bch(16383, 8),
}


@pytest.mark.parametrize("name", LONG)
def test_a_long_code_under_a_small_limit_on_matrices(name, monkeypatch, rng):
    monkeypatch.setenv("LONGCODES_MAX_MATRIX_ENTRIES", str(2**20))
    round_trip(LONG[name](), rng)


def test_the_sizes_of_two_standard_codes():
    sizes = [(code.length, code.dimension) for code in (LONG["DVB-S2's length"](), LONG["a CRC"]())]
    assert sizes == [(7200, 7032), (80, 64)]


def test_ctrl_c_does_not_wait_for_a_long_row():
    import _thread
    import threading

    stopped, done = threading.Event(), []

    def kernel(_):
        _thread.interrupt_main()
        done.append(stopped.wait(60))

    with pytest.raises(KeyboardInterrupt):
        tasks.in_slices(kernel, [[0, 1]], tasks.KERNEL_STEPS + 1)
    assert done == []
    stopped.set()


def test_a_long_code_that_only_detects_errors_keeps_no_square_table():
    code = lc.CyclicCode(65521, "x + 1", q=2)
    sent = code.random_codewords(2, seed=1)
    sent[1, 0] += code.field(1)
    tracemalloc.start()
    ok = code.decoder().decode(sent).ok
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert ok.tolist() == [True, False]
    assert peak < code.length**2 // 20


@pytest.mark.parametrize(("dimension", "radius"), [(1, None), (2, 1), (3, 40)])
def test_a_long_code_of_few_rows_is_decoded(dimension, radius, rng):
    code = lc.LinearCode(rng.integers(0, 257, (dimension, 60000)), q=257)
    decoder, sent = code.decoder(radius=radius), code.random_codewords(2, seed=1)
    received = lc.FixedErrors(decoder.radius).transmit(sent, seed=2).words
    assert (decoder.decode(received).codewords == sent).all()


def test_too_many_information_sets_are_refused(rng):
    with pytest.raises(lc.LimitError, match="more than 4 GB"):
        lc.LinearCode(rng.integers(0, 257, (2, 60000)), q=257).decoder()
