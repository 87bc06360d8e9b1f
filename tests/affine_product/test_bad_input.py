import numpy as np
import pytest

import longcodes as lc

RM, ODD, ONES = lc.ReedMullerCode(1, 2), lc.ParityCheckCode(3), lc.RepetitionCode(4)


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: lc.BoundedWeightCode(RM, ODD), "the column code.*must contain the all-one word"),
        (lambda: lc.BoundedWeightCode(ONES, RM), "besides the two constant ones"),
        (lambda: lc.BoundedWeightCode(RM.over(4), RM.over(4)), "needs binary codes"),
        (
            lambda: lc.AffineProductCode(RM, "0 1", RM, "0 0 0 1"),
            "u has length 2, but its code has length 4",
        ),
        (lambda: lc.AffineProductCode.expurgated(RM, RM, RM, ONES), "must lie properly in"),
        (lambda: lc.CosetUnionCode(ONES, "0 0 1 1; 1 1 0 0", ONES, "0 0 0 0"), "distinct cosets"),
        (
            lambda: lc.CosetUnionCode(ONES, "0 0 1 1", ONES, "0 0 0 0").encode([1, 0, 0]),
            "number of u",
        ),
        (
            lambda: lc.IrregularProductCode([RM, ONES, RM, RM], [RM] * 4),
            "code 2 has dimension 1 after 3",
        ),
        (lambda: lc.IrregularProductCode([RM] * 3, [RM] * 4), "must have the lengths 4 and 3"),
        (
            lambda: lc.IrregularProductCode([ODD] * 3, [ODD] * 3, "0 0 1"),
            "row code 1.*all-one word",
        ),
        (lambda: lc.GabidulinCode(65, 3), "from 1 to 64"),
        (lambda: lc.BalancedGabidulinCode(4, 5), "rank distance must be an integer from 1 to 4"),
        (lambda: lc.BoundedWeightCode(RM, RM).decoder("power-line").corrects(np.eye(4)), "sent="),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
