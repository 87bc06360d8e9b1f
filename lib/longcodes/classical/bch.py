"""BCH codes."""

import galois

from longcodes.algebra.cyclotomic import RootsOfUnity
from longcodes.algebra.fields import FieldLike, arithmetic
from longcodes.algebra.limits import code_length, integer
from longcodes.classical.cyclic import CyclicCode
from longcodes.core.code import DistanceOf


class BCHCode(CyclicCode):
    """The largest cyclic code with the zeros α^offset, …, α^(offset + designed_distance - 2).

    ``q`` is any prime power and ``length`` is prime to it. α has order ``length``: it is
    g^((Q - 1)/length) for the root g of the Conway polynomial of the splitting field GF(Q).
    When Q is above 2^22, α is a root of the first factor of the cyclotomic polynomial, and the
    code is decoded by a search.

    Args:
        root: Another α, as a ``galois`` scalar of an extension field. Other libraries and
            standards may have another, and then another code.

    >>> import longcodes as lc
    >>> lc.BCHCode(63, 7, q=4, offset=0)
    [63, 50, ≥7] BCH code over GF(4)
    """

    _kind = "BCH code"
    _has_design = True

    def __init__(
        self,
        length: int,
        designed_distance: int,
        q: FieldLike = 2,
        offset: int = 1,
        *,
        root: galois.FieldArray | None = None,
    ) -> None:
        F, length = arithmetic(q), code_length(length)
        self._design = integer(designed_distance, "the designed distance", 1, length)
        self.offset = integer(offset, "the offset") % length
        zeros = range(self.offset, self.offset + self._design - 1)
        roots = vars(self)["_roots"] = RootsOfUnity(F, length, root)
        self._set_polynomial(F, length, roots.polynomial(zeros))

    @property
    def _structure(self) -> RootsOfUnity:
        return self._roots

    def _guarantee(self, distance_of: DistanceOf) -> int:
        return self._design

    @property
    def _run(self) -> tuple[int, int, int]:
        return self._design - 1, self.offset, 1
