"""What a chapter calls. Helpers for particular chapters are in ``for_chapters``.

The machinery that records a page: ``chapter``, with ``parameters``, ``kinds``, ``sources``,
``claims``, ``tables``, ``figures``, ``steps``, ``overview``, ``records`` and ``typeset``.

The mathematics that any chapter may use: ``inputs``, ``draws``, ``brute_force``,
``past_the_radius`` and ``findings``.
"""
