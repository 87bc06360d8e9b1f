"""One finite field inside another."""

import numpy as np

from longcodes.algebra.fields import Arithmetic, Array, arithmetic, look_up
from longcodes.algebra.lazy import cache, cached_property
from longcodes.algebra.linear import span
from longcodes.algebra.polynomials import evaluate


class Extension:
    """The field ``large`` as an extension of ``small``.

    ``image[a]`` is the element of the large field that the symbol ``a`` stands for. The root of
    the small field's modulus is sent to its root of least logarithm, which for ``galois``'s
    default fields is the embedding that their Conway polynomials are made for.
    """

    def __init__(self, small: Arithmetic, large: Arithmetic) -> None:
        if small.characteristic != large.characteristic or large.degree % small.degree:
            raise ValueError(f"{small} is not a subfield of {large}")
        self.small, self.large = small, large
        self.degree = large.degree // small.degree
        self.image: Array = np.arange(small.order, dtype=large.dtype)
        if small.degree > 1 and small is not large:
            step = (large.order - 1) // (small.order - 1)
            subfield = large.power(large.primitive, step * np.arange(small.order - 1))
            root = subfield[evaluate(large, np.array(small.modulus), subfield) == 0][0]
            powers = large.power(root, np.arange(small.degree))
            self.image = large.sum(large.multiply(small.digits(self.image), powers))

    @cached_property
    def preimage(self) -> Array:
        """The symbol for each element of the large field, and -1 outside the small one."""
        symbols = np.full(self.large.order, -1, np.int32)
        symbols[self.image] = np.arange(self.small.order)
        return symbols

    @cached_property
    def _from_index(self) -> Array:
        """Entry sum(a_i q^i) is the element sum(a_i g^i), for the primitive element g."""
        large, elements = self.large, self.large.zeros(1)
        for power in large.power(large.primitive, np.arange(self.degree)):
            elements = large.add(large.multiply(power, self.image)[:, None], elements).ravel()
        return elements

    @cached_property
    def _to_coordinates(self) -> Array:
        table = self.small.zeros(self.degree, self.large.order)
        table[:, self._from_index] = span(self.small, np.eye(self.degree, dtype=int)).T
        return table

    def coordinates(self, elements: Array) -> Array:
        """The coordinates over the small field, along a new first axis."""
        return np.stack([look_up(table, elements) for table in self._to_coordinates])

    def elements(self, coordinates: Array) -> Array:
        """The inverse of :meth:`coordinates`."""
        index = self.large.zeros(*coordinates.shape[1:])
        for place, coordinate in enumerate(coordinates):
            index += coordinate * self.large.dtype.type(self.small.order**place)
        return look_up(self._from_index, index)


@cache
def extension(small: Arithmetic, large: Arithmetic) -> Extension:
    return Extension(small, large)


def from_conway(F: Arithmetic) -> Array:
    """The image in ``F`` of each element of the field of its order with Conway's modulus."""
    conway = arithmetic(F.order)
    return extension(conway, conway if F.modulus == conway.modulus else F).image
