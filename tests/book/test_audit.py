"""Break each decoder and bound in turn: a check in its chapter must fail."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import jupytext
import pytest

from longcodes.companion.sources import chapters
from running import run

#: For each chapter: the file, its text, what replaces it, and the claim that must notice.
BREAKS = {
    "short-codes": [
        (
            "classical/decoders/key_equation.py",
            "(self.count - erasures)",
            "(self.count - erasures - 1)",
            "basics/short-codes",
        ),
    ],
    "matrix-product-codes": [
        (
            "matrix_product/code.py",
            "return min(D * component",
            "return 1 + min(D * component",
            "hlr09/bound-3",
        ),
        (
            "matrix_product/matrices.py",
            "<= code.length - count",
            "< code.length - count",
            "hlr09/definition-2.6",
        ),
    ],
    "nested-decoding": [
        (
            "matrix_product/component_calls.py",
            "distance <= self.radius",
            "distance < self.radius",
            "hlr09/example-4.1",
        ),
        (
            "matrix_product/nested.py",
            "for order in self._orders:",
            "for order in self._orders[:3]:",
            "hlr09/algorithm-1",
        ),
        (
            "matrix_product/reed_muller.py",
            "self.order - i,",
            "max(self.order - 2 * i, 0),",
            "hlr09/reed-muller",
        ),
    ],
    "non-nested-decoding": [
        (
            "matrix_product/right_inverse.py",
            "range(A.shape[1])",
            "range(A.shape[1] - 1)",
            "hr13/section-3",
        ),
        (
            "matrix_product/subsets.py",
            "in self._solutions[i].items()",
            "in list(self._solutions[i].items())[:2]",
            "hr13/algorithm-2",
        ),
        (
            "matrix_product/listing.py",
            "<= self.radius + 1",
            "<= self.radius",
            "hr13/algorithm-1-list",
        ),
        (
            "core/gmd_step.py",
            "tried, threshold = count, 0 if ok.all()",
            "tried, threshold = count, 0 if True",
            "extension/gmd-decoder",
        ),
    ],
    "gmd-decoding": [
        (
            "core/gmd_step.py",
            "(cost < d * D)",
            "(cost <= d * D + 1)",
            "extension/gmd-step",
        ),
    ],
    "quasi-cyclic-codes": [
        ("quasi_cyclic/groebner.py", "above[j] // pivot[j]", "R.zero", "zl15/groebner-basis"),
        (
            "quasi_cyclic/spectrum.py",
            "self._structure.at(self._code._coefficients, exponent)",
            "self._structure.at(self._code._coefficients, exponent).T",
            "zl15/lemma-5",
        ),
    ],
    "quasi-cyclic-products": [
        ("quasi_cyclic/product.py", "R.monomial(nu) for nu", "R.one for nu", "zl15/theorem-10"),
        ("quasi_cyclic/product.py", "u * entry % cycle", "entry", "zl15/theorem-12"),
    ],
    "spectral-bounds": [
        (
            "quasi_cyclic/predicted_spectrum.py",
            "-exponent * self._twist",
            "0 * self._twist",
            "zl15/lemma-17",
        ),
        (
            "quasi_cyclic/bounds.py",
            "min(-(-delta // d_B), d_ec)",
            "min(delta // d_B + 1, d_ec)",
            "zl15/theorem-19",
        ),
        (
            "quasi_cyclic/bounds.py",
            "min(-(-delta // d_B), d_ec)",
            "min(delta, d_ec)",
            "zl15/theorem-20",
        ),
        (
            "quasi_cyclic/bounds.py",
            "min(-(-delta // d_B), d_ec)",
            "-(-delta // d_B)",
            "zl15/theorem-19",
        ),
        (
            "quasi_cyclic/rival_bounds.py",
            "outer[i] <= D",
            "outer[i] == D",
            "extension/jensen-bound",
        ),
    ],
    "burst-decoding": [
        (
            "quasi_cyclic/burst.py",
            "self._field.image[b[j]])",
            "1 + np.arange(len(j)))",
            "zl15/algorithm-1",
        ),
        (
            "quasi_cyclic/burst.py",
            "<= self.interleaved_radius(kappa)",
            "<= self.radius",
            "zl15/interleaving",
        ),
    ],
    "affine-products": [
        (
            "affine_product/product.py",
            "return bool((left ==",
            "return True or bool((left ==",
            "ckps15/theorem-1",
        ),
        (
            "affine_product/coset.py",
            "Outcome(F.add(codewords, shift)",
            "Outcome(F.subtract(codewords, shift)",
            "ckps15/corollary-2",
        ),
        (
            "affine_product/product.py",
            "whole._encode(np.eye(1, k, last, F.dtype))[0]",
            "F.zeros(code.length)",
            "ckps15/construction-1a",
        ),
    ],
    "power-line-codes": [
        (
            "affine_product/power_line.py",
            "sizes < self._d_A]",
            "sizes < self._d_A - 1]",
            "ckps15/proposition-4",
        ),
        (
            "affine_product/stuck_lines.py",
            "StuckLines(narrowband | faded,",
            "StuckLines(narrowband,",
            "extension/power-line-fades",
        ),
        (
            "affine_product/gabidulin.py",
            "weights(columns) < self._reach",
            "weights(columns) < self._reach - 1",
            "ckps15/proposition-5",
        ),
        (
            "affine_product/noisy_lines.py",
            "if len(rest := np.flatnonzero(~best.proved)):",
            "if len(rest := np.flatnonzero(~best.proved)[:0]):",
            "extension/noisy-lines",
        ),
    ],
    "irregular-products": [
        (
            "affine_product/irregular.py",
            "max(k[i] - j, 0)",
            "max(k[i] - j + 1, 0)",
            "ckps15/proposition-6",
        ),
        (
            "affine_product/sweeps.py",
            "_sweep(columns,",
            "_sweep([],",
            "extension/irregular-decoding",
        ),
    ],
    "sum-rank-codes": [
        (
            "sum_rank/code.py",
            "max(min(2 * d1, d2), min(d1, 2 * d2))",
            "min(2 * d1, d2)",
            "ccq23/theorem-2.2",
        ),
        (
            "sum_rank/bounds.py",
            "[(1 / 2, 4, 1), (1 / 2, 4, 2)]",
            "[(1 / 2, 4, 1), (1 / 2, 4, 1)]",
            "ccq23/theorem-2.3",
        ),
        ("sum_rank/bounds.py", "len(rows)) + 1]", "len(rows))]", "ccq23/singleton-bound"),
    ],
    "sum-rank-tables": [
        (
            "sum_rank/components.py",
            "cyclotomic_cosets(2, t)",
            "cyclotomic_cosets(4, t)",
            "ccq23/table-bch-15",
        ),
    ],
    "goppa-and-additive": [
        (
            "sum_rank/components.py",
            "distance // 2 if q == 2",
            "(distance - 1) // 2 if q == 2",
            "ccq23/table-goppa",
        ),
    ],
    "sum-rank-decoding": [
        (
            "sum_rank/decoders.py",
            "for beta in (1, 2, 3)",
            "for beta in (1, 2)",
            "ccq23/example-4.1",
        ),
        (
            "sum_rank/decoders.py",
            "self._weak._decode(y, erased)",
            "self._weak._decode(y, None)",
            "ccq23/corollary-4.1|extension/two-step-decoder",
        ),
        ("sum_rank/decoders.py", "-1 if swapped else 1", "1", "extension/two-step-decoder"),
    ],
    "your-code": [
        (
            "core/knowledge.py",
            "self.exact = found",
            "self.exact = replace(found, lower=3, upper=3)",
            "basics/your-code",
        ),
    ],
    "searching": [
        (
            "classical/distance/plans.py",
            "Fraction(shift.m, most)",
            "Fraction(shift.m + 1, most)",
            "extension/shift-symmetry",
        ),
        (
            "quasi_cyclic/polynomial_units.py",
            "(self.index - i)",
            "(self.index - i + 1)",
            "extension/polynomial-units",
        ),
        (
            "simulation/search.py",
            "(found.distance or 0) + 1)\n            seconds",
            "(found.distance or 0) + 3)\n            seconds",
            "extension/code-search",
        ),
    ],
}
CASES = [(name, *change) for name, changes in BREAKS.items() for change in changes]


def broken_copy(installed, folder, file, old, new):
    scratch = shutil.ignore_patterns("*.tmp")  # a kernel that another test is just storing
    path = shutil.copytree(installed.package, folder / "longcodes", ignore=scratch) / file
    assert old in path.read_text(), f"{file} has changed; choose another way to break it"
    path.write_text(path.read_text().replace(old, new, 1))
    return {"PYTHONPATH": str(folder)}


@pytest.fixture(scope="module")
def outcomes(installed, site, tmp_path_factory):
    """Each chapter as a script, which is quicker than a kernel; two at a time."""

    def attempt(folder, name, file, old, new):
        jupytext.write(
            jupytext.read(chapters()[name].path), folder / "chapter.py", fmt="py:percent"
        )
        return run(
            installed.python,
            folder / "chapter.py",
            status=None,
            **broken_copy(installed, folder, file, old, new),
        )

    with ThreadPoolExecutor(2) as pool:
        return {
            case: pool.submit(attempt, tmp_path_factory.mktemp("broken"), *case[:-1])
            for case in CASES
        }


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case[1]}:{case[-1]}")
def test_a_check_notices(case, outcomes):
    said = outcomes[case].result().stderr
    assert any(f"CheckFailedError: {id}: " in said for id in case[-1].split("|")), said[-600:]


def test_a_broken_decoder_fails_the_build(installed, site, tmp_path):
    broken = broken_copy(installed, tmp_path, *BREAKS["nested-decoding"][1][:3])
    said = installed.longcodes("build", cwd=tmp_path, status=1, **broken).stderr
    assert "nested-decoding: a check failed: hlr09/algorithm-1" in said
    assert not (tmp_path / "_build/html").exists()


def test_a_wrong_printed_value_fails_the_build(installed, site, tmp_path):
    page = "_book/book/matrix-product/matrix-product-codes.md"
    broken = broken_copy(installed, tmp_path, page, 'printed="[16, 6, 4]"', 'printed="[16, 6, 5]"')
    said = installed.longcodes("build", cwd=tmp_path, status=1, **broken).stderr
    assert "hlr09/example-2.5: The code: expected [16, 6, 5] (printed), computed [16, 6, 4]" in said
