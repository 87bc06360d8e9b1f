import galois
import numpy as np
import pytest

import longcodes as lc

GF2 = galois.GF2


@pytest.mark.parametrize(
    ("attempt", "cause"),
    [
        (lambda: lc.SumRankCode(lc.BCHCode(7, 3), lc.BCHCode(15, 3)), "one length, not 7 and 15"),
        (
            lambda: lc.SumRankCode(lc.BCHCode(13, 3, 3), lc.BCHCode(13, 3, 4)),
            r"first code is over GF\(3\)",
        ),
        (lambda: lc.SumRankCode(lc.BCHCode(7, 3), "1 1"), "second code must be linear or additive"),
        (lambda: lc.SumRankCode.best_bch(16, 4), "odd block length, not 16"),
        (lambda: lc.SumRankCode.best_bch(15, 16), "distance must be an integer from 1 to 15"),
        (lambda: lc.SumRankCode.best_bch(15, 4, "gmd"), '"two-step" or "three-trial"'),
        (lambda: lc.SumRankCode.best_goppa(16, 4, q=3), "binary or quaternary"),
        (lambda: lc.sum_rank_singleton(15, 31), "from 1 to 30"),
        (lambda: lc.sum_rank_weight([[1, 0], [0, 1]], q=2), "list of matrices"),
        (lambda: lc.sum_rank_rate("magic", 0.1), "one of first-rows"),
        (lambda: lc.SumRankErrors(5).transmit(GF2.Zeros((2, 2, 2))), "do not fit"),
        (
            lambda: (
                lc.SumRankCode.best_bch(7, 4)
                .decoder()
                .decode(GF2.Zeros((7, 2, 2)), np.ones((7, 2, 2), bool))
            ),
            "takes no erasures. The decoders of a sum-rank code correct errors alone",
        ),
    ],
)
def test_bad_input_names_its_cause(attempt, cause):
    with pytest.raises(ValueError, match=cause):
        attempt()
