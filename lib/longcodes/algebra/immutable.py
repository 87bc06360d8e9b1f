"""Objects that can be shared between threads because nothing in them changes."""


class Immutable:
    """Attributes are set once. What is computed later is a ``cached_property``."""

    def __setattr__(self, name: str, value: object) -> None:
        if name in vars(self) or hasattr(type(self), name):
            raise AttributeError(f"{type(self).__name__} is immutable: {name} cannot be changed")
        super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"{type(self).__name__} is immutable: {name} cannot be deleted")

    def __getstate__(self) -> dict[str, object]:
        """A copy, since another thread may add a value while this one is being pickled."""
        return vars(self).copy()
