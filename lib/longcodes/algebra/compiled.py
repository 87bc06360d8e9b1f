"""How the hot loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import intrinsic
from numpy.typing import ArrayLike, DTypeLike, NDArray

from longcodes.algebra.kernel_cache import keep_on_disk

Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first use, release the GIL, and keep the result on disk if there is a place.

    Kernels never use numba's own threads, which do not survive a fork.
    """
    compiled = numba.njit(nogil=True, error_model="numpy")(function)
    keep_on_disk(compiled, function)
    return cast(Function, compiled)


def inlined(function: Function) -> Function:
    """Compile a step that kernels call. It must not allocate.

    Without numba's runtime no references are counted, which would cost more than the step.
    """
    return cast(Function, numba.njit(forceinline=True, error_model="numpy", _nrt=False)(function))


def dense(array: ArrayLike, dtype: DTypeLike | None = None) -> Array:
    """The array, contiguous and writable. numba compiles a kernel again for any other kind."""
    return np.require(array, dtype, ["C", "W"])


def _popcount(_context: Any, word: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return numba.int64(word), generate


popcount: Callable[[Any], int] = intrinsic(_popcount)
