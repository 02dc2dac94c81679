"""What each cell of a tab holds. It knows nothing of the library that writes the file."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from itertools import count, pairwise
from typing import Any, NamedTuple

from hydroxl.formula.arguments import Choice, Text
from hydroxl.formula.basis import PRINTED
from hydroxl.formula.symbol import Real, Symbol, branch, joined
from hydroxl.sheets.model.cells import ELEMENT, MONEY, Cell, Region, Span
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.names import stored_name
from hydroxl.xlsx.addresses import Area, Position

LABEL, SYMBOL, VALUE, UNIT, BASIS, SOURCE, AMOUNT, CHECK, STATUS = range(1, 10)
MONEY_ROW, HEADER_ROWS, ALERT_ROW = 4, 5, 6
TABLE_HEADINGS = 3  # rows: the labels, their bases and their names
UNPRINTED = "hc_unprinted"
VERDICT_LINES = "hc_lines"  # a number: how many lines the row of failing checks was made to hold
_SUM = re.compile("All .*|.*, in all")  # of a structure's row that adds up those above
_HEADS_A_COLUMN = ("column label", "heading", "heading right")
_CHART_ROWS = {"line": 21, "scatter": 24}
_NUMERIC_HEADINGS = ("Value", "Quantity", "Unit price", "Cost")


class Entry(NamedTuple):
    content: Any  # a Cell, a Symbol, text or a number
    style: str
    last_column: int = 0  # merged up to this column
    format_of: Cell | None = None
    align: str = ""  # across, where it is not the style's


class Spare(Enum):
    """Which rows of an area are spare."""

    AFTER_LAST_TYPED = auto()
    NOT_TYPED = auto()
    BLANK = auto()
    BLANK_OR_ZERO = auto()

    @property
    def is_calculated(self) -> bool:
        return self in (Spare.BLANK, Spare.BLANK_OR_ZERO)


class Folding(NamedTuple):
    """Rows in the middle of a tab, of which the spare ones are folded."""

    area: Area
    spare: Spare
    heading: int = 0  # rows above, which fold too if all are spare


@dataclass
class Page:
    tab: Tab
    entries: dict[Position, Entry] = field(default_factory=dict)
    places: dict[Cell, Position] = field(default_factory=dict)
    names: dict[str, Area] = field(default_factory=dict)
    charts: list[tuple[Area, Chart]] = field(default_factory=list)
    arrays: dict[Cell, Area] = field(default_factory=dict)  # where each array call is held
    copies: dict[Cell, Position] = field(default_factory=dict)  # of typed cells, in a working
    _together: set[Span] = field(default_factory=set)
    row: int = HEADER_ROWS
    list_header_end: int | None = None  # on a tab that is one list, the row of its columns' names
    regions: dict[Cell, Area] = field(default_factory=dict)
    folded_rows: set[int] = field(default_factory=set)
    folded_columns: list[Area] = field(default_factory=list)
    outlined: set[int] = field(default_factory=set)  # folded under a + in the margin
    folding: list[Folding] = field(default_factory=list)
    links: dict[Position, str] = field(default_factory=dict)  # to a name or a cell
    hints: dict[int, str] = field(default_factory=dict)  # by row, for the screen alone
    hint_links: dict[int, str] = field(default_factory=dict)  # by row, to a name
    ranked: list[range] = field(default_factory=list)  # rows whose texts may change places
    echoes: list[Area] = field(default_factory=list)  # repeat statuses beside the typed rows
    marks: dict[Position, int] = field(default_factory=dict)  # number a ledger's rows
    part_rows: set[int] = field(default_factory=set)  # a bill's headings, a chart's added rows
    failing: Cell | None = None  # joins the messages of the checks that fail
    verdict: int = 0  # the row that shows them
    looks: list[tuple[Area, str, str]] = field(default_factory=list)  # a condition, and its look
    is_view: bool = False
    widths: dict[int, int] = field(default_factory=dict)  # a view sets its own
    blank_in_groups: int = 0  # a column that is blank in the rows of `growing` that head others
    fills_page: bool = False  # its rows are spaced out over one page
    print_end: int = 0  # the last row that is printed
    print_if_room: list[int] = field(default_factory=list)  # or these, if that adds no page
    growing: Area | None = None  # a last list, which is printed as far as it is filled
    end_if_empty: int = 0  # the last row that is printed while that list is empty
    repeated_rows: range = range(0)  # on every page

    @cached_property
    def unprinted(self) -> Region:
        """The rows of `growing` that are below the print area."""
        return Region(self.tab, UNPRINTED)

    def grow(self, area: Area) -> None:
        self.growing, self.print_end = area, area.bottom

    @property
    def last_entry(self) -> int:
        return max(row for row, column in self.entries if not self.is_folded(column))

    @property
    def last_row(self) -> int:
        areas = (*(area for area, _ in self.charts), *(each.area for each in self.folding))
        return max([self.last_entry, *self.folded_rows, *(area.bottom for area in areas)])

    @property
    def stays_upright(self) -> bool:
        """So the last columns of a structure's wide table are off its page."""
        return bool(self.tab.kind) or self.is_view

    @property
    def letters_in_a_line(self) -> int:
        """Of the verdict, at the least."""
        return 125 if self.stays_upright else 90

    def column_headings(self) -> Iterator[Position]:
        """Of the tables that are printed."""
        for (row, column), entry in self.entries.items():
            is_printed = row <= self.print_end and row not in self.outlined
            if is_printed and entry.style in _HEADS_A_COLUMN and entry.content is not None:
                yield row, column

    def last_printed_column(self) -> int:
        headed = () if self.stays_upright else self.column_headings()
        return max([CHECK, *(column for _, column in headed)])

    def is_folded(self, column: int) -> bool:
        return bool(self.folded_columns) and column >= self.folded_columns[0].left

    def area(self, target: Cell | Span) -> Area:
        if isinstance(target, Region):
            return self.regions[target]
        if isinstance(target, Cell):
            return Area(*self.places[target], *self.places[target])
        area = Area(*self.places[target.rows[0][0]], *self.places[target.rows[-1][-1]])
        if target not in self._together:  # a column is asked for by each row of another
            expected = [each for each in area.positions() if each[0] not in self.part_rows]
            if [self.places[cell] for cell in target.cells] != expected:
                raise TypeError(f"the cells of a range on {self.tab.title} do not lie together")
            self._together.add(target)
        return area

    def area_read(self, target: Cell | Span) -> Area:
        """Where formulas and charts read it: a list's typed cells, in its working."""
        rows = target.rows if isinstance(target, Span) else [[target]]
        first, last = rows[0][0], rows[-1][-1]
        if first in self.copies:
            return Area(*self.copies[first], *self.copies[last])
        return self.area(target)

    def put(
        self, column: int, content: Any, style: str, last_column: int = 0, align: str = ""
    ) -> None:
        is_cell = isinstance(content, Cell)
        entry = Entry(
            content,
            style,
            last_column * (last_column > column),
            content if is_cell else None,
            align,
        )
        self.entries[self.row, column] = entry
        if is_cell:
            self.places[content] = self.row, column


