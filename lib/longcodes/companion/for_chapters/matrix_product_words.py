"""Words made of blocks, as the matrix-product chapters write and draw them."""

from typing import Any

import galois
import numpy as np

from longcodes.algebra.polynomials import ring, spell
from longcodes.algebra.randomness import Stream
from longcodes.companion.brute_force import all_splits, errors_in_blocks
from longcodes.companion.chapter import Chapter
from longcodes.companion.figures import BLUE, FAINT, RED, canvas, draw_cells, key
from longcodes.matrix_product.code import MatrixProductCode
from longcodes.notation.polynomials import read_polynomial
from longcodes.simulation.channels import FixedErrors


def word_of_blocks(code: MatrixProductCode, polynomials: list[str]) -> galois.FieldArray:
    """The word with one polynomial a block."""
    F, m, l = code._F, code._structure.m, code._structure.l
    blocks = [ring(F).coefficients(read_polynomial(F, text), m) for text in polynomials]
    if len(blocks) != l or max(map(len, blocks)) > m:
        raise ValueError(f"give {l} polynomials, one for each block, of degree less than {m}")
    return F.public(np.concatenate(blocks))


def sent_and_error(chapter: Chapter, code: MatrixProductCode) -> tuple[Any, Any]:
    """The parameter ``error`` and a word to add it to: zero for the paper's code, as there."""
    inputs, zero = ["q", "length", "polynomials", "matrix"], code.field.Zeros(code.length)

    def draw(stream: Stream) -> list[str]:
        error = FixedErrors((code.designed_distance - 1) // 2).transmit(zero, stream).words
        return [spell(block) for block in error.reshape(-1, code._structure.m)]

    error = chapter.given("error", lambda texts: word_of_blocks(code, texts), draw, inputs)
    if chapter.unchanged(*inputs, "error"):
        return zero, error
    return code.random_codewords(1, chapter.stream("sent"))[0], error


def blocks_figure(code: MatrixProductCode, sent: Any, words: dict[str, Any]) -> Any:
    """Words with one block a line, marked where they differ from the sent word."""
    l = code._structure.l
    height = 0.5 + len(words) * (0.55 + min(l * min(6.5 / code._structure.m, 0.3), 1.5))
    figure, panels = canvas(len(words), 1, height, squeeze=False)
    for axes, (title, word) in zip(panels.ravel(), words.items(), strict=True):
        blocks, wrong = np.asarray(word).reshape(l, -1), np.asarray(word != sent).reshape(l, -1)
        draw_cells(axes, np.where(wrong, 2, blocks != 0), [FAINT, BLUE, RED], title, blocks)
        axes.set_yticks(range(l), [f"block {j + 1}" for j in range(l)])
    key(figure, {"zero": FAINT, **({"nonzero": BLUE} if np.any(sent) else {}), "not as sent": RED})
    return figure


def errors_in_every_split(code: MatrixProductCode, weight: int, count: int, stream: Stream) -> Any:
    """About ``count`` errors of this weight, spread over the blocks in every way."""
    splits = all_splits(weight, code._structure.l, code._structure.m)
    return errors_in_blocks(code, splits.repeat(max(1, count // len(splits)), axis=0), stream)


def polynomial_of(word: galois.FieldArray) -> galois.Poly:
    return galois.Poly(word[::-1])
