"""Timing, and one line of the report."""

import time
from dataclasses import dataclass

import numpy as np

from longcodes.simulation.channels import transmit_batch


@dataclass
class Row:
    name: str
    value: float | None
    text: str
    least: float | None = None
    most: float | None = None
    unit: str = "×"

    def __str__(self):
        if self.value is None or (self.least is None and self.most is None):
            return f"| {self.name} | {self.text} | | |"
        met = self.value >= self.least if self.least else self.value <= self.most
        target = f"≥ {self.least:,}" if self.least else f"≤ {self.most:,}"
        unbroken = (target + self.unit).replace(" ", "\N{NO-BREAK SPACE}")
        return f"| {self.name} | {self.text} | {unbroken} | {'yes' if met else '**no**'} |"


def timed(work, repeats=3):
    """The best time of a few runs, and the last result. Compile before, if repeats is 1."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def require(correct, who):
    if not np.all(correct):
        raise SystemExit(f"A wrong answer, or a failure: {who}")


def traffic(code, channel, count):
    sent = code.random_codewords(count, seed=1)
    return sent, *transmit_batch(channel, sent, 2)


def rate(decoder, sent, received, erased=None):
    """Words a second."""
    seconds, result = timed(lambda: decoder.decode(received, erased))
    require(np.array_equal(result.codewords, sent), decoder)
    return len(sent) / seconds


def rounded(number):
    return f"{float(f'{number:.3g}'):,g}" if number < 1000 else f"{int(float(f'{number:.3g}')):,}"
