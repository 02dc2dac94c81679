"""Links to other workbooks, with the values that are stored for them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from hydroxl.errors import CellError
from hydroxl.patterns import lazy_pattern
from hydroxl.xlsx.addresses import a1, position_of
from hydroxl.xlsx.package import Package, listing_of
from hydroxl.xlsx.text import from_xml, to_attribute, to_xml
from hydroxl.xlsx.worksheet import StoredCell, Worksheet

_CONTENT = lazy_pattern(
    rb"<((?:\w+:)?)(sheetNames|definedNames|sheetDataSet)\b(?:[^>]*/>|.*?</\1\2>)", re.S
)
_BOOK_END = lazy_pattern(rb"</((?:\w+:)?)externalBook>|(<((?:\w+:)?)externalBook\b[^>]*)/>")


@dataclass
class Link:
    """A formula calls it [1] if it is the first. A sheet without a path has no stored values."""

    path: str  # of its part
    target: str = ""  # the file, as it was when the link was made
    sheets: list[Worksheet] = field(default_factory=list)
    names: dict[tuple[str | None, str], str] = field(default_factory=dict)  # by sheet and name
    problem: str | None = None  # why none of its values can be used


def read_link(package: Package, path: str) -> Link:
    """A link that cannot be read has no sheets, which costs only the cells that use it."""
    link = Link(path)
    book = package.tree(path).find("{*}externalBook") if path in package.parts else None
    if book is None:
        return link
    pointer = next((value for key, value in book.items() if key.endswith("}id")), None)
    link.target = target_of(package, path, pointer)
    sheets = [Worksheet(x.get("val", ""), "") for x in book.findall("{*}sheetNames/*")]
    try:
        for data in book.findall("{*}sheetDataSet/*"):
            sheet = sheets[int(data.attrib["sheetId"])]
            sheet.cells = {position_of(x.attrib["r"]): _cell(x) for x in data.findall("*/{*}cell")}
            # Excel leaves out blanks, so it takes one cell to show that values were stored.
            sheet.path = path if sheet.cells else ""
        for each in book.findall("{*}definedNames/*"):
            scope = sheets[int(number)].name if (number := each.get("sheetId")) else None
            link.names[scope, each.attrib["name"]] = each.get("refersTo", "").removeprefix("=")
    except (LookupError, ValueError):
        return Link(path, link.target)
    link.sheets = sheets
    return link


def target_of(package: Package, path: str, pointer: str | None) -> str:
    listed = list(package.tree(rels)) if (rels := listing_of(path)) in package.parts else []
    return next((unquote(x.get("Target", "")) for x in listed if x.get("Id") == pointer), "")


def _cell(element: Element) -> StoredCell:
    text, kind = element.findtext("{*}v"), element.get("t", "n")
    if text is None or (not text and kind == "n"):
        return StoredCell(-1)
    readers: dict[str, Any] = {"n": float, "b": ("1", "true").__contains__, "e": CellError}
    return StoredCell(-1, readers.get(kind, from_xml)(text))


def with_stored(xml: bytes, link: Link) -> bytes:
    """A link's part, holding these sheets, names and values in place of its own."""

    def filled(end: re.Match[bytes]) -> bytes:
        prefix = end[1] or end[3] or b""
        content = re.sub(rb"<(/?)", rb"<\1" + prefix, "".join(_content(link)).encode())
        return (end[2] + b">" if end[2] else b"") + content + b"</%bexternalBook>" % prefix

    return _BOOK_END.sub(filled, _CONTENT.sub(b"", xml), count=1)


def _content(link: Link) -> Iterator[str]:
    titles = [each.name for each in link.sheets]
    if titles:
        names = "".join(f'<sheetName val="{to_attribute(each)}"/>' for each in titles)
        yield f"<sheetNames>{names}</sheetNames>"
    if link.names:
        yield "<definedNames>"
        for (scope, name), text in link.names.items():
            meaning = f' refersTo="={to_attribute(text)}"' if text else ""
            home = f' sheetId="{titles.index(scope)}"' if scope else ""
            yield f'<definedName name="{to_attribute(name)}"{meaning}{home}/>'
        yield "</definedNames>"
    if titles:
        yield "<sheetDataSet>"
        for number, sheet in enumerate(link.sheets):
            yield f'<sheetData sheetId="{number}">'
            for row, positions in groupby(sorted(sheet.cells), key=lambda each: each[0]):
                cells = (_cell_xml(a1(*each), sheet.value(each)) for each in positions)
                yield f'<row r="{row}">{"".join(cells)}</row>'
            yield "</sheetData>"
        yield "</sheetDataSet>"


def _cell_xml(address: str, value: Any) -> str:
    if value is None:
        return f'<cell r="{address}"/>'
    kind = {str: "str", bool: "b", CellError: "e"}.get(type(value), "n")
    text = to_xml(str(int(value) if kind == "b" else value))
    return f'<cell r="{address}" t="{kind}"><v>{text}</v></cell>'