def put_chart(page: Page, chart: Chart) -> None:
    """A bar chart grows with its bars, and many columns need room for their slanting labels."""
    items = len(next(iter(chart.series.values())).args[0].cells)
    if chart.kind == "bar":
        rows = min(max(round(1.2 * items) + 7, 13), 56)
    else:
        rows = _CHART_ROWS.get(chart.kind, 24 if items > 15 else 18)
    page.charts.append((Area(page.row + 2, LABEL, page.row + 1 + rows, CHECK), chart))
    page.row += 1 + rows


def heading(page: Page, title: str, columns: dict[int, str], right: Container[int] = ()) -> None:
    page.row += 2
    texts = {LABEL: title} | {column: text for column, text in columns.items() if text}
    for column, following in pairwise([*sorted(texts), max([CHECK, *columns]) + 1]):
        if column in right or (column > LABEL and texts[column].startswith(_NUMERIC_HEADINGS)):
            page.put(column, texts[column], "heading right")
            for empty in range(column + 1, following):
                page.put(empty, None, "heading right")
        else:
            style = "heading column" if column in (SYMBOL, UNIT, BASIS) else "heading"
            end = min(following - 1, max(column, CHECK))  # the band may run on to another page
            page.put(column, texts[column] or None, style, end)
            for empty in range(end + 1, following):
                page.put(empty, None, style)


def hint(page: Page, text: str) -> None:
    page.hints[page.row] = text


def put_hints(page: Page) -> None:
    """Beyond the printed columns. Call it once all else is in place."""
    beyond = page.last_printed_column() + 1
    for row, text in page.hints.items():
        column = next(each for each in count(beyond) if (row, each) not in page.entries)
        page.entries[row, column] = Entry(text, "link" if row in page.hint_links else "hint")
        if row in page.hint_links:
            page.links[row, column] = page.hint_links[row]


def fold_title(page: Page, title: str, state: Real, how_to_open: str) -> None:
    """In place of a heading's band, which would be printed with nothing under it."""
    page.row += 2
    page.put(LABEL, title, "fold title", BASIS)
    page.put(SOURCE, state, "fold state", CHECK)
    hint(page, how_to_open)


def none_typed(cells: Region, counting: str = "COUNTA") -> Real:
    return branch(Symbol(counting, cells.ref) == 0, "None typed", "")


def bracketed(unit: str) -> str:
    return "" if unit in ("", "-", "un", "text") else f" ({unit})"


def unit_text(page: Page, unit: str, label: str = "") -> Real:
    """The label and the unit, with MONEY as the workbook's currency."""
    if label and unit in ("-", "text"):
        return label
    before, money, after = unit.partition(MONEY)
    if not money or before.endswith("R"):
        return label + ("" if unit in ("text", "%") else unit) or None  # a cell shows its own %
    currency = page.tab.book.currency
    return joined(label + before, "money" if currency is None else currency, after)


def is_array_element(content: Any) -> bool:
    formula = content.formula if isinstance(content, Cell) else None
    return isinstance(formula, Symbol) and formula.op == ELEMENT


def named_row(page: Page, cell: Cell) -> None:
    page.row += 1
    total = cell.name in ("cost", "total_cost")
    is_sum = page.tab.bill and not cell.is_input and _SUM.fullmatch(cell.label)
    page.put(LABEL, cell.label, "total label" if total or is_sum else "label")
    page.put(SYMBOL, cell.name and stored_name(cell.name), "symbol")
    if cell.unit == "text" or isinstance(cell.argument, Text | Choice):
        page.put(VALUE, cell, "words input" if cell.is_input else "words", UNIT)
    else:
        page.put(VALUE, cell, "input" if cell.is_input else "total" if total else "value")
        page.put(UNIT, unit_text(page, cell.unit), "unit")
    if cell.state:
        is_basis = cell.basis == PRINTED and not cell.is_input  # which follows a choice of prices
        page.put(BASIS, cell.state, "basis printed" if is_basis else "state")
    else:
        page.put(BASIS, cell.basis_word, f"basis {cell.basis_word}")
    page.put(SOURCE, cell.source or None, "source", CHECK)
    if cell.status:
        page.put(STATUS, cell.status, "check")
