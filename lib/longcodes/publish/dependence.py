"""Which cells of a chapter depend on the parameters that a rerun changed.

It follows the names from statement to statement, and in doubt takes a cell to depend on them.
"""

import ast
from collections.abc import Iterable, Sequence

_RANDOM = {"stream", "error_rates", "search_codes"}
_READING = {"given", "value", "unchanged", "has_defaults", "is_chosen"}


def dependent_cells(sources: Sequence[str], changed: Iterable[str]) -> list[bool]:
    flow = _Flow(changed)
    return [flow.block(ast.parse(source).body, False) for source in sources]


class _Flow:
    def __init__(self, changed: Iterable[str]) -> None:
        self._changed = set(changed)
        self._names = set(self._changed)

    def block(self, statements: Iterable[ast.stmt], guarded: bool) -> bool:
        """``guarded`` statements run, or not, depending on the parameters."""
        depends = [self._statement(statement, guarded) for statement in statements]
        return any(depends)

    def _statement(self, node: ast.stmt, guarded: bool) -> bool:
        if isinstance(node, ast.FunctionDef):
            self._mark({node.name}, guarded or self._depends(node))
            return False
        if isinstance(node, ast.AnnAssign):  # a parameter's default
            return False
        inner = [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.stmt)]
        heads = [part for part in ast.iter_child_nodes(node) if part not in inner]
        depends = guarded or any(map(self._depends, heads))
        if isinstance(node, ast.AugAssign):
            depends |= bool(_changed_in_place(node.target) & self._names)
        self._mark({name for head in heads for name in _stored(head)}, depends)
        if depends:
            self._names |= {name for head in heads for name in _changed_in_place(head)}
        # A loop may carry a value back to its first statement, so go round twice.
        rounds = 2 if isinstance(node, ast.For | ast.While) else 1
        return any([self.block(inner, depends) for _ in range(rounds)] + [depends])

    def _mark(self, names: set[str], depends: bool) -> None:
        self._names = self._names | names if depends else self._names - names

    def _depends(self, node: ast.AST) -> bool:
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "chapter":
            return node.attr in _READING or (node.attr in _RANDOM and "seed" in self._changed)
        if isinstance(node, ast.Name):
            is_read = isinstance(node.ctx, ast.Load)
            return is_read and (node.id in self._names or node.id == "chapter")
        outer, self._names = self._names, self._names - _local(node)
        depends = any(map(self._depends, ast.iter_child_nodes(node)))
        self._names = outer
        return depends


def _local(node: ast.AST) -> set[str]:
    """The names that hide the chapter's inside a function or a comprehension."""
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        arguments = {part.arg for part in ast.walk(node.args) if isinstance(part, ast.arg)}
        return arguments | {name for part in ast.iter_child_nodes(node) for name in _stored(part)}
    loops = getattr(node, "generators", [])
    return {name for loop in loops for name in _stored(loop.target)}


def _stored(node: ast.AST) -> set[str]:
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Store) else set()
    parts = (part for part in ast.iter_child_nodes(node) if not isinstance(part, ast.comprehension))
    return {name for part in parts for name in _stored(part)}


def _changed_in_place(node: ast.AST) -> set[str]:
    """``rows`` in ``rows.append(…)`` and in ``rows[i] = …``."""
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
        node = node.func.value if node.func.attr in ("append", "extend", "update") else node
    elif not isinstance(getattr(node, "ctx", None), ast.Store):
        return set()
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    if isinstance(node, ast.Tuple):
        return {name for part in node.elts for name in _changed_in_place(part)}
    return {node.id} if isinstance(node, ast.Name) else set()
