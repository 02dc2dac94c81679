"""Reads the cells of a worksheet thousands at a time, where they are written in the usual way."""

import re
from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import repeat
from typing import Any

from hydroxl.xlsx.cell_tags import (
    FORMULA,
    FORMULA_WITH_OPTIONS,
    ROW,
    TEXT,
    VALUE,
    Tags,
    Unusual,
)
from hydroxl.xlsx.limits import check_nesting
from hydroxl.xlsx.package import Package
from hydroxl.xlsx.sheet_reader import SheetReader
from hydroxl.xlsx.text import each_from_xml
from hydroxl.xlsx.worksheet import StoredCell, Worksheet

_AT_A_TIME = 500_000  # bytes
_ATTRIBUTES = re.compile(r'(?: [a-z][\w:]*="[\w.: ]*")* ?/?>', re.ASCII)
_ATTRIBUTE = re.compile(r'([\w:]+)="([^"]*)"')
_ENTITY = re.compile(r"&(#?)(x?)(\w+);")
_MERGES_AND_FORMATS = re.compile(
    rb'<mergeCells[^<>]*+>((?:<mergeCell ref="[A-Z0-9:]++" ?/>)*+)'
    rb"(</mergeCells>(?:<conditionalFormatting .*</conditionalFormatting>)?)",
    re.DOTALL,
)
_OTHER_ENCODING = re.compile(rb"encoding\s*=\s*.(?!utf-8)", re.IGNORECASE)
_stored_cell = partial(tuple.__new__, StoredCell)  # quicker than its own __new__


def read_worksheet(
    package: Package, name: str, path: str, strings: list[str], from_1904: bool
) -> Worksheet:
    """Raises expat.ExpatError, ValueError or LookupError on a damaged part."""
    xml = package.unmeasured_part(path)
    try:
        reader = _QuickReader(Worksheet(name, path), strings, from_1904)
        rest = reader.read_cells(xml)
    except Unusual:
        return SheetReader(Worksheet(name, path), strings, from_1904).read(package.part(path))
    check_nesting(package.name, rest)
    return reader.read_rest(rest)


class _QuickReader(SheetReader):
    def read_cells(self, xml: bytes) -> bytes:
        """Gives the rest of the XML."""
        first, last = xml.find(b"<sheetData>") + len(b"<sheetData>"), xml.rfind(b"</sheetData>")
        if not len(b"<sheetData>") <= first <= last or _OTHER_ENCODING.search(xml, 0, 100):
            raise Unusual
        start = first
        while start < last:
            end = found if (found := xml.find(b"<row ", start + _AT_A_TIME, last)) > 0 else last
            tags = Tags(xml, start, end)
            self._read_rows(tags)
            self._read_cells(tags)
            start = end
        return xml[:first] + xml[last:]

    def read_rest(self, xml: bytes) -> Worksheet:
        """Merged ranges and conditional formats can be thousands, and need no call each."""
        pieces = [(xml, True)]
        if found := _MERGES_AND_FORMATS.search(xml):
            self.sheet.merged_ranges += found[1].decode().split('"')[1::2]
            formats = found[2], b"dataValidation" in found[2]
            pieces = [(xml[: found.start(1)], True), formats, (xml[found.end() :], True)]
        for piece, is_read in pieces:
            self.parser.StartElementHandler = self.start_other if is_read else None
            self.parser.Parse(piece)
        self.parser.Parse(b"", True)
        return self.sheet

    def _read_rows(self, tags: Tags) -> None:
        chosen = tags.of_kind(ROW)
        numbers, letters, rests = tags.addresses(chosen, b'<row r="')
        if letters.any():
            raise Unusual
        rows = numbers.tolist()
        self.sheet.row_starts.update(zip(rows, tags.starts[chosen].tolist(), strict=True))
        hidden = {x for x in set(rests) if _attributes(x).get("hidden") in ("1", "true")}
        self.sheet.hidden_rows.update(x for x, y in zip(rows, rests, strict=True) if y in hidden)

    def _read_cells(self, tags: Tags) -> None:
        rows, columns, rests = tags.addresses(tags.cells, b'<c r="')
        if not columns.all():
            raise Unusual
        positions = [*zip(rows.tolist(), columns.tolist(), strict=True)]
        starts, values = tags.starts[tags.cells].tolist(), self._values(tags, rests)
        formulas: list[str | None] = [None] * len(starts)
        for cell, text in _texts(tags, FORMULA):
            formulas[cell] = text or None
        cells = [*map(_stored_cell, zip(starts, values, formulas, repeat(None), repeat(False)))]
        options = map(_attributes, tags.after_letter(tags.of_kind(FORMULA_WITH_OPTIONS)))
        for cell, text in _texts(tags, FORMULA_WITH_OPTIONS):
            self.row, self.column = positions[cell]
            self.attributes, self.formula_attributes = _attributes(rests[cell]), next(options)
            cells[cell] = _stored_cell((starts[cell], values[cell], *self.formula(text)))
        self.sheet.cells.update(zip(positions, cells, strict=True))

    def _values(self, tags: Tags, rests: list[bytes]) -> list[Any]:
        values: list[Any] = [None] * len(rests)
        kinds = {each: _attributes(each).get("t", "n") for each in set(rests)}
        chosen = tags.of_kind(VALUE)
        texts = _unescaped(tags.texts(chosen))
        for cell, text in zip(tags.cells_around(chosen), texts, strict=True):
            if (kind := kinds[rests[cell]]) != "n":
                values[cell] = self.value(text, kind)
            elif text:
                values[cell] = float(text)
        for cell, text in _texts(tags, TEXT):
            values[cell] = text
        return values


@lru_cache(maxsize=1024)
def _attributes(tag: bytes) -> dict[str, str]:
    if not _ATTRIBUTES.fullmatch(text := tag.decode("latin-1")) or " vm=" in text:
        raise Unusual
    return dict(_ATTRIBUTE.findall(text))


def _texts(tags: Tags, kind: int) -> Iterator[tuple[int, str]]:
    """Each with the number of its cell."""
    chosen = tags.of_kind(kind)
    texts = each_from_xml(_unescaped(tags.texts(chosen)))
    return zip(tags.cells_around(chosen), texts, strict=True)


def _unescaped(stored: list[bytes]) -> list[str]:
    text = b"\0".join(stored).decode()
    if "\r" in text:  # which XML reads as another line end
        raise Unusual
    if "&" in text:
        pieces = (
            text.replace("&gt;", ">").replace("&lt;", "<").replace("&quot;", '"').split("&amp;")
        )
        text = "&".join([_with_characters(each) if "&" in each else each for each in pieces])
    texts = text.split("\0") if stored else []
    if len(texts) != len(stored):
        raise Unusual
    return texts


def _with_characters(text: str) -> str:
    plain, count = _ENTITY.subn(_character, text)
    if count != text.count("&"):
        raise Unusual
    return plain


def _character(entity: re.Match[str]) -> str:
    if entity[1]:
        return chr(int(entity[3], 16 if entity[2] else 10))
    if entity[0] != "&apos;":
        raise Unusual
    return "'"
