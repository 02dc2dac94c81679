"""Lays out tables: the lists that the user fills, and those that are only calculated."""

from hydroxl.formula.arguments import Choice, Text
from hydroxl.formula.basis import INPUT
from hydroxl.formula.symbol import Real, Symbol, branch
from hydroxl.sheets.messages import EXAMPLES_LEFT, WORKING_OF
from hydroxl.sheets.model.cells import MONEY, Cell, Region, column_of
from hydroxl.sheets.model.table import Field, Table
from hydroxl.workbook.layout.page import (
    BASIS,
    CHECK,
    LABEL,
    SOURCE,
    SYMBOL,
    UNIT,
    VALUE,
    Entry,
    Folding,
    Page,
    Spare,
    heading,
    hint,
    unit_text,
)
from hydroxl.xlsx.addresses import Area

_STYLES = "column label", "column basis", "column name"
_LONG = 40  # rows of a table whose headings are printed again on the next page
# Rows under a list, or as many as it has, so that all its spare rows may be deleted.
_WATCHED_BELOW = 100  # under the last; a longer paste fills these too
_ROOM_BETWEEN = 300  # folded, under any other
_EDIT_AT_WILL = "Rows may be inserted, deleted, cut and sorted. + in the margin opens the working"
_SPARE_FOLDED = "Its spare rows open with + in the margin."


def last_column(table: Table) -> int:
    """Of the calculated columns, or of the whole table where they stand beside the typed ones."""
    names = table.calculated if table.has_estimate else list(table.columns)
    return _first_column(table, names) + len(names) - 1


def put_calculated(page: Page, table: Table, section: str) -> None:
    """A table with no typed column, or the working of a list that has an estimate."""
    if table.label != section:
        page.row += 2
        page.put(LABEL, table.label, "table title", CHECK)
    if table.has_estimate:
        _state_row(page, table)
        hint(page, f"Type your rows in {table.name}, at the foot of this tab")
        page.hint_links[page.row] = table.name
    name = WORKING_OF + table.name if table.has_estimate else table.name
    sparse = _optional_in_use(table)
    names = [*(each for each in table.calculated if each not in sparse), *sparse]
    whole = page.names[name] = _put_columns(page, table, names)
    if sparse:
        _blank_while_empty(page, whole, range(whole.right - len(sparse) + 1, CHECK + 1))
    page.outlined.add(whole.top)  # nobody types under these names
    if not is_working(section):
        rows = whole._replace(top=whole.top + 1)
        if "survey_name" in table.columns:
            page.ranked.append(range(rows.top, rows.bottom + 1))
        if table.has_estimate:  # its first columns repeat the typed ones
            page.folding.append(Folding(rows._replace(right=rows.left + 1), Spare.BLANK))
        else:
            page.folding.append(Folding(rows, Spare.BLANK_OR_ZERO))
        is_long = table.length >= _LONG and not page.tab.bill
        page.repeated_rows = range(whole.top - 2, whole.top + 1) if is_long else range(0)
        if page.tab.bill and table.has_estimate and whole.right > CHECK:
            page.row += 1
            page.put(LABEL, "This table has further working columns, off the page.", "note", CHECK)


def _optional_in_use(table: Table) -> list[str]:
    """The columns that repeat optional ones, which go last if that leaves them on the page."""
    fields = table.fields if table.has_estimate and last_column(table) <= CHECK else ()
    return [table.stand_ins[each.name] for each in fields if each.optional]


def _blank_while_empty(page: Page, table: Area, columns: range) -> None:
    """The headings of these columns. `table` starts on the last row of the headings."""
    for column in columns:
        own = table._replace(left=column, right=column)
        cells = own._replace(top=own.top + 1).text(absolute=True)
        labels = own._replace(top=own.top - 2, bottom=own.top - 1)
        page.looks.append((labels, f"COUNTBLANK({cells})=ROWS({cells})", "unseen"))


def is_too_wide(item: object) -> bool:
    """For a structure's upright page. The working of a typed list is printed as far as it fits."""
    return isinstance(item, Table) and not item.fields and last_column(item) > CHECK


def is_working(section: str) -> bool:
    return section.startswith("Working")


