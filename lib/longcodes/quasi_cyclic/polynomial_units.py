"""Matrix-product codes with polynomial units (Hernando and Ruano, 2009)."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from longcodes.algebra.limits import LimitError, code_length
from longcodes.algebra.polynomials import ring
from longcodes.classical.linear_code import LinearCode
from longcodes.core.code import Distance, DistanceOf
from longcodes.core.decoder import Decoder, HypothesisError
from longcodes.matrix_product.code import read_components, require_shape
from longcodes.matrix_product.nested import NestedDecoder
from longcodes.notation.polynomial_rows import RowsLike, read_rows
from longcodes.quasi_cyclic import groebner
from longcodes.quasi_cyclic.code import QuasiCyclicCode, cyclic_generators
from longcodes.quasi_cyclic.groebner import PublicBasis
from longcodes.quasi_cyclic.polynomial_mixing import PolynomialMixing


class PolynomialUnitCode(QuasiCyclicCode):
    """The code [C_1 ⋯ C_s]·A, for nested cyclic codes and an s × ℓ matrix A of polynomials.

    Each t × t minor of the first t rows must be a unit modulo x^m - 1. The designed distance is
    then the least (ℓ - i + 1)·d_i, and the true distance may be larger. The blocks are interleaved
    and the messages encoded as in any :class:`QuasiCyclicCode`. The default decoder is
    ``"nested"``, which here takes erasures too.

    Attributes:
        components: The codes C_i.

    Raises:
        HypothesisError: Naming the component that is not nested, or the minor that is no unit.

    >>> import longcodes as lc
    >>> parts = [lc.BCHCode(15, 5), lc.RepetitionCode(15)]
    >>> code = lc.PolynomialUnitCode(parts, "1, x^3 + x + 1; 0, 1")
    >>> code, code.decoder().name
    ([30, 8, ≥10] polynomial-unit code over GF(2), 'nested')
    """

    _kind = "polynomial-unit code"
    _has_design = True

    def __init__(self, components: Iterable[LinearCode], matrix: RowsLike) -> None:
        self.components = read_components(components)
        F, m = self.components[0]._F, self.components[0].length
        generators = cyclic_generators(self.components)
        rows = [[entry % ring(F).cycle(m) for entry in row] for row in read_rows(F, matrix)]
        require_shape(len(rows), len(rows[0]), len(self.components))
        code_length(len(rows[0]) * m)
        self._structure = PolynomialMixing(F, self.components, groebner.as_array(F, rows, m))
        try:
            self._structure.require_nested()
            self._structure.require_nonsingular_by_columns()
        except HypothesisError as error:
            raise HypothesisError(f"A polynomial-unit code {error}.") from None
        words = [
            [entry * ring(F)(word) for entry in row]
            for row, some in zip(rows, generators, strict=True)
            for word in some
        ]
        self._set_generators(F, words or [[ring(F).zero] * len(rows[0])], m)

    @property
    def matrix(self) -> PublicBasis:
        """The matrix A, as rows of ``galois`` polynomials."""
        return groebner.public_basis(self._F, groebner.as_rows(self._F, self._structure.matrix))

    def distance_bound(self) -> Distance:
        """The least (ℓ - i + 1)·d_i, with the components' exact distances for the d_i."""
        return self._guarantee(lambda part: part.minimum_distance())

    def _guarantee(self, distance_of: DistanceOf) -> Distance:
        return min((self.index - i) * distance_of(part) for i, part in enumerate(self.components))

    def _own_decoder(self) -> Decoder[Any] | None:
        with contextlib.suppress(LimitError):
            return UnitDecoder(self)
        return None

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {UnitDecoder.name: UnitDecoder, **super()._named_decoders()}


class UnitDecoder(NestedDecoder):
    """Subtracting a decoded block leaves the erasures of the others where they were."""

    takes_erasures = True
    _too_many = 'for the decoder "nested", trying {} orders of the blocks'
