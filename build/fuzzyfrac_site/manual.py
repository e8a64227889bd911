"""The page's Help: the users' pages of docs/, as HTML in one pack that help/manual.js reads."""

import base64
import json
import re
from html import escape
from pathlib import Path
from typing import TypedDict
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

from fuzzyfrac_site.archives import write_pack
from fuzzyfrac_site.errors import SiteError

# In the order of the contents list.
PAGES = (
    "tutorial",
    "page",
    "entering",
    "tables",
    "solver",
    "algebra",
    "table-rules",
    "problems",
    "numbers",
    "objectives",
    "quadratic",
    "methods",
    "checking",
    "method",
    "analysis",
    "researchers",
    "courses",
    "reference",
)
# The page has its own h1, and the panel its h2.
_HEADINGS_ABOVE = 2
# Focusable, so that a keyboard can scroll what is wider than the panel.
_SCROLLERS = {
    "<table>": '<div class="wide" tabindex="0"><table>',
    "</table>": "</table></div>",
    "<pre>": '<pre tabindex="0">',
}


class Page(TypedDict):
    name: str
    title: str
    html: str


def manual_pack() -> bytes:
    folder = docs_folder()
    pages = [rendered(name, folder) for name in PAGES]
    return write_pack({"pages.json": json.dumps(pages).encode()})


def docs_folder() -> Path:
    """A wheel carries the pages inside this package; a checkout has them at its top."""
    package = Path(__file__).parent
    return package / "docs" if (package / "docs").is_dir() else package.parents[1] / "docs"


def rendered(name: str, folder: Path) -> Page:
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(_read(folder, f"{name}.md").decode())
    for index, token in enumerate(tokens):
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(int(token.tag[1]) + _HEADINGS_ABOVE, 6)}"
        if token.type == "heading_open":
            token.attrs = {"data-heading": _anchor(_text(tokens[index + 1])), "tabindex": -1}
        if token.children:
            _point_links(token.children, name)
            _embed_pictures(token.children, folder)
    html = markdown.renderer.render(tokens, markdown.options, {})
    for tag, scroller in _SCROLLERS.items():
        html = html.replace(tag, scroller)
    return {"name": name, "title": _text(tokens[1]), "html": html}


def _text(inline: Token) -> str:
    return "".join(child.content for child in inline.children or [])


def _anchor(heading: str) -> str:
    """As GitHub makes it, so that one link serves in both places."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def _point_links(tokens: list[Token], page: str) -> None:
    openings = (token for token in tokens if token.type == "link_open")
    closings = (token for token in tokens if token.type == "link_close")
    for opening, closing in list(zip(openings, closings, strict=True)):
        address = urlsplit(str(opening.attrs["href"]))
        target = address.path.removesuffix(".md") or page
        if address.scheme:
            opening.attrs |= {"target": "_blank", "rel": "noreferrer"}
        elif target in PAGES:
            # The page's own fragment holds the problem, so the panel follows these itself.
            anchor = unquote(address.fragment)
            opening.attrs = {"href": "#", "data-page": target, "data-anchor": anchor}
        else:
            opening.type = closing.type = "html_inline"
            closing.content = f" (<code>docs/{escape(address.path)}</code> in the source)"


def _embed_pictures(tokens: list[Token], folder: Path) -> None:
    for token in tokens:
        if token.type == "image":
            picture = base64.b64encode(_read(folder, str(token.attrs["src"]))).decode()
            token.attrs["src"] = f"data:image/png;base64,{picture}"


def _read(folder: Path, path: str) -> bytes:
    try:
        return (folder / path).read_bytes()
    except OSError as error:
        raise SiteError(f"the manual needs docs/{path}: {error.strerror}") from error
