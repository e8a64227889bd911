"""A picture with its words, which can be drawn at any width."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from fuzzyfrac.report.document import Block, Figure, Paragraph
from fuzzyfrac.report.drawing import Drawing, Label
from fuzzyfrac.report.pictures.lettering import LINE, label, wrapped
from fuzzyfrac.report.pictures.placing import Box

PAPER_WIDTH = 680  # fits the line of an A4 page
_MARGIN = 20
_TITLE_SIZE = 17


@dataclass(frozen=True, eq=False)
class Picture:
    """`draw` takes a width and a level. A picture that has levels has a reading for each."""

    draw: Callable[[float, int], Drawing]
    caption: str
    lead: str = ""  # what to see in it
    readings: Sequence[str] = ()
    details: Callable[[int], Iterable[Block]] = lambda level: ()  # of the level picked out
    slider: tuple[str, str] = ("α", "Level α")  # what picks a level, in short and in full
    first_level: int | None = None

    @property
    def usual_level(self) -> int:
        return len(self.readings) // 2 if self.first_level is None else self.first_level

    def blocks(self, *, draws: bool) -> Iterator[Block]:
        if self.lead:
            yield Paragraph(self.lead)
        if draws:
            drawing = self.draw(PAPER_WIDTH, self.usual_level)
            yield Figure(drawing, Paragraph(self.caption, "note"))
        else:
            yield Paragraph(f"HTML and LaTeX have a picture here. {self.caption}", "note")

    def alone(self, subject: str, level: int) -> Drawing:
        """For a file of its own: on white, under its title and the name of the problem."""
        drawing = self.draw(PAPER_WIDTH, level)
        names = wrapped(subject, PAPER_WIDTH, most_lines=2)
        top = -_TITLE_SIZE - LINE * len(names) - _MARGIN
        heading: list[Label] = [
            label((0, top + _TITLE_SIZE / 2), drawing.title, size=_TITLE_SIZE, bold=True),
            *(
                label((0, top + _TITLE_SIZE + LINE * (k + 0.8)), name, ink="muted")
                for k, name in enumerate(names)
            ),
        ]
        sheet = Box(0, top, drawing.width, drawing.height).grown(_MARGIN)
        return replace(
            drawing,
            corner=(sheet.left, sheet.top),
            width=sheet.width,
            height=sheet.height,
            elements=[sheet.shape(fill="surface"), *heading, *drawing.elements],
        )
