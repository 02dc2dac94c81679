"""Declares the planned sheets, and puts in them what the old tabs held."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from hydroxl.errors import UnreadableInput
from hydroxl.formula.arguments import Argument, Text, is_empty
from hydroxl.formula.basis import INPUT
from hydroxl.formula.typed_text import shown
from hydroxl.sheets.model.book import Book
from hydroxl.sheets.model.cells import Cell
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import SPARE_ROWS, Table
from hydroxl.sheets.names import PROJECT
from hydroxl.sheets.sites import Site
from hydroxl.studies.upgrade.held import Held, HeldTable, Row
from hydroxl.studies.upgrade.structures import Planned, design_for

DIVERTS = "sluiceways"


class Lost(NamedTuple):
    tab: Held
    name: str
    why: str


class Rebuilt:
    """A sheet that replaces another takes its site data and tables, but keeps its own criteria
    and sizes itself. `tables` are rows that take the place of the old tabs'."""

    def __init__(
        self,
        held: Sequence[Held],
        plan: Sequence[Planned],
        site: Site | None,
        tables: Mapping[str, Any] | None = None,
    ) -> None:
        self._held, self._plan = held, plan
        design, given = design_for(plan), dict(tables or {})
        self._adopt(design.book(given, site))
        loaded = {_in_full(each) for each in self._tables() if each.loaded}
        rows = {_in_full(x): y for x, y in self._old_rows() if _in_full(x) not in loaded}
        longer = {
            name: [()] * max(len(rows[name]), table.length + 1)
            for table in self._tables()
            if len(rows.get(name := _in_full(table), ())) > _room_in(table)
        }
        if longer:
            self._adopt(design.book(given | longer, site))
        self.lost: list[Lost] = []
        self.carried: dict[Cell, Held] = {}
        replaced = {each.old for each in plan if each.is_replaced}
        for old in sorted(held, key=lambda each: each.written_as != PROJECT):
            if old in self.tabs or old.written_as == PROJECT:
                self._carry_values(old, old in replaced)
        for old, tab in self.tabs.items():
            self._carry_tables(old, tab, rows)

    def _adopt(self, book: Book) -> None:
        """Copies of a sheet are paired by order: removing the first renames the second."""
        self.book, self.tabs = book, dict[Held, Tab]()
        by_sheet = defaultdict(list)
        for tab in book.tabs.values():
            by_sheet[tab.sheet_id].append(tab)
        for sheet_id, old in self._plan:
            tab = by_sheet[sheet_id].pop(0)
            if old is not None:
                self.tabs[old] = tab
        others = {tab.title: tab for tab in by_sheet[""]}
        for old in sorted(self._held, key=lambda each: each.title != each.written_as):
            if not old.sheet_id and old.written_as in others:
                self.tabs[old] = others.pop(old.written_as)

    def _tables(self) -> Iterator[Table]:
        return (x for tab in self.book.tabs.values() for x in tab.tables if x.fields)

    def _old_rows(self) -> Iterator[tuple[Table, list[Row]]]:
        for old, tab in self.tabs.items():
            for table in (each for each in tab.tables if each.fields and each.name in old.tables):
                yield table, _rows_for(table, old.tables[table.name])

    def _carry_values(self, old: Held, is_replaced: bool) -> None:
        for name, value in old.values.items():
            cells = self._homes(old, name)
            if is_replaced and name != DIVERTS:
                cells = [x for x in cells if x.own_basis == INPUT and not name.endswith("_set")]
            if not cells and value is not None:
                self.lost.append(Lost(old, name, f"was {shown(value)}, and has no place now"))
            for cell in cells:
                if why := self._put(old, cell, value):
                    self.lost.append(Lost(old, name, f"was {shown(value)}, but {why}"))

    def _homes(self, old: Held, name: str) -> list[Cell]:
        """An input may have moved between a structure's tab and the Project tab."""

        def inputs(tabs: Sequence[Tab | None]) -> list[Cell]:
            found = (tab.named.get(name.lower()) for tab in tabs if tab)
            return [each for each in found if isinstance(each, Cell) and each.is_input]

        tab = self.tabs.get(old)
        if own := inputs([tab]):
            return own
        if old.written_as == PROJECT:
            silent = [new for each, new in self.tabs.items() if name not in each.values]
            return inputs([each for each in silent if name in each.needs])
        return inputs([self.book.tabs.get(PROJECT)]) if tab and name in tab.needs else []

    def _put(self, old: Held, cell: Cell, value: Any) -> str | None:
        """Gives the reason where it cannot."""
        if value is None:
            was_emptied = cell.rule is None or cell.name in old.cleared
            if was_emptied and not cell.required and cell not in self.carried:
                cell.value = None
            return None
        if cell in self.carried:
            same = cell.value == value
            return None if same else f"the plant has one {cell.name}, now {shown(cell.value)}"
        assert cell.argument is not None
        if not _reads(cell.argument, value):
            return f"it must be {cell.argument.allowed}"
        cell.value, self.carried[cell] = value, old
        return None

    def _carry_tables(self, old: Held, tab: Tab, rows: Mapping[str, list[Row]]) -> None:
        tables = {table.name: table for table in tab.tables if table.fields}
        for name, held in old.tables.items():
            filled = sum(not all(map(is_empty, row.values())) for row in held.rows)
            if name not in tables and filled:
                self.lost.append(Lost(old, name, f"had {filled} rows, and has no place now"))
        for table in (each for each in tables.values() if _in_full(each) in rows):
            for field in table.fields:
                values = (row.get(field.name) for row in rows[_in_full(table)])
                for number, cell in enumerate(table.columns[field.name].cells, 1):
                    cell.value = next(values, None)
                    if cell.value is not None and not _reads(field.argument, cell.value):
                        why = f"had {shown(cell.value)} for {field.name} in its row {number}"
                        allowed = f"which must be {field.argument.allowed}"
                        self.lost.append(Lost(old, table.name, f"{why}, {allowed}"))
                        cell.value = None
            table.mark_required()


def _in_full(table: Table) -> str:
    return f"{table.tab.title}!{table.name}"


def _room_in(table: Table) -> int:
    """A long list that is nearly full is given more rows."""
    return table.length - (table.length > SPARE_ROWS or table.in_bill)


def _reads(argument: Argument, value: Any) -> bool:
    if not isinstance(value, str | float | int) or isinstance(value, bool):
        return False
    try:
        argument.read(value)
    except UnreadableInput:
        return False
    return True


def _rows_for(table: Table, held: HeldTable) -> list[Row]:
    def fitting(row: Row) -> Row:
        found = ((x, row.get(x.name)) for x in table.fields)
        return {x.name: y for x, y in found if not is_empty(y) and _reads(x.argument, y)}

    def fits(row: Row) -> bool:
        needed = [x for x in table.fields if not x.optional]
        return bool(fitting(row)) and all(x.name in fitting(row) for x in needed)

    is_figures = any(
        not isinstance(x.argument, Text) and x.name in fitting(held.over) for x in table.fields
    )
    rows = [fitting(held.over)] if is_figures and fits(held.over) else []
    rows += [{x.name: row.get(x.name) for x in table.fields} for row in held.rows]
    rows += map(fitting, takewhile(fits, held.under))
    filled = [place for place, row in enumerate(rows) if not all(map(is_empty, row.values()))]
    if table.numbered:
        return rows[: filled[-1] + 1] if filled else []
    return [rows[place] for place in filled]
