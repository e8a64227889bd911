"""The draft, its faults and its history."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Any

import param
from param.parameterized import batch_call_watchers

from fuzzyfrac import ProblemError
from fuzzyfrac.for_page.entering import Problem, sentence
from fuzzyfrac_web.state.checking import DraftError, Faults, fault_notice
from fuzzyfrac_web.state.draft import Draft
from fuzzyfrac_web.state.edits import Version, spliced, stand_in, written
from fuzzyfrac_web.state.fields import field_at
from fuzzyfrac_web.state.history import History
from fuzzyfrac_web.state.jobs import Jobs
from fuzzyfrac_web.state.reading_notes import with_true_notes


class Editing(param.Parameterized):
    """An edit ends the running job, which was about the old tables."""

    # Too large for param to compare at each edit: `revision` counts the changes to these two.
    draft: Draft
    faults: Faults
    revision: int = param.Integer(0)  # type: ignore[assignment]
    opened: int = param.Integer(0, doc="Counts the drafts that did not come from the editor.")  # type: ignore[assignment]
    complaint: str = param.String(doc="Why a link or saved work did not open as it should.")  # type: ignore[assignment]
    edits: int = param.Integer(0, doc="Counts the changes to the problem on show.")  # type: ignore[assignment]
    typed: dict[str, str] = param.Dict({}, doc="Text that is not yet written, by its path.")  # type: ignore[assignment]

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._jobs = jobs
        self._history = History(stand_in())
        self._lineage = ""  # of the version on show
        self._explaining = False  # whether the notice is about `faults`
        self._publish()

    @property
    def version(self) -> Version:
        return self._history.present

    @property
    def can_undo(self) -> bool:
        return bool(self._history.past)

    @property
    def can_redo(self) -> bool:
        return bool(self._history.future)

    @property
    def as_typed(self) -> Version:
        """The tables as they stand on the screen."""
        return written(self.version, self.typed) if self.typed else self.version

    def write(self, values: Mapping[str, Any], lineage: str) -> None:
        """Sets fields by path, as one step of the history, in the problem they were typed into."""
        if lineage != self._lineage:  # another was opened while they were on their way
            self._history.amend(
                lambda past: past.lineage == lineage,
                lambda past: replace(with_true_notes(past, written(past, values)), is_own=True),
            )
            return
        with batch_call_watchers(self):
            self.typed = {}
            self.edit(lambda version: written(version, values))

    def adopt(self, versions: Sequence[Version], present: int) -> None:
        """Takes over the history that the editor made while Python was starting."""
        self._jobs.cancel()
        self._history.restore([*accumulate(versions, with_true_notes)], present)
        self._publish()

    def splice(self, *cuts: Any) -> None:
        """Each four of `cuts` are the arguments of one `spliced`, and all are one step."""

        def change(version: Version) -> Version:
            for k in range(0, len(cuts), 4):
                version = spliced(version, *cuts[k : k + 4])
            return version

        self.edit(change)

    def undo(self) -> None:
        self._travel(self._history.undo)

    def redo(self) -> None:
        self._travel(self._history.redo)

    def show(self, version: Version) -> None:
        """Another problem. The running job goes on, since it may be the one that read it."""
        if version.draft["kind"] == "summary":
            # Such problems can fill the browser's memory, so only the one on show is kept.
            self._history.forget(
                lambda past: past.draft["kind"] == "summary" and past.lineage != self._lineage
            )
        if self.version.is_stand_in and not self.typed:
            self._history.present = version
        else:
            self._history.record(version)
        self._publish()

    def checked_problem(self) -> Problem | None:
        """The problem in the tables; or None, with the reasons in the notice and in `faults`."""
        try:
            problem = self.version.as_problem()
        except DraftError as error:
            version = self.version
            unused = {path: why for path, why in version.faults.items() if path not in self.faults}
            self._history.present = replace(version, faults=error.faults | unused)
            self._explaining = True
            self._publish()
        except ProblemError as error:
            self._jobs.notice = sentence(error)
        else:
            self._jobs.notice = ""
            return problem
        return None

    def edit(self, change: Callable[[Version], Version]) -> None:
        """One step of the history. A `ProblemError` from `change` becomes the notice."""
        try:
            version = with_true_notes(self.version, change(self.version))
        except ProblemError as error:
            self._jobs.notice = sentence(error)
            return
        if version.draft != self.draft:
            if not self._jobs.is_opening:
                self._jobs.cancel()
            self._history.record(replace(version, is_own=True, is_stand_in=False))
            self._publish()
            self.edits += 1

    def _travel(self, step: Callable[[], None]) -> None:
        before = self.version
        step()
        if self.version is not before:
            self._jobs.cancel()
            self._publish()
            self.edits += self.version.lineage == before.lineage

    def _publish(self) -> None:
        version = self.version
        self.draft, self.faults = (
            version.draft,
            {
                path: reason
                for path, reason in version.faults.items()
                if (field := field_at(version.draft, path)) and field.is_in_use(version.draft)
            },
        )
        with batch_call_watchers(self):
            if version.lineage != self._lineage:
                self._lineage, self._explaining = version.lineage, False
                self.param.update(opened=self.opened + 1, complaint="", typed={})
            self._explaining &= bool(self.faults)
            self._jobs.notice = fault_notice(self.draft, self.faults) if self._explaining else ""
            self.revision += 1
