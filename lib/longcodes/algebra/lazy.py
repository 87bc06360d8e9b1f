"""Values that are computed on first use, once, however many threads ask at the same time.

``functools.cache`` never promised that, and ``functools.cached_property`` lost its lock in 3.12.
"""

import functools
import os
import threading
import weakref
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, TypeVar, cast

Value = TypeVar("Value")
Function = TypeVar("Function", bound=Callable[..., Any])
_locks: "weakref.WeakValueDictionary[Hashable, Any]"
_guard: Any


def _forget_locks() -> None:
    """A forked process has the locks of its parent's threads, but not the threads."""
    global _locks, _guard
    _locks, _guard = weakref.WeakValueDictionary(), threading.RLock()


_forget_locks()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_locks)


def lock_for(key: Hashable) -> Any:
    """The one lock of a key. It lasts while a thread uses it, so no object has to carry it."""
    with _guard:
        return _locks.setdefault(key, threading.RLock())


class _Once(functools.cached_property[Value]):
    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is None:
            return self
        known = vars(instance)
        with lock_for((id(instance), self.attrname)):
            if self.attrname not in known:
                known[self.attrname] = self.func(instance)
        return known[self.attrname]


if TYPE_CHECKING:  # type checkers know this one for a property
    from functools import cached_property as cached_property
else:
    cached_property = _Once


def cache(function: Function) -> Function:
    """Remember the result for each list of positional arguments."""
    known: dict[Hashable, Any] = {}

    @functools.wraps(function)
    def remembered(*arguments: Hashable) -> Any:
        if arguments not in known:
            with lock_for((function, arguments)):
                if arguments not in known:
                    known[arguments] = function(*arguments)
        return known[arguments]

    vars(remembered)["cache_clear"] = known.clear
    return cast(Function, remembered)
