"""The order of things on a tab. Lists go last, where a long paste overwrites nothing."""

from itertools import takewhile

from hydroxl.sheets.messages import CHECK_RANGE, STATE_OF
from hydroxl.sheets.model.bill_rows import Part
from hydroxl.sheets.model.cells import Cell, Region, Span
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.form import CRITERIA, INPUTS
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.ledger import Ledger, Remark
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.model.table import Table
from hydroxl.sheets.names import PROJECT, stored_name
from hydroxl.workbook.layout import tables
from hydroxl.workbook.layout.bill import put_bill
from hydroxl.workbook.layout.checks import put_alert, put_checks
from hydroxl.workbook.layout.header import put_header
from hydroxl.workbook.layout.ledger import put_ledger
from hydroxl.workbook.layout.page import (
    BASIS,
    CHECK,
    HEADER_ROWS,
    LABEL,
    SOURCE,
    SYMBOL,
    UNIT,
    VALUE,
    Folding,
    Page,
    Spare,
    fold_title,
    heading,
    hint,
    named_row,
    none_typed,
    put_chart,
    put_hints,
)
from hydroxl.xlsx.addresses import Area, a1

_INPUT_COLUMNS = {VALUE: "Value", UNIT: "Unit", BASIS: "Basis", SOURCE: "Source"}
_LINKED_FOLDED = "+ in the margin opens those of the Project tab"
_MOST_FROZEN_ROWS = 18


def lay_out(tab: Tab) -> Page:
    page = Page(tab)
    for title, cells in tab.input_sections.items():
        if cells:
            _inputs(page, title, cells)
    lists: list[tuple[Table, list[object]]] = []
    charts: list[Chart] = []
    unprinted: dict[str, list[object]] = {}
    for title, items in tab.sections.items():
        if any(isinstance(item, Part) for item in items):
            put_bill(page, title, items)
            continue
        staying = _without_lists(items, lists)
        if tab.bill or tab.kind & Kind.BUDGET:  # a plant prints them only if there is room
            charts += [item for item in staying if isinstance(item, Chart)]
            staying = [item for item in staying if not isinstance(item, Chart)]
        is_wide = tab.bill and any(map(tables.is_too_wide, staying))
        if is_wide or _is_on_budget_tab(tab, staying) or tables.is_working(title):
            unprinted[title] = staying
        elif staying:
            _section(page, title, staying)
            if title in tab.may_be_unbuilt:
                _fold_zeros(page, staying)
    put_checks(page, compact=bool(lists) and page.row <= HEADER_ROWS + 4)
    page.print_end = page.row
    if tab.title == PROJECT and len(lists) == 1:  # its one list is optional
        page.end_if_empty = page.row
    for chart in charts:
        put_chart(page, chart)
        page.print_if_room.append(page.row)
    if not tab.book.plant:
        page.print_end, page.print_if_room = page.row, []
    for title, items in unprinted.items():
        top = page.row + 3
        _section(page, title, items)
        if tables.is_working(title):
            page.outlined.update(range(top, page.row + 1))
    _put_lists(page, lists)
    put_header(page)
    put_alert(page)
    put_hints(page)
    _place_folded_columns(page)
    _name(page)
    return page


def _is_on_budget_tab(tab: Tab, items: list[object]) -> bool:
    """Whether this is a section of 57ope's accounts, which the Budget tab prints."""
    names = (str(item.name) for item in items[:1] if isinstance(item, Cell))
    is_accounts = any(name.startswith(("acc_", "own_")) for name in names)
    return bool(tab.kind & Kind.BUDGET) and (
        is_accounts or any(isinstance(x, Ledger) for x in items)
    )


def _fold_zeros(page: Page, items: list[object]) -> None:
    """Of works that may not be built. The bill keeps their lines."""
    rows = [page.places[each][0] for each in items if isinstance(each, Cell)]
    page.folding.append(Folding(Area(rows[0], VALUE, rows[-1], VALUE), Spare.BLANK_OR_ZERO))
    page.hints[rows[0] - 1] = "+ in the margin opens the rows that are zero"


def _inputs(page: Page, title: str, cells: list[Cell]) -> None:
    """Those that repeat another tab's are folded, and so are overrides while they are blank."""
    is_optional = all(x.is_input and not x.required and x.rule is None for x in cells)
    is_optional = is_optional and title not in (INPUTS, CRITERIA)
    linked = [cell for cell in cells if not cell.is_input]
    top = page.row + 3
    values = Area(top, VALUE, top + len(cells) - 1, VALUE)
    if is_optional:
        page.regions[typed := Region(page.tab)] = values
        fold_title(page, title, none_typed(typed), "+ in the margin opens the blank ones")
        page.folding.append(Folding(values, Spare.NOT_TYPED))
    elif linked == cells:
        fold_title(page, title, "All are on the Project tab", _LINKED_FOLDED)
    else:
        heading(page, title, _INPUT_COLUMNS)
        if linked:
            hint(page, _LINKED_FOLDED)
    for cell in cells:
        named_row(page, cell)
    page.outlined.update(page.places[cell][0] for cell in linked)


