"""A book of one small chapter."""

import shutil

from running import ROOT

CHAPTER = """---
jupytext:
  text_representation: {extension: .md, format_name: myst}
kernelspec: {name: python3, display_name: Python 3, language: python}
---

# Tiny

```{code-cell}
:tags: [parameters]
seed: "integer from 0" = 0  # The seed
```

```{code-cell}
import os, pathlib, time
from longcodes.companion.chapter import Chapter
chapter = Chapter("tiny", globals())
chapter.table("tiny/seed", "The seed.", {"seed": "Seed"}, [[seed]])
with chapter.claim("tiny/sum", "A sum") as claim:
    claim.equal("1 + 1", 1 + 1, printed=2)
# LAST
```
"""


def make_book(root, text=CHAPTER):
    (root / "book/part").mkdir(parents=True, exist_ok=True)
    shutil.copy(ROOT / "_config.yml", root)
    shutil.copy(ROOT / "book/references.bib", root / "book")
    (root / "_toc.yml").write_text(
        "format: jb-book\nroot: book/index\nparts:\n- chapters:\n  - file: book/part/tiny\n"
    )
    (root / "book/index.md").write_text("# Home\n\n```{results} ledger\n```\n")
    (root / "book/part/tiny.md").write_text(text)
    return {"LONGCODES_BOOK": str(root)}
