"""What every code and every decoder promises."""

import inspect
import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import CODES, code_named, decoders_of
from oracles import same
from patterns import BY_NAME, patterns

pytestmark = pytest.mark.parametrize("name", CODES)


def send(decoder, rng, count, excess=0):
    code = decoder.code
    sent = code.random_codewords(count, seed=int(rng.integers(2**32)))
    errors, erased = patterns(decoder, rng, sent, excess)
    junk = rng.integers(0, code.field.order, errors.shape)
    return sent, np.where(erased, junk, oracles.add(code.field, sent, errors)), erased


def rows(array):
    return np.asarray(array).reshape(len(array), -1)


def test_encoding_is_one_to_one_into_the_code(name):
    code = code_named(name)
    words = code.random_codewords(60, seed=1)
    messages = code.unencode(words)
    assert type(words) is code.field
    assert words.shape == (60, *code.word_shape)
    assert code.contains(words).all()
    assert same(code.encode(messages), words)
    assert code.size == 1 or rows(messages).any(axis=1).all()
    assert len(np.unique(rows(words), axis=0)) == len(np.unique(rows(messages), axis=0))


def test_a_word_near_a_codeword_is_none(name, rng):
    code = code_named(name)
    words = rows(code.random_codewords(20, seed=1))
    errors, _ = oracles.noise(rng, code.field.order, *words.shape, errors=1)
    near = oracles.add(code.field, words, errors).reshape(20, *code.word_shape)
    assert code.designed_distance == 1 or not code.contains(near).any()


def test_matrices_of_a_linear_code(name, rng):
    code = code_named(name)
    if not isinstance(code, lc.LinearCode):
        if hasattr(code, "generator_matrix"):
            words = code.random_codewords(20, seed=1)
            assert same(
                oracles.matmul(code.field, code.unencode(words), code.generator_matrix), rows(words)
            )
            assert not oracles.matmul(code.field, rows(words), code.parity_check_matrix.T).any()
            assert len(code.parity_check_matrix) + code.dimension == words[0].size
        return
    G, H, field = code.generator_matrix, code.parity_check_matrix, code.field
    assert (G.shape, H.shape) == (
        (code.dimension, code.length),
        (code.length - len(G), code.length),
    )
    assert code.size == field.order**code.dimension
    if code.length <= 255:
        assert (oracles.rank(field, G), oracles.rank(field, H)) == (len(G), len(H))
    messages = rng.integers(0, field.order, (20, code.dimension))
    words = oracles.matmul(field, messages, G)
    assert same(code.encode(messages), words)
    assert not oracles.matmul(field, words, H.T).any()
    assert code.dual() == lc.LinearCode(H)
    if code.size <= 10**5:
        everything = oracles.codewords(code)
        assert code.minimum_distance() == oracles.least_weight(everything) >= code.designed_distance
        counts = np.bincount(np.count_nonzero(everything, axis=1), minlength=code.length + 1)
        assert code.weight_distribution() == counts.tolist()


def test_default_decoder_reaches_the_designed_distance(name):
    code = code_named(name)
    distance = code.designed_distance
    expected = code.length if distance == math.inf else (distance - 1) // 2
    assert code.decoder().radius == expected
    assert code.decoder() is code.decoder()


def test_corrects_at_the_limit(name, rng):
    for decoder in decoders_of(name):
        code = decoder.code
        sent, received, erased = send(decoder, rng, 200)
        assert decoder.corrects(
            oracles.subtract(code.field, received, sent), erased, sent=sent
        ).all()
        result = decoder.decode(received, erased)
        assert result.ok.all(), decoder
        assert same(result.codewords, sent), decoder
        assert same(result.messages, code.unencode(sent))
        assert type(result.codewords) is code.field


def test_a_stated_number_of_errors_is_corrected(name, rng):
    """The other decoders' patterns are drawn from their ``radius`` in the test above."""
    for decoder in (d for d in decoders_of(name) if d.name not in BY_NAME):
        code, sent = decoder.code, decoder.code.random_codewords(30, seed=1)
        errors, _ = oracles.noise(rng, code.field.order, *rows(sent).shape, errors=decoder.radius)
        received = oracles.add(code.field, sent, errors.reshape(sent.shape))
        assert same(decoder.decode(received).codewords, sent), decoder


@pytest.mark.parametrize("excess", [1, 2, 6])
def test_past_the_limit_a_success_is_a_near_codeword(name, rng, excess):
    for decoder in decoders_of(name):
        code = decoder.code
        sent, received, erased = send(decoder, rng, 150, excess)
        result = decoder.decode(received, erased)
        ok, words = result.ok, np.asarray(result.codewords)
        assert words.max() < code.field.order
        assert code.contains(words[ok]).all(), decoder
        assert decoder.corrects(oracles.subtract(code.field, received, words), erased, sent=words)[
            ok
        ].all()
        assert same(words[~ok], np.where(erased, 0, received)[~ok])
        promised = decoder.corrects(oracles.subtract(code.field, received, sent), erased, sent=sent)
        assert code.size == 1 or not promised.all()
        assert same(ok & (rows(words) == rows(sent)).all(axis=1), promised), decoder


