"""Error rates and searches on a Dask cluster on the loopback address."""

import json
import os
import signal
from concurrent.futures import Executor

import pytest

import longcodes as lc
from catalogue import random_code
from longcodes.publish.cli import main

distributed = pytest.importorskip("distributed")
DECODER, CHANNELS = lc.BCHCode(255, 9).decoder(), [lc.SymmetricChannel(p) for p in (0.003, 0.01)]


@pytest.fixture(scope="module")
def client():
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with (
        distributed.LocalCluster(**options) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


class Watched(Executor):
    """Counts the tasks in flight, and may kill a worker as the sixth is submitted."""

    def __init__(self, client, victim=None):
        self.inner, self.victim, self.futures, self.most = (
            client.get_executor(pure=False),
            victim,
            [],
            0,
        )

    def submit(self, task):
        self.futures.append(self.inner.submit(task))
        self.most = max(self.most, sum(not future.done() for future in self.futures))
        if self.victim and len(self.futures) == 6:
            os.kill(self.victim, signal.SIGKILL)
        return self.futures[-1]


@pytest.mark.parametrize("kill", [False, True])
def test_the_counts_are_those_of_a_serial_run(client, kill):
    client.wait_for_workers(2)
    executor = Watched(client, min(client.run(os.getpid).values()) if kill else None)
    options = {"words": 150_000, "stop_at_errors": 400, "progress": False}
    spread = lc.error_rates(DECODER, CHANNELS, executor=executor, in_flight=4, **options)
    assert spread.equals(lc.error_rates(DECODER, CHANNELS, **options))
    assert spread.words[0] == 150_000 > spread.words[1]
    assert executor.most <= 4 < 6 < len(executor.futures)


@pytest.mark.parametrize("kill", [False, True])
def test_the_lightest_word_is_that_of_a_serial_search(client, kill):
    client.wait_for_workers(2)
    executor = Watched(client, min(client.run(os.getpid).values()) if kill else None)
    spread, serial = random_code(2, 140, 64), random_code(2, 140, 64)
    assert spread.minimum_distance(executor=executor, in_flight=4) == serial.minimum_distance()
    assert spread.lightest_word().tolist() == serial.lightest_word().tolist()
    assert executor.most <= 4 < 6 < len(executor.futures)


def test_the_best_code_is_that_of_a_serial_search(client):
    def draw(stream):
        return lc.LinearCode(stream.randint(2, size=(12, 40)), q=2)

    client.wait_for_workers(2)
    executor = Watched(client, min(client.run(os.getpid).values()))
    assert lc.search_codes(draw, 200, executor=executor) == lc.search_codes(draw, 200)


def test_inspect_with_a_scheduler(client, capsys):
    code = random_code(2, 140, 64)
    arguments = ["inspect", str(code.generator_matrix.tolist()), "--json", "--time-limit", "600"]
    with distributed.get_task_stream(client) as stream:
        assert main([*arguments, "--scheduler", client.scheduler.address]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["lower"] == found["upper"] == code.minimum_distance()
    assert stream.data
