"""The page's content."""

import panel as pn
from panel.viewable import Viewable

from fuzzyfrac_web.store import Store
from fuzzyfrac_web.views.answer import Answer
from fuzzyfrac_web.views.editor import Editor
from fuzzyfrac_web.views.solve_bar import SolveBar
from fuzzyfrac_web.views.toolbar import Toolbar
from fuzzyfrac_web.views.working import Working


def create_app() -> Viewable:
    store = Store()
    views = [view(store) for view in (Toolbar, Editor, SolveBar, Answer, Working)]
    store.solve()
    return pn.Column(*views, sizing_mode="stretch_width", margin=0)