def open_list(page: Page, table: Table, is_last: bool) -> None:
    typed_only = _first_column(table, list(table.columns)) + len(table.fields)
    title = f"{table.label}: your rows" if table.has_estimate else table.label
    heading(page, title, {typed_only if table.has_estimate else last_column(table): ""})
    if hints := [_EDIT_AT_WILL] * table.is_copied + [_SPARE_FOLDED] * (not is_last):
        hint(page, ". ".join(hints))
    if table.is_copied:
        _put_working(page, table)


def _put_working(page: Page, table: Table) -> None:
    """Above the list, where no edit of its rows reaches, and in the same columns."""
    names = list(table.columns)
    page.row += 1
    first, top = _first_column(table, names), page.row
    for column, name in enumerate(names, first):
        page.put(column, name, "column name")
    put_rows(page, table, names, first)
    page.regions[table.working] = Area(top, first, page.row, first + len(names) - 1)
    page.outlined.update(range(top, page.row + 1))
    for column, field in enumerate(table.fields, first):
        _copy_column(page, table, field, Area(top, column, page.row, column))
    page.copies |= {cell: page.places[cell] for cell in table.typed.cells}
    page.row += 1


def _copy_column(page: Page, table: Table, field: Field, area: Area) -> None:
    """One array formula does it, but then every row waits on all the others. A price may be a share
    of other rows' costs, so prices are copied cell by cell."""
    typed = table.as_typed[field.name].ref
    if MONEY in field.argument.unit and table.calculated and not table.blocks:
        page.regions[top := Region(page.tab)] = area._replace(bottom=area.top)
        own = Symbol("INDEX", typed, Symbol("ROW") - Symbol("ROW", top.ref) + 1)
        for at in list(area.positions())[1:]:
            page.entries[at] = page.entries[at]._replace(
                content=branch(own == "", "", own), style="value"
            )
        return
    copy = Cell(page.tab, formula=branch(typed == "", "", typed), workbook_only=True)
    page.arrays[copy] = area
    for at in area.positions():
        del page.entries[at]


def put_list(page: Page, table: Table, is_last: bool) -> int:
    """Gives the row of the columns' names."""
    if table.state and not table.has_estimate:
        _state_row(page, table)
    fields = [each.name for each in table.fields]
    names = fields if table.has_estimate else list(table.columns)
    first = _first_column(table, names)
    _put_headings(page, table, names, first)
    top = page.row
    _put_cells(page, table, fields, first)
    whole = page.names[table.name] = Area(top, first, page.row, first + len(names) - 1)
    typed = whole._replace(top=top + 1, right=first + len(fields) - 1)
    _echo(page, table, names[len(fields) :], typed)
    if not is_last:
        page.folding.append(
            Folding(typed._replace(bottom=typed.bottom + 1), Spare.AFTER_LAST_TYPED)
        )
        leave_room(page, max(_ROOM_BETWEEN, table.length))
    end = page.row + max(_WATCHED_BELOW, table.length) if is_last else page.row
    if is_last and not table.has_estimate:  # the working of the others repeats their rows
        page.grow(typed._replace(bottom=end))
    room = page.regions[table.room] = typed._replace(top=top, bottom=end)
    for column, region in enumerate(table.as_typed.values(), first):
        page.regions[region] = room._replace(left=column, right=column)
    page.regions[table.results_beside] = room._replace(left=room.right + 1, right=whole.right)
    page.row -= not is_last
    return top


def leave_room(page: Page, rows: int) -> None:
    """One empty row, then folded ones, so that a long paste overwrites nothing. The page's row is
    left on a last empty one."""
    page.folded_rows.update(range(page.row + 2, page.row + rows + 2))
    page.row += rows + 2


def put_rows(page: Page, table: Table, names: list[str], first: int) -> None:
    top = page.row + 1
    _put_cells(page, table, names, first)
    if _ends_in_statuses(table, names):
        for page.row, status in enumerate(table.statuses, top):
            page.put(first + len(names), status, "check")


def _put_cells(page: Page, table: Table, names: list[str], first: int) -> None:
    top = page.row + 1
    for column, name in enumerate(names, first):
        for page.row, cell in enumerate(table.columns[name].cells, top):
            typed = "text input" if isinstance(cell.argument, Text | Choice) else "input"
            words = "label" if column == LABEL else "row name"
            calculated = words if cell.unit == "text" else "value"
            page.put(column, cell, typed if cell.is_input else calculated)


