"""Finds the template formulas that someone has changed since hydroxl wrote them."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

from hydroxl.formula.typed_text import shown
from hydroxl.sheets.messages import COPY_OF, OWN_LINES, ROOM_OF
from hydroxl.workbook.document import Document
from hydroxl.workbook.original.movement import Movement
from hydroxl.workbook.original.record import Record, records_in
from hydroxl.workbook.original.spelling import Reference, parts_of
from hydroxl.xlsx.addresses import Address, Area, Position

DELETED = "was deleted with its row or column"
_LONGEST_QUOTED = 70
_DIGITS_KEPT = 1e-14  # Excel and LibreOffice save a formula's numbers to 15 digits


class Overwritten(NamedTuple):
    address: Address  # where the cell is now; where it was, if it has been deleted
    name: str | None
    template: str  # the formula that hydroxl wrote
    now: str  # in words

    @property
    def cell(self) -> str:
        return str(self.address)

    @property
    def brief(self) -> str:
        now = self.now if len(self.now) <= _LONGEST_QUOTED else f"{self.now[:_LONGEST_QUOTED]}…"
        return f"{self.name or 'the cell'} {now}"

    @property
    def message(self) -> str:
        return f"{self.name or 'the cell'} {self.now}; the template had ={self.template}"


def overwritten(document: Document) -> list[Overwritten]:
    """The template's formula cells that now hold another formula, a value or nothing.

    Each tab is compared with the record it carries, whichever release wrote it.
    """
    return Comparison(document).overwritten()


class Comparison:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.records: dict[str, Record] = records_in(document)
        self._movements: dict[str, Movement] = {}
        self._changes: dict[str, list[Overwritten]] = {}

    def overwritten(self) -> list[Overwritten]:
        return [each for tab in self.records for each in self.on_tab(tab)]

    def on_tab(self, tab: str) -> list[Overwritten]:
        if tab not in self._changes:
            self._changes[tab] = [] if tab in self._untouched else sorted(self._on_tab(tab))
        return self._changes[tab]

    def changed(self, tab: str) -> set[Position]:
        """Where they are. A tab with no record has none."""
        return {x.address[1:] for x in self.on_tab(tab)} if tab in self.records else set()

    def rows_of(self, tab: str) -> set[int]:
        """Where the rows that held the template's formulas are now."""
        rows = set(map(itemgetter(0), self.records[tab].formulas))
        if tab in self._untouched:
            return rows
        return {place for row in rows if (place := self.movement(tab).row(row))}

    @cached_property
    def _untouched(self) -> set[str]:
        """A quick test, which most tabs pass."""
        return {
            tab
            for tab, record in self.records.items()
            if record.names.items() <= self.names[tab].items()
            and self.document.sheets[tab].formulas_at(record.formulas)
            == [*record.formulas.values()]
        }

    def _on_tab(self, tab: str) -> Iterator[Overwritten]:
        record, cells = self.records[tab], self.document.sheets[tab].cells
        movement = self.movement(tab)
        names = {area[:2]: name for name, area in record.names.items() if area.is_one_cell}
        copied = (x.removeprefix(COPY_OF) for x in record.names if x.startswith(COPY_OF))
        lists = [area for x in (*copied, OWN_LINES) if (area := record.names.get(ROOM_OF + x))]
        for then, template in record.formulas.items():
            place = movement.place(then)
            cell = cells.get(place) if place else None
            if cell and cell.formula:
                if cell.formula == template or self._same(tab, template, then, cell.formula, place):
                    continue
                now = f"now has the formula ={cell.formula}"
            elif cell and cell.value is not None:
                now = f"now holds the value {shown(cell.value)}"
            elif any(each.top <= then[0] <= each.bottom for each in lists):
                continue  # a list's row counts without it
            else:
                now = "is now empty" if place else DELETED
            yield Overwritten(Address(tab, *(place or then)), names.get(then), template, now)

    @cached_property
    def names(self) -> dict[str | None, dict[str, Area]]:
        """Where each tab's own names point now."""
        names: dict[str | None, dict[str, Area]] = defaultdict(dict)
        for defined in self.document.defined_names:
            if (cells := self.document.range_of(defined)) and cells.sheet.name == defined.scope:
                names[defined.scope][defined.name] = cells.area
        return names

    def movement(self, tab: str) -> Movement:
        if tab not in self._movements:
            sheet = self.document.sheets[tab]
            self._movements[tab] = Movement(self.records[tab], sheet, self.names[tab])
        return self._movements[tab]

    def _same(
        self, tab: str, template: str, then: Position, formula: str, place: Position | None
    ) -> bool:
        old, new = parts_of(template), parts_of(formula)
        shift = (place[0] - then[0], place[1] - then[1]) if place else (0, 0)
        return (
            old.shape == new.shape
            and all(
                math.isclose(first, second, rel_tol=_DIGITS_KEPT)
                for first, second in zip(old.numbers, new.numbers, strict=True)
            )
            and all(
                self._same_reference(tab, first, second, shift)
                for first, second in zip(old.references, new.references, strict=True)
            )
        )

    def _same_reference(self, tab: str, old: Reference, new: Reference, shift: Position) -> bool:
        target = new.tab or tab
        written_as = self.records[target].title if target in self.records else target
        if written_as != (old.tab or self.records[tab].title) or (not old.tab and target != tab):
            return False
        if not old.is_range or target not in self.records:
            return old.target == new.target
        then, now = Area.parse(old.target), Area.parse(new.target)
        if then is None or now is None:
            return old.target == new.target
        # In a table whose rows are alike, a row filled into a gap passes for its neighbour.
        return all(
            self.movement(target).may_have_become(first, second)
            or (target == tab and second == (first[0] + shift[0], first[1] + shift[1]))
            for first, second in [(then[:2], now[:2]), (then[2:], now[2:])]
        )
