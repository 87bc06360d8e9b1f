"""The library's own lines, for a page that explains them."""

import ast
import inspect
import pkgutil
import textwrap


def listing(name: str) -> str:
    """As Markdown, the source of ``module:function``, less its docstring and its notes to a trace.

    >>> print(listing("core.hamming:distances"))
    From the library: `distances` in `core/hamming.py`.
    <BLANKLINE>
    ```python
    def distances(a: Array, b: Array) -> Array:
        return weights(a != b)
    ```
    """
    module, _, function = name.partition(":")
    found = pkgutil.resolve_name(f"longcodes.{name}")
    source = textwrap.dedent(inspect.getsource(getattr(found, "func", found)))  # a lazy value's
    left_out = {
        number
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Expr) and _is_aside(node.value)
        for number in range(node.lineno, (node.end_lineno or 0) + 1)
    }
    lines = [line for number, line in enumerate(source.splitlines(), 1) if number not in left_out]
    place = f"From the library: `{function}` in `{module.replace('.', '/')}.py`."
    return "\n".join([place, "", "```python", *lines, "```"])


def _is_aside(value: ast.expr) -> bool:
    is_note = isinstance(value, ast.Call) and ast.unparse(value.func).split(".")[-1] == "note"
    return is_note or isinstance(value, ast.Constant)
