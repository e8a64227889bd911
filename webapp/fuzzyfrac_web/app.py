"""The page's content."""

import numpy as np
import panel as pn
from panel.viewable import Viewable


def create_app() -> Viewable:
    return pn.Column(pn.pane.HTML(f"Running Panel {pn.__version__}, numpy {np.__version__}."))
