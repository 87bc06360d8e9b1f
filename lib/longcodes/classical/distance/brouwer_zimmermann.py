"""The Brouwer–Zimmermann search for a lightest word.

Encode ever heavier messages on some information sets. The lower bound that this proves rises
until it meets the lightest word seen.
"""

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

import numpy as np
from tqdm import tqdm

from longcodes.algebra.fields import Arithmetic, Array
from longcodes.algebra.tasks import cores, in_order, threads_until, until
from longcodes.classical.distance.combinations import Combinations, word_cost
from longcodes.classical.distance.divisibility import Weights, even_weights, possible_weights
from longcodes.classical.distance.plans import (
    FEW_WORDS,
    SORTING,
    Form,
    Plan,
    Round,
    ideal_plan,
    listing_plan,
    plain_plan,
    shift_plan,
)
from longcodes.classical.distance.probes import probe, probe_work
from longcodes.classical.symmetry import bordered_shifts, shift_of
from longcodes.core.effort import BRIEF_WORK, Effort
from longcodes.core.knowledge import Bounds

_WORTH_STUDY = 10**6
_WORTH_THREADS = 3 * 10**8
_WORTH_LISTING = 3 * 10**8
_SMALLEST_TASK = 2**24
#: Under a time limit, the work of the random information sets as a share of the other work.
_PROBING, _PROBING_WITHOUT_HOPE = 1 / 16, 1


