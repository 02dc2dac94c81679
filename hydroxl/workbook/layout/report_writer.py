"""Writes a report's tabs, with native charts."""

import io
import math
from collections.abc import Sequence
from itertools import accumulate, zip_longest
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.chart import Reference
from openpyxl.chart.data_source import NumFmt
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from hydroxl.language.translator import translate
from hydroxl.sheets.model.charts import Chart
from hydroxl.version import VERSION
from hydroxl.workbook.layout import styles
from hydroxl.workbook.layout.charts import draw
from hydroxl.workbook.layout.paper import set_up_paper
from hydroxl.workbook.layout.report import BLANK, Block, Plot, ReportTab, column_title, plain
from hydroxl.workbook.layout.report_language import in_language
from hydroxl.xlsx.addresses import Area, a1, column_letters

_CHART_DATA = "Chart data"
_NARROWEST, _WIDEST, _PAGE = 15, 60, 120  # in characters
_CM = 0.21  # a character
_MOST_MARKS, _ONE_PAGE = 40, 110  # points on a line, and rows that still print legibly
_ROW_CM = 0.52
_LONGEST_FOOTER = 70  # characters
_LINE = 13  # points
_MOST_ROWS = 200_000  # openpyxl keeps every cell in memory


def write_report(tabs: Sequence[ReportTab], source: str) -> bytes:
    """In the language that is wanted."""
    tabs, chart_data = [in_language(tab) for tab in tabs], translate(_CHART_DATA)
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    styles.add_styles(workbook)
    sheets = [_Sheet(workbook.create_sheet(tab.title), tab) for tab in tabs]
    plots = [part for tab in tabs for part in tab.parts if isinstance(part, Plot)]
    blocks = [Block(plot.title, plot.table) for plot in plots]
    data = _Sheet(
        workbook.create_sheet(chart_data),
        ReportTab(chart_data, chart_data, [], blocks, is_detail=True),
    )
    data.fill(source, data)
    for sheet in sheets:
        sheet.fill(source, data)
    if not plots:
        workbook.remove(data.sheet)
    workbook.properties.creator, workbook.properties.title = f"hydroxl {VERSION}", tabs[0].heading
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


class _Sheet:
    def __init__(self, sheet: Worksheet, tab: ReportTab) -> None:
        self.sheet, self._tab, self._row = sheet, tab, 0
        self._widths = _widths(tab)
        self.areas: dict[int, Area] = {}  # of each frame's values, by the frame's id

    def fill(self, source: str, data: "_Sheet") -> None:
        tab, sheet = self._tab, self.sheet
        self._line(tab.heading, "title")
        sheet.row_dimensions[1].height = 24
        self._line(translate(f"{source}. Values, not formulas. hydroxl {VERSION}"), "subtitle")
        for note in tab.notes:
            self._line(note, "note")
        self._row += bool(tab.figures)
        for label, value in tab.figures.items():
            self._row += 1
            self._put(1, label, "key label", 2)
            self._put(3, value, "key figure", 4).number_format = _number_format([value])
        for part in tab.parts:
            self._row += 1
            if isinstance(part, Block):
                self._block(part)
            else:
                self._plot(part, data)
        for column, width in enumerate(self._widths, 1):
            sheet.column_dimensions[column_letters(column)].width = width
        sheet.sheet_view.showGridLines = False
        if len(tab.parts) == 1 and self.areas:
            sheet.freeze_panes = a1(next(iter(self.areas.values())).top, 1)
        set_up_paper(
            sheet, tab.heading[:_LONGEST_FOOTER], is_landscape=sum(self._widths) > 1.3 * _PAGE
        )
        sheet.sheet_view.zoomScale = styles.ZOOM
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight = int(self._row <= _ONE_PAGE)  # so that no chart is cut

    def _put(self, column: int, value: Any, style: str, last: int = 0) -> Any:
        cell = self.sheet.cell(self._row, column)
        cell.style = styles.style_name(style)
        if last > column:
            self.sheet.merge_cells(Area(self._row, column, self._row, last).text())
        if not isinstance(value, str):
            cell.value = value
            return cell
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        cell.data_type = "s"  # text stays text, even when it starts with =
        lines = math.ceil(len(value) / sum(self._widths[column - 1 : max(column, last)]))
        if lines > 1 and style in styles.WRAPPED_STYLES:
            row = self.sheet.row_dimensions[self._row]
            row.height = min(max(row.height or 0, lines * _LINE + 2), 400)
        return cell

    def _line(self, text: str, style: str) -> None:
        self._row += 1
        self._put(1, text, style, len(self._widths))

    def _block(self, block: Block) -> None:
        table = block.table.head(_MOST_ROWS)
        if block.title:
            self._line(block.title, "table title")
        self._row += 1
        columns = [[plain(x) for x in table.iloc[:, i]] for i in range(len(table.columns))]
        formats = [
            "0.0%" if name in block.percent else _number_format(values)
            for name, values in zip(table.columns, columns, strict=True)
        ]
        spans = _spans(block) if _shares_columns(self._tab) else [1] * len(columns)
        places = [
            (last - span + 1, last) for span, last in zip(spans, accumulate(spans), strict=True)
        ]
        for (first, last), name in zip(places, table.columns, strict=True):
            self._put(first, column_title(name), "column label", last)
        top = self._row + 1
        for self._row, values in enumerate(zip(*columns, strict=True), top):
            for (first, last), value, shown in zip(places, values, formats, strict=True):
                is_text = isinstance(value, str) and value != translate(BLANK)
                self._put(first, value, "label" if is_text else "value", last).number_format = shown
        self.areas[id(block.table)] = Area(top, 1, self._row, len(columns))
        if len(table) < len(block.table):
            self._line(
                translate(f"These are the first {len(table):,} of {len(block.table):,} rows."),
                "note",
            )

    def _plot(self, plot: Plot, data: "_Sheet") -> None:
        area = data.areas[id(plot.table)]
        x, *series = (
            Reference(data.sheet, column, area.top, column, area.bottom)
            for column in range(1, area.right + 1)
        )
        rows = len(plot.table) + 8 if plot.kind in ("bar", "tornado") else 18
        chart = Chart(plot.kind, plot.title, None, {}, plot.x_title, plot.y_title)
        drawn = draw(
            chart,
            x,
            dict(zip(plot.table.columns[1:], series, strict=True)),
        )
        drawn.height = (rows - 1) * _ROW_CM
        drawn.width = min(sum(self._widths), 1.2 * _PAGE) * _CM
        _scale(drawn, plot)
        self.sheet.add_chart(drawn, a1(self._row + 1, 1))
        self._row += rows - 1


