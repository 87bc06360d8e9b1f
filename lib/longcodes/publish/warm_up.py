"""Getting a process ready for a chapter. That loads code, and keeps no result."""

import gc
import importlib
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collection() -> Iterator[None]:
    """Importing and typesetting make many objects and little garbage, so do not look for any.

    What exists at the end is never looked at again, which also shortens the process's exit.
    """
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def import_package() -> None:
    """For a chapter that is about to come."""
    with without_collection():
        for name in ("longcodes._public", "longcodes.companion.chapter"):
            importlib.import_module(name)


def compile_and_draw() -> None:
    """For a kernel that has time to spare: what numba, galois and matplotlib do on first use."""
    import_package()
    lc, figures = map(importlib.import_module, ("longcodes", "longcodes.companion.figures"))
    for q, length in [(2, 15), (3, 8), (4, 5), (5, 4)]:
        short = lc.BCHCode(length, 3, q)
        for code in (short, lc.LinearCode(short.generator_matrix)):
            code.minimum_distance()
            lc.error_rates(code.decoder(), lc.FixedErrors(1), 8)
        word = short.generator_matrix[0]
        _ = word + word - word * word, -word
    figure, axes = figures.canvas()
    figures.draw_cells(axes, [[0, 1]], [figures.FAINT, figures.BLUE], r"$\alpha^2_i$", [[0, 1]])
    figures.themed_svg(figure)
