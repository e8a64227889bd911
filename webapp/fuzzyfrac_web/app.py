"""The page's content."""

from panel.viewable import Viewable

from fuzzyfrac_web.focus import Focus
from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.answer import Answer
from fuzzyfrac_web.views.editor import Editor
from fuzzyfrac_web.views.exercises import Exercises
from fuzzyfrac_web.views.layout import Layout
from fuzzyfrac_web.views.saving import Saving
from fuzzyfrac_web.views.solve_bar import SolveBar
from fuzzyfrac_web.views.toolbar import Toolbar
from fuzzyfrac_web.views.working import Working


def create_app() -> Viewable:
    store = Store()
    focus = Focus(store)
    page = Layout(
        tools=[Toolbar(store), Exercises(store, focus), Saving(store)],
        problem=[Editor(store), SolveBar(store)],
        answer=Answer(store, focus),
        working=Working(store, focus),
    )
    store.solve()
    return page