def _ends_in_statuses(table: Table, names: list[str]) -> bool:
    return table.has_statuses and list(table.columns)[-1] in names


def _first_column(table: Table, names: list[str]) -> int:
    """Column A is wide: it takes the first column if that is text, else the row numbers."""
    first = table.columns[names[0]].rows[0][0]
    is_text = isinstance(first.argument, Text) if first.is_input else first.unit == "text"
    return LABEL if is_text else SYMBOL


def _put_columns(page: Page, table: Table, names: list[str]) -> Area:
    """Gives the area of the columns' names and the rows."""
    first = _first_column(table, names)
    _put_headings(page, table, names, first)
    top = page.row
    put_rows(page, table, names, first)
    if first == SYMBOL:
        for page.row in range(top + 1, top + 1 + table.length):
            page.put(LABEL, page.row - top, "row number")
    return Area(top, first, page.row, first + len(names) - 1)


def _put_headings(page: Page, table: Table, names: list[str], first: int) -> None:
    top = page.row + 1
    for column, name in enumerate(names, first):
        cell, label = table.columns[name].rows[-1][0], page.tab.column_labels[name]
        unit = "-" if cell.unit in ("", "-", "text", "year") else f"\n({cell.unit})"
        has_basis = cell.is_input or not (cell.unit == "text" or cell.basis == INPUT)
        headings = unit_text(page, unit, label), str(cell.basis) if has_basis else None, name
        is_text = cell.unit == "text" or isinstance(cell.argument, Text | Choice)
        align = "left" if column == LABEL else "" if is_text else "right"
        _put_heading(page, top, column, headings, align)
    if _ends_in_statuses(table, names):
        column = first + len(names)
        is_labelled = column <= CHECK and {*names} == {*table.calculated}  # whose names are folded
        _put_heading(page, top, column, ("Check" if is_labelled else None, None, "check"))


def _put_heading(
    page: Page, top: int, column: int, headings: tuple[Real, Real, Real], align: str = ""
) -> None:
    for page.row, (content, style) in enumerate(zip(headings, _STYLES, strict=True), top):
        page.put(column, content, style, align=align)


def _echo(page: Page, table: Table, results: list[str], typed: Area) -> None:
    """Shows each row's results and status beside it. A cell finds them by where it stands, so
    they are its own row's wherever it is moved or copied to."""
    place, rows = Symbol("ROW") - table.top, range(typed.top, typed.bottom + 1)

    def of(cells: Symbol) -> Real:
        return branch(place > table.length, "", Symbol("INDEX", cells, place))

    for column, name in enumerate(results, typed.right + 1):
        echo = of(table[name])
        for row, cell in zip(rows, table.columns[name].cells, strict=True):
            style = page.entries[page.places[cell]].style
            page.entries[row, column] = Entry(echo, style, 0, cell)
    if table.has_statuses:
        column, echo = typed.right + len(results) + 1, of(column_of(table.statuses).ref)
        page.entries |= {(row, column): Entry(echo, "check") for row in rows}
        page.echoes.append(typed._replace(left=column, right=column))
    if table.numbered:
        page.entries |= {(row, LABEL): Entry(place, "row number") for row in rows}


def examples_left(table: Table) -> Cell | None:
    """It is shown in the table's state row."""
    count = table.tab.named.get(table.name.lower() + EXAMPLES_LEFT)
    return count if isinstance(count, Cell) and table.state and not table.has_estimate else None


def _state_row(page: Page, table: Table) -> None:
    page.row += 1
    count = table.typed_cells or examples_left(table)
    label = "Cells typed (with 0, rows are estimated)" if table.typed_cells else "Rows"
    page.put(LABEL, count.label if count and not table.typed_cells else label, "label")
    page.put(SYMBOL, count.name if count else table.name, "symbol")
    page.put(VALUE, count, "value")
    page.put(UNIT, None, "unit")
    page.put(BASIS, table.state, "state")
    page.put(SOURCE, table.how or None, "source", CHECK)