def test_batch_axes(name, rng):
    for decoder in decoders_of(name):
        code = decoder.code
        sent, received, erased = send(decoder, rng, 6)
        shape = (2, 3, *code.word_shape)
        result = decoder.decode(received.reshape(shape), erased.reshape(shape))
        assert same(result.codewords, sent.reshape(shape))
        assert result.ok.shape == result.messages.shape[:2] == result.component_decodings.shape[:2]
        single = decoder.decode(received[5].tolist(), erased[5].tolist())
        assert single.ok.shape == ()
        assert same(single.codewords, sent[5])
        assert same(code.encode(single.messages), sent[5])
        empty = decoder.decode(received[:0], erased[:0])
        assert (empty.codewords.shape, empty.ok.shape) == ((0, *code.word_shape), (0,))
        assert code.encode(empty.messages).shape == (0, *code.word_shape)
        assert code.contains(empty.codewords).shape == (0,)


def test_erasures(name, rng):
    for decoder in decoders_of(name):
        code = decoder.code
        sent, received, erased = send(decoder, rng, 12)
        everything = np.ones(code.word_shape, bool)
        if not decoder.takes_erasures:
            with pytest.raises(ValueError, match="takes no erasures"):
                decoder.decode(received, everything)
            continue
        assert code.size == 1 or not decoder.decode(received, everything).ok.any()
        for junk in (-1, 10**6, np.nan):
            assert same(decoder.decode(np.where(erased, junk, received), erased).codewords, sent)


def test_trace_ends_as_decode_does(name, rng):
    for decoder in decoders_of(name):
        for excess in (0, 3):
            _, received, erased = send(decoder, rng, 4, excess)
            result = decoder.decode(received, erased)
            for i in (0, 3):
                *_, last = decoder.trace(received[i], erased[i])
                assert (last.name, last.ok) == ("result", result.ok[i])
                assert same(last.codeword, result.codewords[i])


def test_inputs_are_left_alone(name, rng):
    for decoder in decoders_of(name):
        sent, received, erased = send(decoder, rng, 8)
        received = received.astype(sent.dtype)
        before = received.copy(), erased.copy()
        result = decoder.decode(received, erased)
        result.codewords[...] = 0
        assert same(received, before[0])
        assert same(erased, before[1])
        received.flags.writeable = erased.flags.writeable = False
        assert same(decoder.decode(received[::-1], erased[::-1]).codewords, sent[::-1])


def test_pickled_and_shared_between_threads(name, rng):
    fresh = CODES[name]()
    for decoder in decoders_of(name):
        copy = pickle.loads(pickle.dumps(decoder))
        sent, received, erased = send(decoder, rng, 40)
        with ThreadPoolExecutor(4) as pool:
            results = list(pool.map(copy.decode, [received] * 4, [erased] * 4))
        assert all(same(result.codewords, sent) for result in results)
    with ThreadPoolExecutor(4) as pool:  # the lazy parts of a new code are built in a race
        results = list(pool.map(lambda _: fresh.decoder().decode(sent), range(4)))
    assert all(same(result.codewords, sent) for result in results)


def test_immutable(name):
    code = code_named(name)
    for target, attribute in [
        (code, "length"),
        (code, "designed_distance"),
        (code.decoder(), "radius"),
    ]:
        with pytest.raises(AttributeError):
            setattr(target, attribute, 1)
    if isinstance(code, lc.LinearCode):
        before = code.generator_matrix.copy()
        code.generator_matrix[...] = 0
        assert same(code.generator_matrix, before)


def test_printing_never_searches(name, monkeypatch):
    code = CODES[name]()
    monkeypatch.setattr(lc.Code, "_bounds", lambda *_: pytest.fail("printing searched"))
    assert repr(code).endswith(f" over GF({code.field.order})")
    assert inspect.getdoc(type(code))


def test_bad_input_names_its_cause(name):
    code = code_named(name)
    decoder, word = code.decoder(), np.zeros(code.word_shape, int)
    with pytest.raises(ValueError, match="but this array has the shape"):
        decoder.decode(np.concatenate([word, word], axis=-1))
    with pytest.raises(ValueError, match=rf"holds {code.field.order}, which is not in GF"):
        decoder.decode(word + code.field.order)
    with pytest.raises(ValueError, match="holds -1"):
        code.contains(word - 1)
    with pytest.raises(ValueError, match=r"must hold integers, not 0\.5"):
        decoder.decode(word + 0.5)
    with pytest.raises(ValueError, match="Boolean mask"):
        decoder.decode(word, word)
    with pytest.raises(ValueError, match="no decoder 'magic'"):
        code.decoder("magic")
