"""Reads the cells of a worksheet with one match each, where they are written in the usual way."""

import re
from functools import lru_cache
from typing import Any

from hydroxl.xlsx.addresses import column_number
from hydroxl.xlsx.limits import check_nesting
from hydroxl.xlsx.package import Package
from hydroxl.xlsx.sheet_reader import SheetReader
from hydroxl.xlsx.text import from_xml
from hydroxl.xlsx.worksheet import StoredCell, Worksheet

_IN_SHEET_DATA = re.compile(
    r"""<(?:
      c\ r="([A-Z]++)([0-9]++)"(?:\ s="[0-9]++")?+(?:\ t="(?:n|(\w++))")?+((?:\ \w++="\w++")*+)\ ?+
        (?:/>|>
          (?:<f((?:\ \w++="[\w:]*+")*+)\ ?+(?:>([^<]++)?+</f>|/>))?+
          (?:<v>([^<]*+)</v>|<v\ ?/>|<is><t(?:\ xml:space="preserve")?>([^<]*+)</t></is>)?+
        </c>)
    | row\ r="([0-9]++)"((?:\ [\w:]++="[\w.:\ ]*+")*+)\ ?/?> | /row> | ()
    )""",
    re.VERBOSE | re.ASCII,
)
_ATTRIBUTE = re.compile(r'([\w:]+)="([^"]*)"')
_ENTITY = re.compile(r"&(#?)(x?)(\w+);")
_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_OTHER_ENCODING = re.compile(rb"encoding\s*=\s*.(?!utf-8)", re.IGNORECASE)


def read_worksheet(
    package: Package, name: str, path: str, strings: list[str], from_1904: bool
) -> Worksheet:
    """Raises expat.ExpatError, ValueError or LookupError on a damaged part."""
    xml = package.unmeasured_part(path)
    try:
        reader = _QuickReader(Worksheet(name, path), strings, from_1904)
        rest = reader.read_cells(xml)
    except _Unusual:
        return SheetReader(Worksheet(name, path), strings, from_1904).read(package.part(path))
    check_nesting(package.name, rest)
    return reader.read(rest, has_cells=False)


class _Columns(dict[str, int]):
    def __missing__(self, letters: str) -> int:
        return self.setdefault(letters, column_number(letters))


_COLUMNS = _Columns()


class _Unusual(Exception):
    """The cells are not written as Excel, LibreOffice and openpyxl write them."""


class _QuickReader(SheetReader):
    def read_cells(self, xml: bytes) -> bytes:
        """Gives the rest of the XML."""
        first, last = xml.find(b"<sheetData>") + len(b"<sheetData>"), xml.rfind(b"</sheetData>")
        if not len(b"<sheetData>") <= first <= last or _OTHER_ENCODING.search(xml, 0, 100):
            raise _Unusual
        cells, columns, row_digits, row, open_rows = self.sheet.cells, _COLUMNS, "", 0, 0
        is_plain = xml.isascii() and xml.find(b"\r", first, last) < 0
        # With a character for each byte, a place in the text is a place in the XML.
        for found in _IN_SHEET_DATA.finditer(xml.decode("latin-1"), first, last):
            letters, digits, kind, more, options, formula, text, inline, new_row, flags, odd = (
                found.groups()
            )
            if letters is None:
                open_rows += -1 if new_row is None else found[0][-2] != "/"
                if odd is not None or not 0 <= open_rows <= 1:
                    raise _Unusual
                if new_row:
                    self.sheet.row_starts[int(new_row)] = found.start()
                    if flags and (' hidden="1"' in flags or ' hidden="true"' in flags):
                        self.sheet.hidden_rows.add(int(new_row))
                continue
            if digits != row_digits:
                row_digits, row = digits, int(digits)
            if more:
                self.attributes = dict(_ATTRIBUTE.findall(more))
                if "t" in self.attributes or "vm" in self.attributes:
                    raise _Unusual
            if formula and (not is_plain or "&" in formula or "_x" in formula):
                formula = _text_of(formula)
            value: Any = None
            if inline is not None:
                value = _text_of(inline)
            elif kind is None:
                value = float(text) if text else None
            elif text is not None:
                value = self.value(_unescaped(text), kind)
            elif kind == "str" and "<v" in found[0]:
                value = ""
            cell = cells[row, columns[letters]] = StoredCell(found.start(), value, formula)
            if options:
                self.row, self.column = row, columns[letters]
                self.formula_attributes = _attributes(options)
                cell.formula = self.formula(cell, formula or "")
            if more:
                self.attributes = {}
        if open_rows:
            raise _Unusual
        return xml[:first] + xml[last:]


@lru_cache(maxsize=1024)
def _attributes(text: str) -> dict[str, str]:
    return dict(_ATTRIBUTE.findall(text))


def _character(entity: re.Match[str]) -> str:
    return chr(int(entity[3], 16 if entity[2] else 10)) if entity[1] else _NAMED[entity[3]]


def _text_of(stored: str) -> str:
    if "&" not in stored and "_x" not in stored and stored.isascii() and "\r" not in stored:
        return stored
    return from_xml(_unescaped(stored))


def _unescaped(stored: str) -> str:
    if "\r" in stored:  # which XML reads as another line end
        raise _Unusual
    text = stored if stored.isascii() else stored.encode("latin-1").decode()
    if "&" not in text:
        return text
    text = text.replace("&gt;", ">").replace("&lt;", "<").replace("&quot;", '"')
    if text.count("&") == text.count("&amp;"):
        return text.replace("&amp;", "&")
    plain, count = _ENTITY.subn(_character, text)
    if count != text.count("&"):
        raise _Unusual
    return plain
