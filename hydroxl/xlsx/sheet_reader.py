"""Reads a worksheet's XML, however it is written."""

from datetime import datetime, timedelta
from typing import Any
from xml.parsers import expat

from hydroxl.errors import CellError
from hydroxl.xlsx.addresses import Area, column_number
from hydroxl.xlsx.formula_text import Pattern
from hydroxl.xlsx.text import from_xml
from hydroxl.xlsx.worksheet import DataTable, StoredCell, Validation, Worksheet

Formula = tuple[str | None, Area | None, bool]  # a StoredCell's formula, array and spills
_NO_FORMULA: Formula = None, None, False


class SheetReader:
    def __init__(self, sheet: Worksheet, strings: list[str], from_1904: bool = False) -> None:
        self.sheet, self.strings, self.from_1904 = sheet, strings, from_1904
        self.parser = expat.ParserCreate()
        self.row = self.column = 0
        self.cell_start: int | None = None
        self.cell_value: Any = None
        self.cell_formula: Formula = _NO_FORMULA
        self.attributes: dict[str, str] = {}  # of the cell
        self.phonetic = False
        self.formula_attributes: dict[str, str] = {}
        self.filter_range = ""
        self.text: list[str] = []
        self.shared: dict[str, Pattern] = {}

    def read(self, xml: bytes) -> Worksheet:
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text.append
        self.parser.Parse(xml, True)
        return self.sheet

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.text.clear()
        if tag == "c":
            if address := attributes.get("r"):
                letters = address.rstrip("0123456789")
                self.row, self.column = int(address[len(letters) :]), column_number(letters)
            else:
                self.column += 1
            self.attributes = attributes
            self.cell_start = self.parser.CurrentByteIndex
            self.cell_value, self.cell_formula = None, _NO_FORMULA
        elif tag == "f":
            self.formula_attributes = attributes
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            self.sheet.row_starts[self.row] = self.parser.CurrentByteIndex
            if attributes.get("hidden") in ("1", "true"):
                self.sheet.hidden_rows.add(self.row)
        elif tag != "v":
            self.start_other(tag, attributes)

    def start_other(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            self.start(tag.rpartition(":")[2], attributes)
        elif tag == "rPh":
            self.phonetic = True
        elif tag == "dataValidation":
            kind, title, cells = (attributes.get(x, "") for x in ("type", "errorTitle", "sqref"))
            self.sheet.validations.append(Validation(kind, title, _areas(cells)))
        elif tag == "mergeCell":
            self.sheet.merged_ranges.append(attributes.get("ref", ""))
        elif tag == "autoFilter":
            self.filter_range = attributes.get("ref", "")
        elif tag in ("filters", "customFilters", "top10", "dynamicFilter", "colorFilter"):
            self.sheet.filtered += _areas(self.filter_range)

    def end(self, tag: str) -> None:
        if self.cell_start is None:
            return
        if tag == "c":
            cell = StoredCell(self.cell_start, self.cell_value, *self.cell_formula)
            self.sheet.cells[self.row, self.column], self.cell_start = cell, None
        elif tag == "v":
            self.cell_value = self.value("".join(self.text), self.attributes.get("t", "n"))
        elif tag == "f":
            self.cell_formula = self.formula(from_xml("".join(self.text)))
        elif tag == "t" and not self.phonetic:
            self.cell_value = (self.cell_value or "") + from_xml("".join(self.text))
        elif tag == "rPh":
            self.phonetic = False
        elif ":" in tag:
            self.end(tag.rpartition(":")[2])

    def value(self, text: str, kind: str) -> Any:
        if kind == "str":
            return from_xml(text)
        if not text:
            return None
        if kind == "n":
            return float(text)
        if kind == "s":
            return self.strings[int(text)]
        if kind == "e":
            if "vm" in self.attributes:
                self.sheet.rich_values.add((self.row, self.column))
            return CellError(text)
        if kind == "d":
            return _day_number(text, self.from_1904)
        return text in ("1", "true") if kind == "b" else from_xml(text)

    def formula(self, text: str) -> Formula:
        kind = self.formula_attributes.get("t")
        if kind == "shared":
            group = self.formula_attributes["si"]
            if not text:
                return self.shared[group].at(self.row, self.column), None, False
            self.shared[group] = Pattern(text, self.row, self.column)
        elif kind == "array" and text:
            return text, Area.parse(self.formula_attributes["ref"]), "cm" in self.attributes
        elif kind == "dataTable":
            self.sheet.data_tables += _data_tables(self.formula_attributes)
            return _NO_FORMULA
        return text or None, None, False


def _areas(text: str) -> list[Area]:
    return [area for each in text.split() if (area := Area.parse(each))]


def _data_tables(attributes: dict[str, str]) -> list[DataTable]:
    flags = {name for name, value in attributes.items() if value in ("1", "true")}
    first, second = (
        cells[0][:2] if (cells := _areas(attributes.get(x, ""))) else None for x in ("r1", "r2")
    )
    inputs = (
        (first, second) if "dt2D" in flags else (first, None) if "dtr" in flags else (None, first)
    )
    if flags & {"del1", "del2"} or ("dt2D" in flags and None in inputs):
        inputs = None, None
    return [DataTable(area, *inputs) for area in _areas(attributes["ref"])]


def _day_number(iso_text: str, from_1904: bool) -> float:
    """A strict Open XML file stores a date, a time or both as text."""
    whole = iso_text if "-" in iso_text[:5] else f"1899-12-30T{iso_text.removeprefix('T')}"
    moment = datetime.fromisoformat(whole).replace(tzinfo=None)
    days = (moment - datetime(1899, 12, 30)) / timedelta(days=1)
    if from_1904 and days >= 1:
        return days - 1462
    return days - (1 <= days < 61)  # Excel counts a 29 February 1900
