"""Modules that have moved. Pickles and downloaded notebooks name them, so they still import."""

import importlib
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

#: Where release 1.0.0 had a module, and where its names are now.
MOVED = {
    "classical.code": ["core.code"],
    "classical.decoder": ["core.decoder"],
    "classical.decoders.delegating": ["core.delegating"],
    "classical.distance.effort": ["core.effort", "core.knowledge"],
    "classical.rank_metric": ["core.rank_metric"],
    "classical.results": ["core.results"],
    "companion.bases": ["companion.for_chapters.quasi_cyclic_bases"],
    "companion.block_words": ["companion.for_chapters.matrix_product_words"],
    "companion.code_names": ["exchange.names"],
    "companion.operations": ["companion.for_chapters.sum_rank_operations"],
    "companion.sum_rank_tables": ["companion.for_chapters.sum_rank_tables"],
}


class MovedModules(MetaPathFinder, Loader):
    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        package, _dot, rest = name.partition(".")
        return ModuleSpec(name, self) if package == "longcodes" and rest in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        for place in MOVED[module.__name__.removeprefix("longcodes.")]:
            names = vars(importlib.import_module(f"longcodes.{place}"))
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})