class Search:
    """A search of the span of independent rows, given a lower bound and perhaps a light word.

    Without a time limit, the word does not depend on the threads, the executor or the machine.
    """

    def __init__(
        self,
        F: Arithmetic,
        generator: Array,
        effort: Effort,
        lower: int = 1,
        cyclic: bool = False,
        known: Array | None = None,
    ) -> None:
        self._F, self._generator, self._effort = F, generator, effort
        self._cyclic, self._cost = cyclic, word_cost(F.order, generator.shape[1] - len(generator))
        self.lower, self.upper, self.word = lower, generator.shape[1] + 1, known
        if known is not None:
            self._see(known)
        #: The words of the plan that have been encoded, and the random sets that have been tried.
        self.words = self.probes = 0
        self._speeds: list[float] = []

    def run(self) -> Bounds:
        try:
            with until(self._effort.deadline):
                return self._run()
        except TimeoutError:  # a large matrix can use up the time before there is a plan
            self._see(min(self._generator, key=np.count_nonzero))
            return self._bounds(None)

    def _run(self) -> Bounds:
        effort = self._effort
        if effort.floor:  # most codes of a search for good ones end here
            self._probe(1)
            if self._answered:
                return self._bounds(None)
        plan = self.plan()
        hidden = effort.progress is not True
        bar = tqdm(unit=" words", unit_scale=True, delay=2, leave=False, disable=hidden)
        with bar, threads_until(effort.deadline) as threads:
            for step in plan.rounds():
                effort.report(min(self.lower, self.upper), self.upper)
                if self._answered or self._too_long(plan, step):
                    break
                bar.total = bar.n + step.words
                if not self._encode(plan, step, threads, bar):
                    break
                self.lower = int(min(max(self.lower, step.lower), self.upper))
        effort.report(min(self.lower, self.upper), self.upper)
        return self._bounds(plan)

    def plan(self) -> Plan:
        """The plain plan or that of a shift, whichever takes fewer words."""
        F, generator = self._F, self._generator
        weights = even_weights(F, generator)
        if studied := self._is_worth_study(weights):
            weights = possible_weights(F, generator)
            self.lower = weights.round_up(self.lower)
        plan = next(self._shift_plans(weights), None) if studied or self._cyclic else None
        if plan is not None and studied and not self.probes:
            self._probe(1)
        if plan is None and self._is_worth_listing(weights):
            plan = listing_plan(F, generator, weights)
        elif plan is None:
            plan = plain_plan(F, generator, weights, self._effort.goal)
        elif not self._cyclic and self._words(self._ideal(weights)) < self._words(plan):
            plan = min(plan, plain_plan(F, generator, weights), key=self._words)
        self._see(plan.forms[0].restore(min(plan.forms[0].rows, key=np.count_nonzero)))
        return plan

    def _is_worth_study(self, weights: Weights) -> bool:
        if self._effort.plain or self._F.order ** len(self._generator) <= FEW_WORDS:
            return False
        return self._ideal(weights).words_to(self._lightest_row) * self._cost >= _WORTH_STUDY

    def _is_worth_listing(self, weights: Weights) -> bool:
        """At a low rate, the many information sets take more work than all the code's words."""
        q, effort, (dimension, length) = self._F.order, self._effort, self._generator.shape
        listing = q**dimension // (q - 1) * self._cost
        if effort.plain or listing > min(effort.work, effort.seconds * BRIEF_WORK):
            return False  # many sets prove more in a search that is cut short
        needed = min(self._lightest_row, self.upper, effort.goal)
        sorting = min(length // dimension, effort.goal) * length * SORTING
        work = self._ideal(weights).words_to(needed) * self._cost + sorting
        return bool(work > max(2 * listing, _WORTH_LISTING))

    @property
    def _lightest_row(self) -> int:
        return int(np.count_nonzero(self._generator, axis=1).min())

    def _ideal(self, weights: Weights) -> Plan:
        dimension, length = self._generator.shape
        return ideal_plan(self._F.order, dimension, length, weights)

    def _shift_plans(self, weights: Weights) -> Iterator[Plan]:
        F, generator = self._F, self._generator
        found = (
            [shift_of(generator.shape[1], 1, "interleaved")]
            if self._cyclic
            else bordered_shifts(F, generator)
        )
        return filter(None, (shift_plan(F, generator, shift, weights) for shift in found))

    def _words(self, plan: Plan) -> int:
        return plan.words_to(min(self.upper, self._effort.goal))

    @property
    def _answered(self) -> bool:
        return self.lower >= min(self.upper, self._effort.goal) or self.upper < self._effort.floor

    def _see(self, word: Array) -> None:
        if (weight := int(np.count_nonzero(word))) < self.upper:
            self.word, self.upper = word, weight

    def _probe(self, count: int) -> None:
        self._see(self._probe_task(count)())

    def _probe_task(self, count: int) -> Callable[[], Array]:
        self.probes += count
        return partial(probe, self._F, self._generator, range(self.probes - count, self.probes))

    def _too_long(self, plan: Plan, step: Round) -> bool:
        """Whether the end is past the limit on work, even after a look for a lighter word."""

        def past() -> bool:
            return self._words(plan) * self._cost > self._effort.work

        if (self.words + step.words) * self._cost <= BRIEF_WORK or not past():
            return False
        count = BRIEF_WORK // 8 // probe_work(self._F, self._generator)
        if count and not self._effort.plain:
            self._probe(count)
        return self._answered or past()

    def _encode(self, plan: Plan, step: Round, threads: Executor, bar: "tqdm[Any]") -> bool:
        """Go through one round. Returns whether it got to the end."""
        effort, work, size = self._effort, step.words * self._cost, _SMALLEST_TASK
        workers, in_flight = (threads if work > _WORTH_THREADS else None), 2 * cores()
        if effort.executor is not None and work > _WORTH_THREADS:
            workers, in_flight = effort.executor, effort.in_flight
            # Tasks grow with the workers, so that one scheduler keeps up with them all.
            size = min(max(size, work // (4 * in_flight)), size * max(64, in_flight))
        tasks = self._tasks(plan, step, size)
        try:
            with closing(in_order(tasks, workers, in_flight, effort.deadline)) as results:
                for words, (word, seconds) in results:
                    self._see(word)
                    self.words += words
                    if words * self._cost >= _SMALLEST_TASK // 2 and seconds > 0:
                        self._speeds = [*self._speeds[-99:], words * self._cost / seconds]
                    if self._answered or effort.expired:
                        return False
                    bar.set_description(effort.report(self.lower, self.upper), refresh=False)
                    bar.update(words)
        except TimeoutError:
            return False
        return True

    def _tasks(
        self, plan: Plan, step: Round, size: int
    ) -> Iterator[tuple[int, Callable[[], tuple[Array, float]]]]:
        """Those of a round, and under a time limit some random information sets among them."""
        form, share, words = plan.forms[step.form], self._share(plan), self.words
        each = probe_work(self._F, self._generator) if share else 1
        for count, task in Combinations(self._F, form.rows, step.weight).tasks(size):
            words += count
            if (due := int(share * words * self._cost / each) - self.probes) > 0:
                yield 0, partial(_timed, self._probe_task(min(due, 1 + (size + 2**26) // each)))
            yield count, partial(_timed, task, form)

    def _share(self, plan: Plan) -> float:
        effort = self._effort
        if effort.deadline == float("inf"):
            return 0
        workers = cores() if effort.executor is None else effort.in_flight / 2
        hope = self._words(plan) * self._cost <= effort.seconds * workers * BRIEF_WORK
        return _PROBING if hope else _PROBING_WITHOUT_HOPE

    def _bounds(self, plan: Plan | None) -> Bounds:
        if self.lower >= self.upper:
            return Bounds(self.upper, self.upper, self.word)
        seconds = None
        if plan is not None:
            speed = float(np.median(self._speeds)) if len(self._speeds) > 8 else BRIEF_WORK
            rest = max(plan.words_to(self.upper) - self.words, 1)
            seconds = min(rest * self._cost, 10**300) / speed
        return Bounds(self.lower, self.upper, self.word, self._effort.shortfall, seconds)


def _timed(task: Callable[[], Array], form: Form | None = None) -> tuple[Array, float]:
    start, word = time.perf_counter(), task()
    return word if form is None else form.restore(word), time.perf_counter() - start
