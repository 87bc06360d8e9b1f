import numpy as np
import pytest

import longcodes as lc
import oracles
from catalogue import random_quasi_cyclic
from oracles import same


@pytest.mark.parametrize(("q", "index", "m"), [(2, 2, 7), (3, 3, 4), (4, 2, 5), (5, 2, 4)])
def test_eigenspaces_and_eigencodes_by_their_definitions(q, index, m, rng):
    for _ in range(4):
        code = random_quasi_cyclic(rng, q, index, m)
        spectrum, small = code.spectrum(), oracles.vectors(q, index)
        large, image = (
            spectrum.field,
            np.array(lc.LinearCode([range(q)], q=q).over(spectrum.field).generator_matrix)[0],
        )
        vectors = oracles.vectors(large.order, index)
        parts = image[np.array(code.generator_matrix)].reshape(-1, m, index).swapaxes(1, 2)
        for i in range(m):
            values = oracles.matmul(large, parts, (spectrum.alpha ** (i * np.arange(m)))[:, None])[
                ..., 0
            ]
            kernel = vectors[~oracles.matmul(large, vectors, values.T).any(axis=1)]
            assert len(kernel) == large.order ** spectrum.multiplicities[i]
            assert same(oracles.span(large, np.array(spectrum.eigenspace(i))), kernel)
            orthogonal = ~oracles.matmul(large, image[small], kernel.T).any(axis=1)
            assert same(spectrum.eigencode(i).contains(small), orthogonal)
