"""The power-line code of Proposition 4."""

from collections.abc import Callable, Mapping
from typing import Any

from longcodes.affine_product.coset import require_ones
from longcodes.affine_product.noisy_lines import NoisyLinesDecoder
from longcodes.affine_product.power_line import PowerLineDecoder
from longcodes.affine_product.product import AffineProductCode, avoiding
from longcodes.algebra.fields import Array
from longcodes.classical.linear_code import LinearCode, require_factors
from longcodes.classical.repetition import RepetitionCode
from longcodes.core.decoder import Decoder


class BoundedWeightCode(AffineProductCode):
    """Binary matrices whose rows and columns are codewords, but never all zero or all one.

    Both codes must contain the all-one word. From [n, k, d_A] and [m, l, d_B] codes it has
    dimension (k - 1)(l - 1). Its decoder ``"power-line"`` corrects i impulse columns, r narrowband
    or faded rows and f flips if i < d_A, r < d_B and 2f < (d_A - i)(d_B - r), provided that the
    flips neither hide a stuck line nor fake one. ``"noisy-lines"`` corrects those patterns too, and
    needs only that no impulse holds (d_B - r)/2 of the flips or more. It mostly corrects far more.

    >>> import longcodes as lc
    >>> code = lc.BoundedWeightCode(lc.ReedMullerCode(1, 3), lc.ReedMullerCode(1, 3))
    >>> sent = code.random_codewords(10, seed=1)
    >>> noisy = lc.PowerLineChannel(narrowband=2, fades=1, impulses=3).transmit(sent, seed=1)
    >>> bool((code.decoder("power-line").decode(noisy.words).codewords == sent).all()), code
    (True, [8 × 8, 9, ≥16] bounded-weight code over GF(2))
    """

    _kind = "bounded-weight code"

    def __init__(self, row_code: LinearCode, column_code: LinearCode) -> None:
        require_factors(row_code, column_code)
        if row_code._F.order != 2:
            raise ValueError(
                f"a bounded-weight code needs binary codes, not codes over {row_code._F}"
            )
        self.row_code, self.column_code = row_code, column_code
        super().__init__(*_half(row_code, "row"), *_half(column_code, "column"))

    @property
    def row_weights(self) -> tuple[int, int]:
        """The least and the greatest weight that a row can have (Lemma 3)."""
        return _weights(self.row_code)

    @property
    def column_weights(self) -> tuple[int, int]:
        """The same for a column."""
        return _weights(self.column_code)

    def _named_decoders(self) -> Mapping[str, Callable[[Any], Decoder[Any]]]:
        return {decoder.name: decoder for decoder in (PowerLineDecoder, NoisyLinesDecoder)}


def _half(code: LinearCode, role: str) -> tuple[LinearCode, Array]:
    require_ones(code, f"the {role} code")
    if code.dimension < 2:
        raise ValueError(f"the {role} code, a {code}, needs a word besides the two constant ones")
    return avoiding(code, RepetitionCode(code.length), role)


def _weights(code: LinearCode) -> tuple[int, int]:
    return code.designed_distance, code.length - code.designed_distance
