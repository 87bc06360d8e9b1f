"""A check that does not hold raises, and a chapter tells the paper's inputs from a user's."""

import galois
import IPython.display
import numpy as np
import pytest

import longcodes as lc
from longcodes.companion.chapter import Chapter
from longcodes.companion.claims import CheckFailedError, Claim, claim_body, claim_parts
from longcodes.companion.records import MIME


@pytest.fixture
def shown(monkeypatch):
    records = []
    monkeypatch.setattr(
        IPython.display, "display", lambda output, **_: records.append(output[MIME])
    )
    return records


@pytest.mark.parametrize(
    "check",
    [
        lambda c: c.equal("x", 3, printed=4),
        lambda c: c.equal("x", np.array([1, 2]), printed=[1, 2, 3]),
        lambda c: c.equal("x", galois.Poly([1, 1]), printed=galois.Poly([1, 0])),
        lambda c: c.at_least("x", 3, derived=4),
        lambda c: c.above("x", 4, derived=4),
        lambda c: c.at_most("x", 5, published=4),
        lambda c: c.refutes("x", (1, 2), printed=[1, 2]),
        lambda c: c.every("x", [True, False, True]),
        lambda c: c.every("x", [True, True], hard={"a success": [False, False]}),
        lambda c: c.at_least("x", 3, derived=0),
        lambda c: c.bounded("x", [3, 4], [3, 5]),
        lambda c: c.bounded("x", [3, 4], [1, 0]),
        lambda c: c.bounded("x", [3, 4, 1], [2, 3, 1]),
    ],
)
def test_each_kind_of_check_can_fail(check):
    with pytest.raises(CheckFailedError, match="paper/item: x"):
        check(Claim("paper/item", "Item", "reproduced"))


@pytest.mark.parametrize(
    "check",
    [
        lambda c: c.every("x", []),
        lambda c: c.every("x", [1, 2]),
        lambda c: c.equal("x", 0.5, derived=0.5),
        lambda c: c.equal("x", 1, guessed=1),
        lambda c: c.equal("x", 1, recorded=1),
        lambda c: c.every("x", [True, True], hard={"a success": [True]}),
        lambda c: c.equal("x", 1, printed=1),
    ],
)
def test_a_check_that_says_nothing_or_mislabels_its_source_is_refused(check):
    with pytest.raises(TypeError):
        check(Claim("paper/item", "Item", "stand-in"))


def test_a_claim_needs_checks_and_an_erratum_its_evidence(shown):
    chapter = Chapter("nested-decoding", {})
    with pytest.raises(TypeError, match="needs checks"), chapter.claim("a/b", "B"):
        pass
    with pytest.raises(TypeError, match="refutes"), chapter.claim("a/b", "B", "erratum") as claim:
        claim.equal("x", 1, printed=1)


def test_a_failed_hypothesis_fails_the_book_but_is_a_note_in_a_rerun(shown):
    with pytest.raises(lc.HypothesisError), Chapter("nested-decoding", {}).claim("a/b", "B"):
        raise lc.HypothesisError("not <nested>")
    with Chapter("nested-decoding", {"seed": "1"}).claim("a/b", "B"):
        raise lc.HypothesisError("not <nested>")
    assert shown[-1]["skipped"] == ["A hypothesis fails for these parameters: not <nested>"]
    assert r"not \<nested\>" in claim_body(shown[-1])


def test_only_a_default_is_replaced_when_it_does_not_fit(shown):
    def refuse_thirteen_and_up(length):
        if length >= 13:
            raise ValueError("too long")
        return length

    variables = {"q": "2"}
    chapter = Chapter("nested-decoding", variables)
    assert chapter.given("length", refuse_thirteen_and_up, lambda _: 7) == variables["length"] == 7
    assert variables["q"] == 2
    assert not chapter.unchanged("length")
    with pytest.raises(ValueError, match="parameter length: too long"):
        Chapter("nested-decoding", {"length": 26}).given(
            "length", refuse_thirteen_and_up, lambda _: 7
        )


def test_a_rerun_without_a_hard_case_says_so():
    claim = Claim("paper/item", "Item", "reproduced", rerun=True)
    claim.every("x", [True], hard={"a success": [False]})
    claim.bounded("y", [3], [1])
    assert len(claim.record["checks"]) == 1
    assert "x: this rerun met no case with a success" in claim_body(claim.record)
    assert "y: this rerun met no case with a bound above 1" in claim_body(claim.record)


def test_an_erratum_shows_what_differs_and_a_list_that_agrees_stands_once():
    claim = Claim("paper/item", "Item", "erratum")
    claim.equal("agrees", [11, 12], printed=[11, 12])
    claim.refutes("differs", 7, printed=8)
    seen, folded = claim_parts(claim.record)
    assert ("differs" in seen, "agrees" in seen, "differs" in folded) == (True, False, False)
    assert folded.count("(11, 12)") == 1
