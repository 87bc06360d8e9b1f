"""What the two chapters with tables of BCH-type sum-rank codes share."""

from typing import TYPE_CHECKING

import numpy as np

from longcodes.companion.brute_force import rank, recovered
from longcodes.companion.chapter import Chapter
from longcodes.companion.claims import Claim
from longcodes.simulation.structured_channels import SumRankErrors
from longcodes.sum_rank.code import SumRankCode

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = {
    "distance": "$d$",
    "dimension": "Bits",
    "sum_rank_bch": "Sum-rank BCH",
    "singleton": "Singleton",
    "first_distance": "$d_1$",
    "first_offset": "$b_1$",
    "first_dimension": "$k_1$",
    "second_distance": "$d_2$",
    "second_offset": "$b_2$",
    "second_dimension": "$k_2$",
}


def publish_table(chapter: Chapter, id: str, caption: str, table: "pd.DataFrame") -> None:
    explained = (
        f"{caption} Component $i$ has designed distance $d_i$, offset $b_i$ and dimension $k_i$."
    )
    chapter.table(id, explained, _COLUMNS, table[list(_COLUMNS)].to_numpy())


def build_and_decode(chapter: Chapter, claim: Claim, table: "pd.DataFrame", decoder: str) -> None:
    """Build five rows spread over the table, and check their dimensions and radii."""
    t = int(table["distance"].max())
    rows = table.iloc[np.unique(np.linspace(min(1, t - 3), len(table) - 1, 5).astype(int))]
    distances, stream = rows["distance"].tolist(), chapter.stream(f"{decoder} {t}")
    codes = [SumRankCode.best_bch(t, d, decoder) for d in distances]
    claim.equal(
        f"Rank of the generators, for $d$ = {', '.join(map(str, distances))}",
        [rank(code.generator_matrix) for code in codes],
        derived=rows["dimension"].tolist(),
    )
    claim.every(
        "Those codes decoded at full radius",
        [
            recovered(code.decoder(decoder), SumRankErrors((d - 1) // 2), 20, stream)
            for code, d in zip(codes, distances, strict=True)
        ],
    )
