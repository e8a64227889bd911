"""The page's content."""

from collections.abc import Mapping
from typing import Any

from panel.viewable import Viewable, Viewer

from fuzzyfrac_web.focus import Focus
from fuzzyfrac_web.openings import show_opening
from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.answer import Answer
from fuzzyfrac_web.views.editor import Editor
from fuzzyfrac_web.views.exercises import Exercises
from fuzzyfrac_web.views.keeping import Keeping
from fuzzyfrac_web.views.layout import Layout
from fuzzyfrac_web.views.saving import Saving
from fuzzyfrac_web.views.sharing import Sharing
from fuzzyfrac_web.views.solve_bar import SolveBar
from fuzzyfrac_web.views.toolbar import Toolbar
from fuzzyfrac_web.views.working import Working


def create_app(opening: Mapping[str, Any]) -> Viewable:
    store = Store()
    focus = Focus(store)
    show_opening(opening, store, focus)
    is_locked = opening["options"]["problem"] == "locked"
    openers: list[Viewer] = [] if is_locked else [Toolbar(store), Exercises(store, focus)]
    return Layout(
        tools=[*openers, Saving(store), Sharing(store, focus), Keeping(store, focus)],
        problem=[Editor(store, is_locked), SolveBar(store)],
        answer=Answer(store, focus),
        working=Working(store, focus),
    )
