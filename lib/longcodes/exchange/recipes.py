"""How each kind of code is made again: a builder, and the arguments to give it.

The names of the kinds and of their arguments are the format of a saved code. They never change.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from longcodes.affine_product.balanced_gabidulin import BalancedGabidulinCode
from longcodes.affine_product.bounded_weight import BoundedWeightCode
from longcodes.affine_product.coset import AffineCode
from longcodes.affine_product.gabidulin import GabidulinCode
from longcodes.affine_product.irregular import IrregularProductCode
from longcodes.affine_product.nested_lines import NestedLinesCode
from longcodes.affine_product.product import AffineProductCode
from longcodes.affine_product.union import CosetUnionCode
from longcodes.algebra.fields import Array, FieldLike, arithmetic
from longcodes.algebra.limits import code_length, integer
from longcodes.algebra.polynomials import spell
from longcodes.classical.additive import AdditiveCode
from longcodes.classical.bch import BCHCode
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.derived import DerivedCode
from longcodes.classical.goppa import GoppaCode
from longcodes.classical.lifted import LiftedCode
from longcodes.classical.linear_code import LinearCode, require_alike
from longcodes.classical.parity_check import ParityCheckCode
from longcodes.classical.quadratic_residue import QuadraticResidueCode
from longcodes.classical.reed_solomon import ReedSolomonCode
from longcodes.classical.repetition import RepetitionCode
from longcodes.classical.subcode import SystematicCode, subcode
from longcodes.classical.whole_space import WholeSpace
from longcodes.core.code import Code
from longcodes.matrix_product.code import MatrixProductCode
from longcodes.matrix_product.product import ProductCode
from longcodes.matrix_product.reed_muller import ReedMullerCode
from longcodes.notation.matrices import MatrixLike, plain_matrix, plain_vector
from longcodes.quasi_cyclic.code import QuasiCyclicCode
from longcodes.quasi_cyclic.polynomial_units import PolynomialUnitCode
from longcodes.quasi_cyclic.product import QuasiCyclicProductCode
from longcodes.sum_rank.code import SumRankCode

#: Numbers, text, arrays, fields and codes, or lists of them.
Arguments = dict[str, Any]


class Recipe(NamedTuple):
    arguments: Callable[[Any], Arguments]
    #: What takes those arguments, where the class itself does not.
    builder: Callable[..., Code] | None = None


def _attributes(*names: str) -> Callable[[Any], Arguments]:
    return lambda code: {name: getattr(code, "_F" if name == "q" else name) for name in names}


def _rows(rows: Array) -> Array:
    """A zero row stands for none, since an empty list has lost its width."""
    return rows if len(rows) else np.zeros((1, rows.shape[1]), int)


def _derivation(code: DerivedCode) -> Arguments:
    made = code._structure
    steps: dict[str, Any] = {
        "extended": True,
        "padded": made.appended.shape[1],
        "punctured": made.unknown,
        "shortened": made.zero,
    }
    return {"code": made.parent, made.how: steps[made.how]}


def _derived(code: LinearCode, **step: Any) -> Code:
    require_alike([code], "code")
    match list(step.items()):
        case [("extended", True)]:
            return code.extended()
        case [("padded" | "punctured" | "shortened" as how, argument)]:
            derived: Code = getattr(code, how)(argument)
            return derived
    raise ValueError("say whether the code is extended, padded, punctured or shortened")


def _bch_arguments(code: BCHCode) -> Arguments:
    arguments = _attributes("length", "designed_distance", "q", "offset")(code)
    roots = code._structure
    if roots.root is None:
        return arguments
    return arguments | {"root": roots.root, "extension": roots.splitting_field.large}


def _bch(root: int | None = None, extension: FieldLike = 2, **arguments: Any) -> Code:
    large = arithmetic(extension)
    alpha = None if root is None else large.public(integer(root, "the root", 1, large.order - 1))
    return BCHCode(**arguments, root=alpha)


def _lifted(code: LinearCode, q: FieldLike) -> Code:
    require_alike([code], "code")
    return code.over(q)


def _systematic_arguments(code: SystematicCode) -> Arguments:
    is_proper = code.dimension < code._structure.dimension
    return {"code": code._structure} | ({"rows": _rows(code._generator)} if is_proper else {})


def _systematic(code: LinearCode, rows: MatrixLike | None = None) -> Code:
    require_alike([code], "code")
    if rows is None:
        return code.systematic()
    words = plain_matrix(code._F, rows)
    if not code.contains(words).all():
        raise ValueError(f"the rows of a subcode must lie in the {code}")
    return subcode(code, words)


def _goppa(polynomial: str, support: MatrixLike, extension: FieldLike, q: FieldLike) -> Code:
    large = arithmetic(extension)
    return GoppaCode(polynomial, large.public(plain_vector(large, support, "the support")), q)


def _irregular(row_codes: Any, column_codes: Any, representative: MatrixLike) -> Code:
    code = IrregularProductCode(row_codes, column_codes)
    vars(code)["_shift"] = AffineCode(code.linear_code, representative)._structure.shift
    return code


_FACTORS = Recipe(_attributes("row_code", "column_code"))
RECIPES: dict[type[Code], Recipe] = {
    LinearCode: Recipe(lambda c: {"generator_matrix": _rows(c._generator), "q": c._F}),
    CyclicCode: Recipe(
        lambda c: {"length": c.length, "polynomial": spell(c._coefficients), "q": c._F}
    ),
    BCHCode: Recipe(_bch_arguments, _bch),
    QuadraticResidueCode: Recipe(_attributes("length", "q")),
    RepetitionCode: Recipe(_attributes("length", "q")),
    ParityCheckCode: Recipe(_attributes("length", "q")),
    WholeSpace: Recipe(
        _attributes("length", "q"), lambda length, q: WholeSpace(arithmetic(q), code_length(length))
    ),
    ReedSolomonCode: Recipe(
        lambda c: {
            "support": c._structure[0],
            "dimension": c.dimension,
            "q": c._F,
            "multipliers": c._structure[1],
        }
    ),
    GoppaCode: Recipe(
        lambda c: {
            "polynomial": spell(c._coefficients),
            "support": c._structure[1],
            "extension": c._structure[0],
            "q": c._F,
        },
        _goppa,
    ),
    AdditiveCode: Recipe(lambda c: {"generators": _rows(np.asarray(c.generators))}),
    DerivedCode: Recipe(_derivation, _derived),
    LiftedCode: Recipe(lambda c: {"code": c._structure.parent, "q": c._F}, _lifted),
    SystematicCode: Recipe(_systematic_arguments, _systematic),
    MatrixProductCode: Recipe(_attributes("components", "matrix")),
    ReedMullerCode: Recipe(_attributes("order", "variables", "q")),
    ProductCode: _FACTORS,
    QuasiCyclicCode: Recipe(
        lambda c: {
            "rows": [[spell(g) for g in row] for row in c._coefficients],
            "m": c.m,
            "q": c._F,
        }
    ),
    PolynomialUnitCode: Recipe(
        lambda c: {
            "components": c.components,
            "matrix": [[spell(entry) for entry in row] for row in c._structure.matrix],
        }
    ),
    QuasiCyclicProductCode: _FACTORS,
    AffineCode: Recipe(lambda c: {"code": c.linear_code, "shift": c._structure.shift}),
    AffineProductCode: Recipe(
        lambda c: {
            "row_code": c.rows.linear_code,
            "u": c.rows._structure.shift,
            "column_code": c.columns.linear_code,
            "v": c.columns._structure.shift,
        }
    ),
    BoundedWeightCode: _FACTORS,
    CosetUnionCode: Recipe(
        lambda c: {
            "row_code": c._structure.product.row_code,
            "us": c._structure.us,
            "column_code": c._structure.product.column_code,
            "vs": c._structure.vs,
        }
    ),
    IrregularProductCode: Recipe(
        lambda c: (
            _attributes("row_codes", "column_codes")(c) | {"representative": c._structure.shift}
        ),
        _irregular,
    ),
    NestedLinesCode: Recipe(
        _attributes("row_codes", "column_codes"),
        lambda row_codes, column_codes: IrregularProductCode(row_codes, column_codes).linear_code,
    ),
    GabidulinCode: Recipe(lambda c: {"n": c.word_shape[0], "distance": c.designed_distance}),
    BalancedGabidulinCode: Recipe(
        lambda c: {"n": c._structure.word_shape[0], "distance": c._structure.designed_distance}
    ),
    SumRankCode: Recipe(_attributes("first", "second")),
}


def builders() -> dict[str, Callable[..., Code]]:
    return {kind.__name__: recipe.builder or kind for kind, recipe in RECIPES.items()}
