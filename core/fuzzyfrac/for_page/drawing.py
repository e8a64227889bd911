"""A topic's picture, for the page and for a file. Import it when it is needed, not at start-up."""

from typing import Any

from fuzzyfrac.for_page.markup import page_html
from fuzzyfrac.model.result import Result
from fuzzyfrac.report.document import Paragraph
from fuzzyfrac.report.pictures.membership import membership_picture
from fuzzyfrac.report.pictures.picture import Picture
from fuzzyfrac.report.pictures.polygon import polygon_picture
from fuzzyfrac.report.pictures.shipments import shipments_picture
from fuzzyfrac.report.pictures.trade_off import trade_off_picture
from fuzzyfrac.report.rendering.svg import to_svg

__all__ = ["Picture", "details_html", "lead_html", "picture_of", "to_svg"]


def picture_of(topic: str, optimum: Result, found: Any, paper: Result | None) -> Picture | None:
    """`found` is what the topic's work gave, and `paper` the result of the decomposition."""
    if topic == "polygon":
        return polygon_picture(optimum, found, paper.decomposition if paper else None)
    if topic == "trade-off":
        return trade_off_picture(optimum, found)
    if topic == "membership":
        return membership_picture(optimum, found)
    return shipments_picture(optimum)


def details_html(picture: Picture, level: int) -> str:
    return page_html(picture.details(level))


def lead_html(picture: Picture) -> str:
    return page_html([Paragraph(picture.lead, key="lead")] if picture.lead else [])
