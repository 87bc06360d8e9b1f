"""Measuring how often a decoder fails or errs."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from tqdm import tqdm

from longcodes.algebra.limits import excerpt, integer, probability
from longcodes.algebra.randomness import random_stream
from longcodes.algebra.tasks import checked_executor, growing_runs, in_order
from longcodes.core.decoder import Decoder
from longcodes.core.hamming import distances
from longcodes.simulation.channels import Channel, transmit_batch

if TYPE_CHECKING:
    import pandas as pd

#: The symbols that are drawn, sent and decoded together. Each such chunk has a random stream of
#: its own, so this number is part of every result.
_CHUNK_SYMBOLS = 2**20
_LONGEST_TASK = 256


def error_rates(
    decoder: Decoder[Any],
    channels: Channel | Iterable[Channel],
    words: int | float,
    *,
    seed: int = 0,
    stop_at_errors: int | None = None,
    confidence: float = 0.95,
    executor: Executor | None = None,
    in_flight: int = 8,
    progress: bool = True,
) -> pd.DataFrame:
    """Send random nonzero codewords over each channel, decode them and count.

    The counts depend on the decoder, the channels, ``words``, ``seed`` and ``stop_at_errors``
    alone: not on the executor or its number of workers. Memory does not grow with ``words``.

    Args:
        words: How many to send over each channel, at most. ``1e6`` will do.
        stop_at_errors: Leave a channel after the chunk that brings its errors to this many.
        executor: Any ``concurrent.futures.Executor``, such as ``client.get_executor(pure=False)``
            of a Dask client. Without one, this thread does the work.
        in_flight: How many tasks the executor holds at once; about twice its workers is best.

    Returns:
        One row a channel: its parameters; ``words``; ``failures``, where the decoder said that it
        failed; ``wrong``, where it gave another codeword; and ``error_rate``, the share of both,
        with its Clopper–Pearson interval from ``low`` to ``high``.

    >>> import longcodes as lc
    >>> channels = [lc.FixedErrors(1), lc.FixedErrors(2)]
    >>> rates = lc.error_rates(lc.BCHCode(7, 3).decoder(), channels, 100)
    >>> rates[["errors", "words", "failures", "wrong"]]
       errors  words  failures  wrong
    0       1    100         0      0
    1       2    100         0    100
    """
    import pandas as pd

    if not isinstance(decoder, Decoder):
        raise ValueError(f"error_rates takes a decoder, as code.decoder(), not {excerpt(decoder)}")
    chosen = list(channels) if isinstance(channels, Iterable) else [channels]
    if not chosen or not all(isinstance(channel, Channel) for channel in chosen):
        raise ValueError(f"give channels such as FixedErrors(3), not {excerpt(channels)}")
    executor = checked_executor(executor)
    words = int(words) if isinstance(words, float) and words.is_integer() else words
    words, seed = integer(words, "the number of words", 1), integer(seed, "the seed", 0)
    enough = words + 1 if stop_at_errors is None else integer(stop_at_errors, "stop_at_errors", 1)
    in_flight = integer(in_flight, "in_flight", 1)
    confidence = probability(confidence, "confidence")
    step = max(1, _CHUNK_SYMBOLS // int(np.prod(decoder.code.word_shape)))

    table = []
    with tqdm(
        total=words * len(chosen),
        unit=" words",
        unit_scale=True,
        delay=2,
        leave=False,
        disable=not progress,
    ) as bar:
        for index, channel in enumerate(chosen):
            tasks = (
                (None, partial(_count_chunks, decoder, channel, (seed, index), run, step, words))
                for run in growing_runs(
                    -(-words // step), in_flight if executor else None, _LONGEST_TASK
                )
            )
            sent = failures = wrong = 0
            with closing(in_order(tasks, executor, in_flight)) as results:
                for size, failed, mistaken in (count for _, run in results for count in run):
                    sent = sent + size
                    failures = failures + failed
                    wrong = wrong + mistaken
                    bar.update(size)
                    if failures + wrong >= enough:
                        break
            bar.update(words - sent)
            low, high = clopper_pearson(failures + wrong, sent, confidence)
            counts = {"words": sent, "failures": failures, "wrong": wrong}
            rate = {"error_rate": (failures + wrong) / sent, "low": low, "high": high}
            table.append(_parameters(channel) | counts | rate)
    return pd.DataFrame(table)


def clopper_pearson(events: int, trials: int, confidence: float = 0.95) -> tuple[float, float]:
    """The exact interval for a binomial probability."""
    from scipy.special import betaincinv

    tail = (1 - confidence) / 2
    low = betaincinv(events, trials - events + 1, tail) if events else 0
    high = betaincinv(events + 1, trials - events, 1 - tail) if events < trials else 1
    return float(low), float(high)


def _parameters(channel: Any) -> dict[str, Any]:
    return dataclasses.asdict(channel)


def _count_chunks(
    decoder: Decoder[Any],
    channel: Channel,
    branch: tuple[int, int],
    run: range,
    step: int,
    words: int,
) -> list[tuple[int, int, int]]:
    """For each chunk: its words, failures and wrong answers."""
    counts = []
    for chunk in run:
        size, stream = min(step, words - chunk * step), random_stream(*branch, chunk)
        sent = decoder.code.random_codewords(size, stream)
        result = decoder.decode(*transmit_batch(channel, sent, stream))
        differs = (
            distances(*(np.asarray(w).reshape(size, -1) for w in (result.codewords, sent))) > 0
        )
        counts.append((size, int(np.sum(~result.ok)), int(np.sum(result.ok & differs))))
    return counts
