"""The two ways in which a command fails. Bad input is a ``ValueError``."""


class BuildError(Exception):
    """A cell, a check or Sphinx failed, or a folder differs from its recomputation."""


class InterruptedWithResult(KeyboardInterrupt):
    """Ctrl-C, after which the command still has something to print."""
