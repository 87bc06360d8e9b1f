"""The check that a decoder, past its radius, returns a near codeword or nothing."""

from typing import Any

import numpy as np

from longcodes.algebra.randomness import Stream
from longcodes.companion.brute_force import weight
from longcodes.companion.claims import Claim
from longcodes.core.decoder import Decoder
from longcodes.simulation.structured_channels import PhasedBursts


def check_past_the_radius(
    claim: Claim, quantity: str, decoder: Decoder[Any], stream: Stream, size: int = 1
) -> None:
    """Send one error too many, counting groups of ``size`` symbols.

    Such a word is seldom near another codeword, and without a success nothing is checked. So half
    of the errors are instead a light codeword with ``radius`` of its groups cleared.
    """
    code, radius = decoder.code, decoder.radius
    if not code.dimension:
        claim.skip("The zero code has no other word to which an error could lead.")
        return
    sent, groups = code.random_codewords(500, stream), code.length // size
    received = PhasedBursts(min(radius + 1, groups), size).transmit(sent, stream).words
    rows = code.systematic().generator_matrix
    light = rows[weight(rows).argsort(kind="stable")[:5]]
    errors = light[stream.randint(len(light), size=250)].reshape(250, groups, size)
    for error in errors:
        error[stream.permutation(np.flatnonzero(weight(error)))[:radius]] = 0
    received[:250] = sent[:250] + errors.reshape(250, -1)

    claim.remark(f"{quantity}: half of those words were put near another codeword on purpose.")
    answer = decoder.decode(received)
    changed = np.asarray(answer.codewords != received).reshape(500, groups, size).any(axis=2)
    near = code.contains(answer.codewords) & (weight(changed) <= radius)
    claim.every(quantity, answer.ok == near, hard={"a success": answer.ok, "a failure": ~answer.ok})
