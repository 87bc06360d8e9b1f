"""What a code's structure gives in place of an elimination on its generator matrix."""

from typing import NamedTuple

from longcodes.algebra.completion import Map
from longcodes.algebra.fields import Array

#: Past this length a code avoids its matrices, wherever its structure offers another way.
LONGEST_DENSE = 1024


class SystematicForm(NamedTuple):
    """The first information set, and the encoder that puts a message there."""

    pivots: Array
    encode: Map


class Shortening(NamedTuple):
    """How to make a codeword vanish at some positions, all but the ``rest``.

    ``complete`` sets the symbols ``pivots`` of a message, which come in as zeros. They are the
    first that can do it, as in an elimination; so two steps of shortening give the encoder of one.
    """

    pivots: Array
    complete: Map
    rest: Array
