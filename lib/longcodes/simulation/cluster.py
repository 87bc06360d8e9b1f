"""Reaching a Dask cluster, which is an optional extra."""

from typing import Any

from longcodes.algebra.limits import excerpt


def connect(address: str) -> Any:
    """A ``distributed.Client`` of the scheduler at this address."""
    try:
        from distributed import Client
    except ImportError:
        raise ValueError('a scheduler needs Dask: pip install ".[dask]" in the checkout') from None
    try:
        return Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise ValueError(f"no Dask scheduler answers at {excerpt(address)}: {error}") from None


def executor_of(client: Any) -> dict[str, Any]:
    """The arguments ``executor`` and ``in_flight`` that keep this client's workers busy."""
    threads = sum(client.nthreads().values())
    return {"executor": client.get_executor(pure=False), "in_flight": max(8, 2 * threads)}
