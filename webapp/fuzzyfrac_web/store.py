"""All that the page knows. The views read it, and change it only through its methods."""

import asyncio
import time
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, TypeVar

import panel as pn
import param

from fuzzyfrac import ProblemError, Result
from fuzzyfrac.engines.interface import Work
from fuzzyfrac.examples import example
from fuzzyfrac.formats.files import read_problem
from fuzzyfrac.methods.task import has_room_for_steps
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.solver import solving
from fuzzyfrac_web.draft import Draft, DraftError, draft_of, problem_of

T = TypeVar("T")

_SECONDS_BETWEEN_PAUSES = 0.1
_PAUSE_SECONDS = 0.005  # long enough for the worker to take a message from the page


class _Cancelled(Exception):
    """The job was cancelled, or a newer one took its place."""


@dataclass(frozen=True, eq=False)
class Solution:
    """The proved answer to one problem, and whatever has been worked out about it since."""

    optimum: Result
    extras: dict[str, Any] = field(default_factory=dict)


class Store(param.Parameterized):
    draft: Draft = param.Dict()  # type: ignore[assignment]
    opened: int = param.Integer(0, doc="Counts the drafts that did not come from the editor.")  # type: ignore[assignment]
    faults: dict[str, str] = param.Dict({})  # type: ignore[assignment]
    notice: str = param.String(doc="Why the last action did not work.")  # type: ignore[assignment]
    activity: dict[str, Any] | None = param.Dict(None)  # type: ignore[assignment]
    solution: Solution | None = param.Parameter()  # type: ignore[assignment]
    stale: bool = param.Boolean(False)  # type: ignore[assignment]
    learned: int = param.Integer(0, doc="Counts the additions to `solution.extras`.")  # type: ignore[assignment]

    def __init__(self) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._large: Problem | None = None  # a problem whose draft is only a summary
        self._previous: tuple[Draft, Problem | None] | None = None
        self._job = 0
        self._show(example("paper"))

    @property
    def can_go_back(self) -> bool:
        return self._previous is not None

    def edit(self, draft: Draft, opened: int) -> None:
        """Ignores an edit that was on its way while another problem was opened."""
        if opened != self.opened:
            return
        self.cancel()
        self.param.update(draft=draft, stale=True)
        if self.faults or self.notice:
            self.checked_problem()

    def checked_problem(self) -> Problem | None:
        """The problem in the tables; or None, with the reasons in `notice` and `faults`."""
        try:
            if self._large is None:
                problem = problem_of(self.draft)
            else:
                problem = self._large.replace(
                    sense=self.draft["sense"], ranking=self.draft["ranking"]
                )
        except ProblemError as error:
            faults = error.faults if isinstance(error, DraftError) else {}
            self.param.update(notice=str(error), faults=faults)
            return None
        self.param.update(notice="", faults={})
        return problem

    def open_example(self, name: str) -> None:
        self._show(example(name))
        self.solve()

    def open_file(self, name: str, data: bytes) -> None:
        async def read() -> None:
            await self._pause(self._job, f"Reading {name}", None)
            try:
                problem = read_problem(data)
            except ProblemError as error:
                self.notice = f"{name} was not opened: {error}."
                return
            self._show(problem)
            await self._solve()

        self._start(read)

    def go_back(self) -> None:
        """Returns to the tables as they were before the last problem was opened."""
        if self._previous is not None:
            self._replace(*self._previous)
            self.solve()

    def _show(self, problem: Problem) -> None:
        draft = draft_of(problem)
        self._replace(draft, problem if draft["kind"] == "summary" else None)

    def _replace(self, draft: Draft, large: Problem | None) -> None:
        self._previous = (self.draft, self._large) if self.draft else None
        self._large = large
        self.param.update(draft=draft, opened=self.opened + 1, solution=None, notice="", faults={})

    def solve(self) -> None:
        if not (self.activity and self.activity["stage"].startswith("Reading")):
            self._start(self._solve)

    async def _solve(self) -> None:
        if (problem := self.checked_problem()) is not None:
            optimum = await self._follow(solving(problem))
            extras = {}
            if optimum.multiple_optima and has_room_for_steps(problem):
                # Among tied plans, show the one that the paper's tableaux arrive at.
                paper = await self._follow(solving(problem, "decomposition", None, optimum.proof))
                extras["decomposition"] = paper
                if paper.status == optimum.status:
                    optimum = replace(optimum, shipments=paper.shipments, proof=paper.proof)
            self.param.update(solution=Solution(optimum, extras), stale=False)

    def work_out(self, key: str, work: Callable[[Result], Work[Any]]) -> None:
        """Adds `solution.extras[key]`: what `work` gives, or its `ProblemError`."""
        solution = self.solution

        async def job() -> None:
            assert solution is not None
            try:
                solution.extras[key] = await self._follow(work(solution.optimum))
            except ProblemError as error:
                solution.extras[key] = error
            self.learned += 1

        self._start(job)

    def cancel(self) -> None:
        self._job += 1
        self.activity = None

    def _start(self, job: Callable[[], Awaitable[None]]) -> None:
        self._job += 1
        pn.state.execute(partial(self._run, job, self._job))

    async def _run(self, job: Callable[[], Awaitable[None]], number: int) -> None:
        try:
            if number == self._job:
                await job()
        except _Cancelled:
            pass
        except MemoryError:
            self.notice = (
                "The browser ran out of memory. The command line can solve larger problems."
            )
        finally:
            if number == self._job:
                self.activity = None

    async def _follow(self, work: Work[T]) -> T:
        number, due = self._job, time.monotonic() + _SECONDS_BETWEEN_PAUSES
        while True:
            try:
                progress = next(work)
            except StopIteration as stop:
                result: T = stop.value
                return result
            if time.monotonic() >= due:
                pivots = f", {progress.pivots:,} pivots" if progress.pivots else ""
                await self._pause(number, progress.stage + pivots, progress.fraction)
                due = time.monotonic() + _SECONDS_BETWEEN_PAUSES

    async def _pause(self, number: int, stage: str, fraction: float | None) -> None:
        self.activity = {"stage": stage, "fraction": fraction}
        await asyncio.sleep(_PAUSE_SECONDS)
        if number != self._job:
            raise _Cancelled
