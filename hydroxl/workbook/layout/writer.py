"""Writes a declared book as an xlsx file, with formulas and no values yet."""

import io
import math
from collections import defaultdict
from collections.abc import Mapping
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.comments import Comment
from openpyxl.formatting.rule import Rule
from openpyxl.packaging.custom import IntProperty, StringProperty
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.properties import CalcProperties
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.properties import Outline
from openpyxl.worksheet.worksheet import Worksheet

from hydroxl.errors import UnreadableInput
from hydroxl.formula.arguments import Argument, Number
from hydroxl.formula.symbol import Symbol
from hydroxl.sheets import messages
from hydroxl.sheets.model.book import Book
from hydroxl.sheets.model.cells import Cell, Untyped
from hydroxl.version import VERSION, WORKBOOK_FORMAT
from hydroxl.workbook.layout import styles
from hydroxl.workbook.layout.charts import native_chart
from hydroxl.workbook.layout.formulas import Layout
from hydroxl.workbook.layout.page import (
    BASIS,
    HEADER_ROWS,
    LABEL,
    UNPRINTED,
    VALUE,
    VERDICT_LINES,
    Entry,
    Page,
)
from hydroxl.workbook.layout.paper import set_up_paper
from hydroxl.workbook.layout.validation import validation_for
from hydroxl.workbook.original.record import Record, record_names
from hydroxl.workbook.original.version import VERSION_PROPERTY
from hydroxl.xlsx.addresses import Area, Position, a1, column_letters, quoted

# Excel recalculates on opening a file from an older engine, which without the add-in would
# replace every saved value by #NAME?.
_CURRENT_EXCEL = 191029


def write_book(
    book: Book, own_tabs: Mapping[str, Mapping[Position, Any]] = {}, layout: Layout | None = None
) -> bytes:
    """`own_tabs` are the user's, and hold only values."""
    layout = layout or Layout(book)
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    styles.add_styles(workbook)
    for page in layout.pages.values():
        tab = page.tab
        sheet = workbook.create_sheet(tab.title)
        _fill(sheet, page)
        formulas = list(layout.formulas(tab))
        for position, text, array, *_ in formulas:
            formula = ArrayFormula(array.text(), f"={text}") if array else f"={text}"
            sheet.cell(*position).value = formula
        for name, area in page.names.items():
            target = f"{quoted(tab.title)}!{area.text(absolute=True)}"
            sheet.defined_names[name] = DefinedName(name, attr_text=target)
        fixed = {each.position: each.text for each in formulas if each.is_fixed}
        record = Record(VERSION, tab.title, fixed, page.names)
        for name, text in record_names(record):
            sheet.defined_names[name] = DefinedName(name, attr_text=text, hidden=True)
        if page.growing:
            below = page.growing._replace(top=page.print_end + 1, bottom=page.print_end + 1)
            target = f"{quoted(tab.title)}!{below.text(absolute=True)}"
            sheet.defined_names[UNPRINTED] = DefinedName(UNPRINTED, attr_text=target)
        if page.verdict:  # fitting sets it, and gives the row room for all that it then holds
            sheet.defined_names[VERDICT_LINES] = DefinedName(VERDICT_LINES, attr_text="999")
        for area, chart in page.charts:
            sheet.add_chart(native_chart(chart, area, layout))
        _validate(sheet, page)
        _colour_checks(sheet, page)
        _colour_states(sheet, page)
        _set_up_view(sheet, page)
        _fill_folded(sheet, page)
        _link(sheet, page)
        _comment(sheet, page)
    for title, values in own_tabs.items():
        _fill_own(workbook.create_sheet(title), values)
    _describe(workbook, book)
    layout.finish(workbook)
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


def _fill_own(sheet: Worksheet, values: Mapping[Position, Any]) -> None:
    for (row, column), value in values.items():
        cell = sheet.cell(row, column, value)
        if isinstance(value, str):
            cell.data_type = "s"
        sheet.column_dimensions[column_letters(column)].width = styles.OTHER_COLUMNS_WIDTH


def _fill(sheet: Worksheet, page: Page) -> None:
    known: dict[tuple[str, str], Any] = {}

    def styled(row: int, column: int, style: str, align: str = "") -> Any:
        """openpyxl would search its named styles twice for each cell."""
        cell: Any = sheet.cell(row, column)
        if (style, align) in known:
            cell._style = copy(known[style, align])
        else:
            cell.style = styles.style_name(style)
            if align:
                cell.alignment = styles.aligned(style, align)
            known[style, align] = copy(cell._style)
        return cell

    for (row, column), entry in page.entries.items():
        cell = styled(row, column, entry.style, entry.align)
        cell.value = value = _constant(entry)
        if isinstance(value, str):
            cell.data_type = "s"  # text stays text, even when it starts with =
        if entry.style in ("account", "account input"):
            cell.number_format = "@"  # or Excel would take .13 for a number
        elif entry.format_of is not None and entry.format_of.unit != "text":
            cell.number_format = styles.number_format(entry.format_of)
        if entry.last_column:
            # merge_cells would take half the time of writing a plant, to copy the borders.
            sheet.merged_cells.ranges.add(CellRange(None, column, row, entry.last_column, row))
            for covered in range(column + 1, entry.last_column + 1):
                styled(row, covered, entry.style)


