"""Long codes from short ones: constructions, bounds and decoders.

The names in ``__all__`` are the public API. The modules behind them may change.
"""

import importlib
import sys
from typing import TYPE_CHECKING, Any

from longcodes._moved import MovedModules
from longcodes._version import __version__ as __version__

sys.meta_path.append(MovedModules())

if TYPE_CHECKING:
    from longcodes._public import *  # noqa: F403
else:
    # galois and numba take over a second to import, so they wait for the first use of a name.
    # Meanwhile the command can answer --help, or start a kernel.

    def __getattr__(name: str) -> Any:
        if name == "__all__" or not name.startswith("_"):
            public = importlib.import_module("longcodes._public")
            globals().update({key: getattr(public, key) for key in [*public.__all__, "__all__"]})
        if name not in globals():
            raise AttributeError(f"module 'longcodes' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*__getattr__("__all__"), *globals()})
