"""What a calculation knows of its workbook."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from hydroxl.engine.keys import key_of, place_of
from hydroxl.engine.regions import Region
from hydroxl.engine.values import Unverified
from hydroxl.xlsx.addresses import Address
from hydroxl.xlsx.document import Document
from hydroxl.xlsx.worksheet import ABSENT, StoredCell, Worksheet


def linked_sheets(document: Document) -> list[Worksheet]:
    """Those whose values are stored, under names such as [1]Prices."""
    return [
        replace(sheet, name=f"[{number}]{sheet.name}")
        for number, link in enumerate(document.links, 1)
        for sheet in link.sheets
        if sheet.path and not link.problem
    ]


class Book:
    """A sheet is known by its place among `sheets`, and a cell by its key."""

    def __init__(self, document: Document, region: Region | None = None) -> None:
        self.document, self.region = document, region
        self.sheets = [*document.sheets.values(), *linked_sheets(document)]
        self.constants: dict[int, Any] = {}
        self.formulas: dict[int, Callable[[Any, int], Any]] = {}
        self.extents: list[tuple[int, int]] = []  # each sheet's last row and column
        self._numbers = {sheet.name.lower(): number for number, sheet in enumerate(self.sheets)}

    def key(self, address: Address) -> int:
        return key_of(self._numbers[address.sheet.lower()], address.row, address.column)

    def address(self, key: int) -> Address:
        sheet, row, column = place_of(key)
        return Address(self.sheets[sheet].name, row, column)

    def stored(self, key: int) -> StoredCell:
        sheet, row, column = place_of(key)
        return self.sheets[sheet].cells.get((row, column), ABSENT)

    def is_wording(self, key: int) -> bool:
        """Whether the cell's text is only for people to read, so that any region's will do."""
        return False

    def require_own(self, sheet: int, function: str) -> None:
        if sheet >= len(self.document.sheets):
            raise Unverified(f"its {function} needs more of another workbook than a link stores")
