"""Matrices of polynomials, which are too wide to typeset as matrices."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

import galois
import numpy as np

from longcodes.algebra.fields import Array, Field
from longcodes.classical.linear_code import LinearCode
from longcodes.companion.draws import is_tangled
from longcodes.companion.figures import FAINT, ORANGE, SKY, draw_cells, key
from longcodes.companion.typeset import grid, inline
from longcodes.quasi_cyclic.code import QuasiCyclicCode
from longcodes.quasi_cyclic.product import QuasiCyclicProductCode


def entries(basis: Sequence[Sequence[galois.Poly]], letter: str = "g") -> str:
    """A table of the first nonzero entries."""
    rows = [
        [f"${letter}_{{{i},{j}}}$", entry.degree, inline(entry)]
        for i, row in enumerate(basis)
        for j, entry in enumerate(row)
        if np.any(entry.coeffs)
    ]
    more = f"\n\nIt has {len(rows) - 10} more nonzero entries." if len(rows) > 10 else ""
    return grid(["Entry", "Degree", "Polynomial"], rows[:10]) + more


def kronecker_arrays(product: QuasiCyclicProductCode) -> galois.FieldArray:
    """Every generator of the column code times every generator of the row code."""
    F, A, B = product._F, product.row_code._generator, product.column_code._generator
    arrays = F.multiply(B[:, None, :, None], A[None, :, None, :])
    return F.public(arrays.reshape(-1, B.shape[1], A.shape[1]))


def reduced_directly(product: QuasiCyclicProductCode) -> QuasiCyclicCode:
    """The Kronecker product, split into the paper's components and reduced, with no formula."""
    parts = product.product_components(product.as_vector(kronecker_arrays(product)))
    words = np.asarray(parts).swapaxes(1, 2).reshape(-1, product.length)
    return QuasiCyclicCode.from_generator_matrix(words, product.index, product.field)


def tangled_cases(codes: Iterable[QuasiCyclicCode]) -> dict[str, list[bool]]:
    """The hard case of the statements about bases, for ``claim.every``."""
    return {"a diagonal entry that does not divide its row": [*map(is_tangled, codes)]}


def embedding(small: Field, large: Field) -> galois.FieldArray:
    """Each element of a field as an element of its extension."""
    return cast(galois.FieldArray, LinearCode(small.elements[None]).over(large).generator_matrix[0])


def draw_multiplicities(figure: Any, axes: Any, counts: Array, index: int, labels: Array) -> None:
    meanings = {"no eigenvalue": FAINT, "some vectors": ORANGE, "all vectors": SKY}
    draw_cells(axes, (counts > 0) * 1 + (counts == index), [*meanings.values()], labels=labels)
    key(figure, meanings)
