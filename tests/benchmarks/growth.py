"""Growth with the batch and the length."""

import pickle
import tracemalloc

import longcodes as lc
from measure import Row, rate, require, rounded, timed, traffic


def peak(work):
    """The most memory that the work holds, less what its result keeps, in megabytes."""
    tracemalloc.start()
    result = work()
    kept, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del result
    return (most - kept) / 1e6, most / 1e6


LONG = {
    "shortened BCH": lambda n: lc.BCHCode(n, 25).shortened(range(n // 2, n)),
    "systematic BCH": lambda n: lc.BCHCode(n, 9).systematic(),
    "Reed–Solomon": lambda n: lc.ReedSolomonCode(range(n), n - 60, q=16384),
    "Reed–Solomon, rate 1/2": lambda n: lc.ReedSolomonCode(range(n), n // 2, q=16384),
}


def life(code):
    """Encode a word, test it, decode it at the radius, and read its message."""
    sent, received, _ = traffic(code, lc.FixedErrors(code.decoder().radius), 1)
    messages = code.decoder().decode(received).messages
    require(code.contains(sent) & (code.encode(messages) == sent).all(), code)


def rows():
    for name, code, channel in [
        ("BCH", lc.BCHCode(255, 17), lc.FixedErrors(8)),
        ("sum-rank", lc.SumRankCode.best_bch(255, 16), lc.SumRankErrors(7)),
    ]:
        decoder, (sent, received, _) = code.decoder(), traffic(code, channel, 200_000)
        ratio = 10 * rate(decoder, sent[:20_000], received[:20_000]) / rate(decoder, sent, received)
        yield Row(f"Time for ten times the batch, {name}", ratio, f"{ratio:.1f}×", most=12)
        small, large = (
            peak(lambda d=decoder, w=words: d.decode(w))[0]
            for words in (received[:20_000], received)
        )
        yield Row(
            f"Working memory for it, {name}",
            large / small,
            f"{small:.1f} MB, then {large:.1f} MB",
            most=1.5,
        )

    def seconds(length, radius):
        code = lc.BCHCode(length, 2 * radius + 1)
        return 1 / rate(code.decoder(), *traffic(code, lc.FixedErrors(radius), 4_000_000 // length))

    base = seconds(255, 8)
    for radius in (8, 128):
        ratio = seconds(4095, radius) / base
        yield Row(
            f"From length 255, radius 8, to 4,095, radius {radius}",
            ratio,
            f"{ratio:.0f}×",
            most=round(4095 * radius / (255 * 8)),
        )

    def build():
        parts = [lc.BCHCode(4095, d) for d in (9, 17)]
        return (
            lc.MatrixProductCode(parts, "1 1; 0 1"),
            lc.SumRankCode(*parts),
            lc.ProductCode(parts[0], lc.BCHCode(15, 5)),
        )

    build()
    most = peak(build)[1]
    yield Row(
        "Memory to build three long codes on length 4,095",
        most,
        f"{most:.1f} MB; one generator matrix has 17 MB",
        most=4,
        unit=" MB",
    )

    for name, make in LONG.items():
        works = [lambda n=n, make=make: life(make(n)) for n in (4095, 16383)]
        short, long = (timed(work, 2)[0] for work in works)
        small, large = (peak(work)[1] for work in works)
        text = f"{long / short:.1f}×, to {rounded(long)} s; {small:.1f} MB, then {large:.1f} MB"
        yield Row(
            f"One word's life, from length 4,095 to 16,383: {name}", long / short, text, most=20
        )

    decoder = lc.BCHCode(255, 17).decoder()
    time, rates = timed(
        lambda: lc.error_rates(decoder, lc.SymmetricChannel(0.002), 500_000, progress=False), 2
    )
    require(rates.error_rate < 1e-4, "error_rates")
    yield Row(
        "Simulating BCH(255,191) at p = 0.002",
        None,
        f"{rounded(500_000 / time)} words/s; a task is {len(pickle.dumps(decoder)) / 1000:.0f} kB",
    )
