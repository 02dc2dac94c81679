"""The text of every formula in a laid-out book."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from hydroxl.formula.excel_text import excel_text
from hydroxl.formula.symbol import Real, Symbol
from hydroxl.sheets.model.book import Book
from hydroxl.sheets.model.cells import Cell, Span, Untyped
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Table
from hydroxl.sheets.names import stored_name
from hydroxl.workbook.layout.arrangement import lay_out
from hydroxl.workbook.layout.page import is_array_element
from hydroxl.workbook.layout.views.ordering import with_views
from hydroxl.xlsx.addresses import Area, Position, a1, quoted


class Written(NamedTuple):
    position: Position
    text: str  # without its =
    array: Area | None = None
    is_rule: bool = False  # an input's, which the user may type over
    is_fixed: bool = True  # a change to it is a fault


class Layout:
    def __init__(self, book: Book) -> None:
        self.pages = with_views(book, {tab: lay_out(tab) for tab in book.tabs.values()})
        self._by_position = {
            cell: (table, row, column)
            for tab in book.tabs.values()
            for table in tab.tables
            if table.has_estimate
            for row, cells in enumerate(table.typed.rows, 2)
            for column, cell in enumerate(cells, 1)
        }
        # Their formulas stand beside them, and would follow cells that are cut and pasted.
        self._own_lines = {
            cell: (table, column)
            for tab in book.tabs.values()
            for table in tab.tables
            if table.in_bill
            for cells in table.typed.rows
            for column, cell in enumerate(cells, 1)
        }

    def text(self, expression: Real, tab: Tab) -> str:
        """The expression as a formula on this tab: by name where it has one there.

        LibreOffice loses a reference to another tab's name when it copies a tab, so those are
        addresses.
        """

        def reference(target: Cell | Span) -> str:
            first = target.rows[0][0] if isinstance(target, Span) else target
            is_tall = isinstance(target, Span) and len(target.rows) > 1
            if first in self._by_position and not is_tall:
                table, row, column = self._by_position[first]
                room = reference(table.room)
                return f"INDEX({room},{row},{column if first is target else 0})"
            page = self.pages[target.tab]
            if first in self._own_lines and not is_tall:
                table, column = self._own_lines[first]
                room, top = reference(table.room), self.text(table.top, tab)
                return f"INDEX({room},ROW()-{top}+1,{column if first is target else 0})"
            if target.name and target.tab is tab and first not in page.copies:
                return stored_name(target.name)
            area = page.area_read(target)
            if target.tab is tab:
                return area.text(absolute=area.bottom > area.top)
            return f"{quoted(target.tab.title)}!{area.text(absolute=True)}"

        return excel_text(expression, reference)

    def finish(self, workbook: Any) -> None:
        """A translated layout has a last word on the written workbook."""

    def formulas(self, tab: Tab) -> Iterator[Written]:
        page = self.pages[tab]
        for position, entry in page.entries.items():
            content = entry.content
            expression = content.formula if isinstance(content, Cell) else content
            if isinstance(content, Cell) and content.is_input and content.value is Untyped.RULE:
                yield Written(position, self.text(content.rule, tab), is_rule=True, is_fixed=False)
            elif isinstance(expression, Symbol) and not is_array_element(content):
                echoes = any(each.holds(*position) for each in page.echoes)
                yield Written(
                    position,
                    self.text(expression, tab),
                    is_fixed=not (echoes or entry.style == "alert"),
                )
        for block, held in page.arrays.items():
            yield Written((held.top, held.left), self.text(block.formula, tab), held)
        for table in tab.tables:
            yield from self._array_elements(tab, table)

    def _array_elements(self, tab: Tab, table: Table) -> Iterator[Written]:
        page = self.pages[tab]
        for block, span in table.blocks:
            held = page.arrays[block]
            for row, cells in zip(table, span.rows, strict=True):
                used = table.used(row)
                filled = self.text(used, tab) if isinstance(used, Symbol) else ""
                for column, cell in enumerate(cells, held.left):
                    source = a1(held.top + row.index, column)
                    text = f'IF({filled},{source},"")' if filled else source
                    yield Written(page.places[cell], text)