def _scale(drawn: Any, plot: Plot) -> None:
    along, values = plot.table.iloc[:, 0], plot.table.iloc[:, 1:]
    low, high = float(values.min().min()), float(values.max().max())
    _label_axis(drawn.y_axis, "0%" if plot.percent else _in_millions(low, high))
    if plot.kind != "scatter":
        return
    _label_axis(drawn.x_axis, _in_millions(along.min(), along.max()))
    drawn.x_axis.scaling.min, drawn.x_axis.scaling.max = _ends(along.min(), along.max())
    drawn.y_axis.scaling.min, drawn.y_axis.scaling.max = _ends(low, high)
    drawn.x_axis.crosses = drawn.y_axis.crosses = "min"
    for each in drawn.series if len(along) <= _MOST_MARKS else ():
        each.marker.symbol = "circle"  # shows a case whose neighbours failed
        each.marker.graphicalProperties = GraphicalProperties(solidFill=each.spPr.ln.solidFill)


def _label_axis(axis: Any, number_format: str | None) -> None:
    if number_format:
        axis.numFmt = NumFmt(number_format, sourceLinked=False)


def _in_millions(low: float, high: float) -> str | None:
    return '#,##0,," M"' if high - low >= 2e7 else None


def _ends(low: float, high: float) -> tuple[float | None, float | None]:
    """Round ends close to the data; left to itself, Excel often starts at zero."""
    if not high - low > 1e-9 * abs(high):
        return None, None
    step = 10.0 ** math.floor(math.log10((high - low) / 2))
    return math.floor(low / step) * step, math.ceil(high / step) * step


def _shares_columns(tab: ReportTab) -> bool:
    """Where different tables share a tab, columns are even and long texts take several."""
    return not tab.is_detail and sum(isinstance(part, Block) for part in tab.parts) > 1


def _room_needed(block: Block) -> list[int]:
    columns = (map(plain, values) for _, values in block.table.head(1000).items())
    longest = (max((len(x) for x in each if isinstance(x, str)), default=0) for each in columns)
    return [min(max(length, _NARROWEST), _WIDEST) for length in longest]


def _spans(block: Block) -> list[int]:
    return [math.ceil(room / _NARROWEST) for room in _room_needed(block)]


def _widths(tab: ReportTab) -> list[int]:
    blocks = [part for part in tab.parts if isinstance(part, Block)]
    if _shares_columns(tab):
        widths = [_NARROWEST] * max(sum(_spans(block)) for block in blocks)
    else:
        widths = [max(each) + 1 for each in zip_longest(*map(_room_needed, blocks), fillvalue=0)]
    return widths + [_NARROWEST] * math.ceil((_PAGE - sum(widths)) / _NARROWEST)


def _number_format(values: Sequence[Any]) -> str:
    sizes = [abs(x) for x in values if isinstance(x, float | int) and x]
    if all(x >= 10_000 or x == round(x) for x in sizes):
        return "#,##0"
    if max(sizes) < 0.01 or all(x == round(x, 4) for x in sizes):
        return "General"  # shows every digit that was typed
    return "#,##0.00" if max(sizes) >= 10 else "0.000"
