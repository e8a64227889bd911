"""Downloading or copying the worked solution, the plan, the problem or a template."""

from functools import partial
from typing import Any, ClassVar

from fuzzyfrac import ProblemError
from fuzzyfrac.for_page.files import PROBLEM_EXPORTS, RESULT_EXPORTS, TEMPLATE, Export, from_dict
from fuzzyfrac.for_page.solving import METHOD_CHOICES, WEIGHTED_SUM, solving
from fuzzyfrac_web.host.starting.extras import require_workbooks
from fuzzyfrac_web.state.store import Store
from fuzzyfrac_web.widgets.base import View, Widget, script

_EXPORTS: dict[str, Export[Any]] = {
    **{f"solution-{key}": export for key, export in RESULT_EXPORTS.items()},
    **{f"problem-{key}": export for key, export in PROBLEM_EXPORTS.items()},
    "template": TEMPLATE,
}
_PLANS = ("solution-csv", "solution-xlsx")


class SavingWidget(Widget):
    _esm = script("files/saving.js")


class Saving(View):
    follows: ClassVar = {"focus": ("method", "concealed"), "jobs": ("notice", "activity")}

    def __init__(self, store: Store) -> None:
        def export(key: str, ticket: int, with_analysis: bool) -> None:
            store.jobs.start(partial(self._export, key, ticket, with_analysis))

        super().__init__(store, SavingWidget({"export": export, "cancel": store.jobs.cancel}))

    def state(self) -> dict[str, Any]:
        return {
            "exports": [
                {"key": k, "title": e.title, "isText": not e.is_workbook}
                for k, e in _EXPORTS.items()
            ],
            "method": METHOD_CHOICES[self._focus.method].title,
            "notice": self._store.jobs.notice,
            "activity": self._store.jobs.activity,
            "concealed": self._focus.concealed,
        }

    async def _export(self, key: str, ticket: int, with_analysis: bool) -> None:
        export, subject = _EXPORTS[key], await self._subject(key)
        if export.is_workbook:
            await require_workbooks()
        if with_analysis and export.with_analysis:
            content = await self._store.jobs.follow(export.with_analysis(subject))
        else:
            content = export.write(subject)
        name = "plan" if key in _PLANS else key.partition("-")[0]
        self._widget._send_msg(
            {
                "ticket": ticket,
                "name": name + export.suffix,
                "content": content,
                "isText": not export.is_workbook,
            }
        )

    async def _subject(self, key: str) -> object:
        """Always from the tables as they are now, never from an answer that has gone stale."""
        store = self._store
        if key == "template":
            return None
        if (problem := store.editing.checked_problem()) is None:
            raise ProblemError(store.jobs.notice.rstrip("."))
        if key.startswith("problem"):
            return from_dict(problem.to_dict() | {"note": ""}) if store.hides_note else problem
        if key not in _PLANS or store.focus.method == WEIGHTED_SUM:
            method = METHOD_CHOICES[store.focus.method]
            worked = await store.jobs.follow(solving(problem, method.name, store.focus.start))
            if key not in _PLANS or worked.shipments is not None:
                return worked
        if store.answers.solution is not None and not store.answers.stale:
            return store.answers.solution.optimum
        return await store.jobs.follow(solving(problem))