def _constant(entry: Entry) -> Any:
    content = entry.content
    if not isinstance(content, Cell):
        return None if isinstance(content, Symbol) else content
    if not content.is_input:
        constant = None if isinstance(content.formula, Symbol) else content.formula
        return None if constant == "" else constant
    value, where = content.value, content.name or content.label
    if value is Untyped.RULE:
        return None
    if value is not None and isinstance(content.argument, Number):
        try:
            value = content.argument.read(value)
        except UnreadableInput as error:
            raise UnreadableInput(f"{where}: {error}") from None
        if value.ndim or not math.isfinite(value):
            raise UnreadableInput(f"{where}: a cell holds one finite number, not {value}")
        return float(value)
    if isinstance(value, str) and ILLEGAL_CHARACTERS_RE.search(value):
        raise UnreadableInput(f"{where}: {value!r} has a control character, which Excel refuses")
    return value


def _validate(sheet: Worksheet, page: Page) -> None:
    inputs: dict[Argument, list[str]] = defaultdict(list)
    for cell, position in page.places.items():
        if cell.is_input and cell.argument is not None:
            inputs[cell.argument].append(a1(*position))
    for argument, addresses in inputs.items():
        if validation := validation_for(argument):
            validation.sqref = " ".join(addresses)
            sheet.add_data_validation(validation)


def _colour_checks(sheet: Worksheet, page: Page) -> None:
    summary = Area(HEADER_ROWS, LABEL, HEADER_ROWS, LABEL)
    checks = [page.area(span) for span in page.tab.check_ranges]
    for area in (summary, *checks, *page.echoes):
        for start, colour in [
            (messages.ERROR, styles.RED),
            (messages.NOT_CHECKED[:3], styles.RED),
            (messages.WARNING, styles.AMBER),
        ]:
            test = f'LEFT({a1(area.top, area.left)},{len(start)})="{start}"'
            look = DifferentialStyle(font=Font(color=colour, bold=True))
            rule = Rule("expression", formula=[test], dxf=look)
            sheet.conditional_formatting.add(area.text(), rule)
    for word, colour in [
        (messages.ERROR, styles.RED),
        (messages.NOT_CHECKED, styles.RED),
        (messages.WARNING, styles.AMBER),
    ]:
        if page.verdict:
            test = f'ISNUMBER(FIND("{word}",{a1(page.verdict, LABEL)}))'
            rule = Rule("expression", formula=[test], dxf=DifferentialStyle(Font(color=colour)))
            sheet.conditional_formatting.add(a1(page.verdict, LABEL), rule)
    for area, test, name in page.looks:
        rule = Rule("expression", formula=[test], dxf=styles.LOOKS[name])
        sheet.conditional_formatting.add(area.text(), rule)


def _colour_states(sheet: Worksheet, page: Page) -> None:
    """Both the state and the input before it, so that a glance finds what is not the user's."""
    states = [at for at, entry in page.entries.items() if entry.style == "state"]
    for column in {column for _, column in states}:
        rows = [row for row, each in states if each == column]
        columns = (column, VALUE) if column == BASIS else (column,)
        cells = " ".join(a1(row, each) for row in rows for each in columns)
        for state, font in [
            (messages.EXAMPLE, Font(color=styles.RED)),
            (messages.ESTIMATED, Font(color=styles.AMBER, italic=True)),
            (messages.NOT_USED, Font(color=styles.GREY)),
        ]:
            test = f'${a1(min(rows), column)}="{state}"'
            rule = Rule("expression", formula=[test], dxf=DifferentialStyle(font=font))
            sheet.conditional_formatting.add(cells, rule)


def _set_up_view(sheet: Worksheet, page: Page) -> None:
    """The columns, rows and pages that are written here are fitted once there are values."""
    sheet.column_dimensions[column_letters(LABEL)].width = styles.OTHER_COLUMNS_WIDTH
    for row in range(1, page.last_row + 1):
        sheet.row_dimensions[row].height = styles.ROW_HEIGHT
    sheet.sheet_properties.outlinePr = Outline(summaryBelow=False)
    sheet.sheet_format.outlineLevelRow = 1 if page.outlined else None
    sheet.sheet_format.defaultRowHeight = styles.ROW_HEIGHT
    set_up_paper(sheet, page.tab.heading)
    sheet.sheet_view.zoomScale = styles.ZOOM
    sheet.sheet_view.showGridLines = False
    sheet.freeze_panes = a1((page.list_header_end or HEADER_ROWS) + 1, 1)


def _fill_folded(sheet: Worksheet, page: Page) -> None:
    for held in page.arrays.values():
        for position in held.positions():
            sheet.cell(*position).style = styles.style_name("value")
    for position, number in page.marks.items():
        sheet.cell(*position).value = number


def _link(sheet: Worksheet, page: Page) -> None:
    for position, name in page.links.items():
        cell: Any = sheet.cell(*position)
        cell.hyperlink = Hyperlink(a1(*position), location=name)


def _comment(sheet: Worksheet, page: Page) -> None:
    for cell, position in page.places.items():
        if cell.comment:
            sheet.cell(*position).comment = Comment(
                ILLEGAL_CHARACTERS_RE.sub(" ", cell.comment), ""
            )


def _describe(workbook: Workbook, book: Book) -> None:
    workbook.calculation = CalcProperties(calcId=_CURRENT_EXCEL, fullCalcOnLoad=False)
    workbook.properties.creator = f"hydroxl {VERSION}"
    workbook.properties.title = next(iter(book.tabs.values())).heading
    custom: Any = workbook.custom_doc_props  # type: ignore[attr-defined]
    custom.append(StringProperty(name=VERSION_PROPERTY, value=VERSION))
    custom.append(IntProperty(name="hydroxl.format", value=WORKBOOK_FORMAT))
