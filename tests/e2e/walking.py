"""What a user does under the answer."""

from driving import open_tab
from playwright.sync_api import expect


def choose_method(page, method, tab="Steps"):
    open_tab(page, tab)
    page.get_by_label("Method", exact=True).select_option(method)


def tick(page, label, wanted=True):
    page.get_by_label(label, exact=True).set_checked(wanted)


def open_chart(page, title):
    """The data of the chart's marks, once Bokeh has drawn it."""
    open_tab(page, title)
    expect(page.get_by_test_id("chart").locator("canvas").first).to_be_visible()
    return page.evaluate(
        """() => [...Bokeh.documents[0].all_models]
            .filter((model) => model.type === "ColumnDataSource")
            .flatMap((source) => [...(source.data.tip ?? source.data.get?.("tip") ?? [])])"""
    )


def hover_at(page, x, y):
    """Moves the mouse to the chart's point (x, y), and gives the tooltip."""
    page.get_by_test_id("chart").scroll_into_view_if_needed()
    spot = page.evaluate(
        """([x, y]) => {
            const view = [...Bokeh.index.all_views()].find((view) => view.model.type === "Figure");
            const box = view.canvas_view.el.getBoundingClientRect();
            const { x_scale, y_scale } = view.frame;
            return [box.left + x_scale.compute(x), box.top + y_scale.compute(y)];
        }""",
        [x, y],
    )
    page.mouse.move(*spot, steps=3)
    return page.locator(".bk-tooltip-content:visible").first
