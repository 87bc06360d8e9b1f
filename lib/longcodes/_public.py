"""The public API."""

from longcodes._version import __version__
from longcodes.affine_product.balanced_gabidulin import BalancedGabidulinCode
from longcodes.affine_product.bounded_weight import BoundedWeightCode
from longcodes.affine_product.coset import AffineCode
from longcodes.affine_product.gabidulin import GabidulinCode
from longcodes.affine_product.irregular import IrregularProductCode
from longcodes.affine_product.irregular_decoders import IterativeDecoder
from longcodes.affine_product.product import AffineProductCode
from longcodes.affine_product.union import CosetUnionCode
from longcodes.algebra.limits import LimitError
from longcodes.classical.additive import AdditiveCode
from longcodes.classical.bch import BCHCode
from longcodes.classical.cyclic import CyclicCode
from longcodes.classical.goppa import GoppaCode
from longcodes.classical.linear_code import LinearCode
from longcodes.classical.parity_check import ParityCheckCode
from longcodes.classical.quadratic_residue import QuadraticResidueCode
from longcodes.classical.reed_solomon import ReedSolomonCode
from longcodes.classical.repetition import RepetitionCode
from longcodes.core.code import Code
from longcodes.core.decoder import Decoder, HypothesisError
from longcodes.core.knowledge import DistanceNotFoundError
from longcodes.core.results import Decoded, Received, Step
from longcodes.exchange.files import load
from longcodes.matrix_product.code import MatrixProductCode
from longcodes.matrix_product.listing import ListDecoder, Listed
from longcodes.matrix_product.matrices import is_nonsingular_by_columns, nonsingular_by_columns
from longcodes.matrix_product.product import ProductCode
from longcodes.matrix_product.reed_muller import ReedMullerCode
from longcodes.notation.matrices import read_matrix
from longcodes.quasi_cyclic.bounds import SpectralBound
from longcodes.quasi_cyclic.burst import BurstDecoder
from longcodes.quasi_cyclic.code import QuasiCyclicCode
from longcodes.quasi_cyclic.polynomial_units import PolynomialUnitCode
from longcodes.quasi_cyclic.product import QuasiCyclicProductCode
from longcodes.quasi_cyclic.spectrum import Spectrum
from longcodes.simulation.channels import Channel, FixedErrors, SymmetricChannel
from longcodes.simulation.error_rates import error_rates
from longcodes.simulation.search import SearchResult, search_codes
from longcodes.simulation.structured_channels import PhasedBursts, PowerLineChannel, SumRankErrors
from longcodes.sum_rank.bounds import sum_rank_rate, sum_rank_singleton
from longcodes.sum_rank.code import SumRankCode
from longcodes.sum_rank.components import sum_rank_bch_dimension
from longcodes.sum_rank.metric import embed_hamming, sum_rank_distance, sum_rank_weight
from longcodes.sum_rank.table import sum_rank_table

__all__ = [
    "AdditiveCode",
    "AffineCode",
    "AffineProductCode",
    "BCHCode",
    "BalancedGabidulinCode",
    "BoundedWeightCode",
    "BurstDecoder",
    "Channel",
    "Code",
    "CosetUnionCode",
    "CyclicCode",
    "Decoded",
    "Decoder",
    "DistanceNotFoundError",
    "FixedErrors",
    "GabidulinCode",
    "GoppaCode",
    "HypothesisError",
    "IrregularProductCode",
    "IterativeDecoder",
    "LimitError",
    "LinearCode",
    "ListDecoder",
    "Listed",
    "MatrixProductCode",
    "ParityCheckCode",
    "PhasedBursts",
    "PolynomialUnitCode",
    "PowerLineChannel",
    "ProductCode",
    "QuadraticResidueCode",
    "QuasiCyclicCode",
    "QuasiCyclicProductCode",
    "Received",
    "ReedMullerCode",
    "ReedSolomonCode",
    "RepetitionCode",
    "SearchResult",
    "SpectralBound",
    "Spectrum",
    "Step",
    "SumRankCode",
    "SumRankErrors",
    "SymmetricChannel",
    "__version__",
    "embed_hamming",
    "error_rates",
    "is_nonsingular_by_columns",
    "load",
    "nonsingular_by_columns",
    "read_matrix",
    "search_codes",
    "sum_rank_bch_dimension",
    "sum_rank_distance",
    "sum_rank_rate",
    "sum_rank_singleton",
    "sum_rank_table",
    "sum_rank_weight",
]