def _put_lists(page: Page, lists: list[tuple[Table, list[object]]]) -> None:
    for table, items in lists:
        is_last = table is lists[-1][0]
        tables.open_list(page, table, is_last)
        for item in items:
            _item(page, item, table.label)
        header_end = tables.put_list(page, table, is_last)
        shown = header_end - len(page.folded_rows | page.outlined)
        if len(lists) == 1 and shown <= _MOST_FROZEN_ROWS:
            page.list_header_end = header_end
        if is_last and page.growing:
            page.repeated_rows = range(header_end - 2, header_end + 1)


def _without_lists(items: list[object], lists: list[tuple[Table, list[object]]]) -> list[object]:
    """Moves each list to `lists`, with the notes around it. The working of one that has an
    estimate stays."""
    staying = list(items)
    for table in (each for each in items if isinstance(each, Table) and each.fields):
        staying = [each for each in staying if each is not tables.examples_left(table)]
        place = staying.index(table)
        before = list(takewhile(_is_note, reversed(staying[:place])))[::-1]
        after = list(takewhile(_is_note, staying[place + 1 :]))
        lists.append((table, [*before, *after]))
        staying[place - len(before) : place + len(after) + 1] = [table] * table.has_estimate
    return staying


def _is_note(item: object) -> bool:
    return isinstance(item, str)


def _name(page: Page) -> None:
    tab = page.tab
    for target in (*tab.named.values(), *page.regions):
        if isinstance(target, Cell | Span) and target.name:
            page.names[stored_name(target.name)] = page.area(target)
    may_have_state: list[Cell | Table] = [*tab.inputs, *tab.tables]
    for ruled in may_have_state:
        if ruled.state:
            page.names[f"{STATE_OF}{ruled.name}"] = page.area(ruled.state)
    for counter in (tab.faults, tab.warnings, tab.book.tab_count):
        if counter and counter.tab is tab:
            page.names[str(counter.name)] = page.area(counter)
    for number, span in enumerate(tab.check_ranges, 1):
        page.names[f"{CHECK_RANGE}_{number}"] = page.area(span)


def _place_folded_columns(page: Page) -> None:
    """Array formulas go in folded columns on the right, and their tables repeat the results.

    LibreOffice recalculates array formulas on opening, so it would show #NAME? and empty charts;
    it keeps the saved values of ordinary cells.
    """
    left = max(CHECK, *(column for _, column in page.entries)) + 2
    for block, span in (pair for table in page.tab.tables for pair in table.blocks):
        shown = page.area(span)
        held = Area(shown.top, left, shown.bottom, left + shown.right - shown.left)
        page.arrays[block] = held
        page.folded_columns.append(held)
        left = held.right + 1
    for ledger in page.tab.ledgers:
        marks = page.regions[ledger.body]._replace(left=left, right=left)
        page.regions[ledger.marks] = marks
        page.folded_columns.append(marks)
        own = (at for at in marks.positions() if at[0] not in page.part_rows)
        page.marks |= {at: number for number, at in enumerate(own, 1)}


def _section(page: Page, title: str, items: list[object]) -> None:
    first = next((item for item in items if not isinstance(item, str)), None)
    columns = _INPUT_COLUMNS if isinstance(first, Cell) else {}
    if isinstance(first, Ledger):
        columns = dict(enumerate(first.headings, SYMBOL))
    elif isinstance(first, Table):
        columns = {} if page.tab.kind else {tables.last_column(first): ""}  # as wide as is printed
    if tables.is_working(title):
        fold_title(page, title, "Folded", "+ in the margin opens it")
    else:
        heading(page, title, columns)
    for item in items:
        _item(page, item, title)
        if isinstance(item, Table) and item is not items[-1]:
            page.row += 1


def _item(page: Page, item: object, section: str) -> None:
    if isinstance(item, Cell):
        named_row(page, item)
    elif isinstance(item, Table):
        tables.put_calculated(page, item, section)
    elif isinstance(item, Ledger):
        put_ledger(page, item)
    elif isinstance(item, Remark):
        page.row += 1
        page.put(LABEL, item.label, "label", SYMBOL)
        page.put(VALUE, item.text, "remark", CHECK)
        page.looks.append((page.area(item.text), f'{a1(page.row, VALUE)}="None"', "passed"))
    elif isinstance(item, Chart):
        put_chart(page, item)
    else:
        is_under_chart = any(area.bottom == page.row for area, _ in page.charts)
        page.row += 1 + is_under_chart
        page.put(LABEL, item, "note", CHECK)
