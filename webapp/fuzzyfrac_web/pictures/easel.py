"""One picture, drawn anew only when its width or its level changes."""

from functools import lru_cache
from typing import Any

from fuzzyfrac import Result
from fuzzyfrac.for_page.drawing import Picture, details_html, lead_html, picture_of, to_svg


class Easel:
    def __init__(self, topic: str, optimum: Result, found: Any, paper: Result | None) -> None:
        self._topic, self._optimum = topic, optimum
        self._picture = picture_of(topic, optimum, found, paper)

    def holds(self, topic: str, optimum: Result) -> bool:
        return topic == self._topic and optimum is self._optimum

    @property
    def has_own_levels(self) -> bool:
        """Whether a level picked in another picture would mean nothing here."""
        return self._picture is not None and self._picture.first_level is not None

    def state(self, width: int | None, wanted_level: int | None) -> dict[str, Any] | None:
        if (picture := self._picture) is None:
            return None
        level, readings = _level(picture, wanted_level), picture.readings
        slider = readings and {
            "level": level,
            "max": len(readings) - 1,
            "reading": readings[level],
            "names": list(picture.slider),
        }
        return {
            "lead": lead_html(picture),
            "svg": "" if width is None else _svg(picture, width, level),
            "caption": picture.caption,
            "details": _details(picture, level),
            "slider": slider or None,
        }

    def file(self, wanted_level: int | None) -> dict[str, Any] | None:
        if (picture := self._picture) is None:
            return None
        drawing = picture.alone(self._optimum.problem.name, _level(picture, wanted_level))
        return {"name": self._topic, "svg": to_svg(drawing)}


def _level(picture: Picture, wanted: int | None) -> int:
    return picture.usual_level if wanted is None or wanted >= len(picture.readings) else wanted


@lru_cache(maxsize=1)
def _details(picture: Picture, level: int) -> str:
    return details_html(picture, level)


@lru_cache(maxsize=1)
def _svg(picture: Picture, width: int, level: int) -> str:
    return to_svg(picture.draw(width, level))
