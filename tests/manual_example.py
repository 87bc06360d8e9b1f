"""The code and the decoder of the page on contributing, as a module."""

import re
from pathlib import Path

PAGE = (Path(__file__).parents[1] / "book/manual/contributing.md").read_text("utf-8")
for block in re.findall(r"```python\n(.*?)```", PAGE.split("## A chapter")[0], re.S):
    exec(block)
