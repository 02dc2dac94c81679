"""Writes a report's tabs, with native charts."""

import io
import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.chart import Reference
from openpyxl.chart.data_source import NumFmt
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from hydroxl.language.translator import translate
from hydroxl.sheets.model.charts import Chart
from hydroxl.version import VERSION
from hydroxl.workbook.layout import paper, styles
from hydroxl.workbook.layout.charts import anchor_on, draw
from hydroxl.workbook.layout.fitting.text_size import height_of, lines_of
from hydroxl.workbook.layout.report import BLANK, Block, Plot, ReportTab, column_title, plain
from hydroxl.workbook.layout.report_columns import columns_of, number_format
from hydroxl.workbook.layout.report_language import in_language
from hydroxl.xlsx.addresses import Area, a1, column_letters

_CHART_DATA = "Chart data"
_MOST_MARKS = 40  # points on a line
_ABOVE_FOOTER = 0.08  # inches; a long table fills its pages to the margin
_LEAST_SCALE = 10  # per cent; Excel takes no less
_LONGEST_FOOTER = 70  # characters
_ROW = styles.ROW_HEIGHT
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
    data.sheet.sheet_state = "hidden"  # so that it is not printed
    if not plots:
        workbook.remove(data.sheet)
    workbook.properties.creator, workbook.properties.title = f"hydroxl {VERSION}", tabs[0].heading
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


class _Sheet:
    def __init__(self, sheet: Worksheet, tab: ReportTab) -> None:
        self.sheet, self._tab, self._row = sheet, tab, 0
        self._widths, self._spans = columns_of(tab)
        self._heights: dict[int, float] = {}  # of the rows that are taller than usual
        self.areas: dict[int, Area] = {}  # of each frame's values, by the frame's id

    def fill(self, source: str, data: "_Sheet") -> None:
        tab, sheet = self._tab, self.sheet
        self._line(tab.heading, "title")
        self._line(translate(f"{source}. Values, not formulas. hydroxl {VERSION}"), "subtitle")
        for note in tab.notes:
            self._line(note, "note")
        self._row += bool(tab.figures)
        for label, value in tab.figures.items():
            self._row += 1
            self._put(1, label, "key label", 2)
            self._put(3, value, "key figure", 4).number_format = number_format([value])
        starts = []
        for part in tab.parts:
            self._row += 1
            starts.append((self._row, isinstance(part, Plot)))
            if isinstance(part, Block):
                self._block(part)
            else:
                self._plot(part, data)
        for column, width in enumerate(self._widths, 1):
            sheet.column_dimensions[column_letters(column)].width = width
        sheet.sheet_view.showGridLines = False
        if len(tab.parts) == 1 and self.areas:
            sheet.freeze_panes = a1(next(iter(self.areas.values())).top, 1)
        sheet.sheet_view.zoomScale = styles.ZOOM
        sheet.sheet_format.defaultRowHeight, sheet.sheet_format.customHeight = _ROW, True
        self._set_up_print(starts)

    def _set_up_print(self, starts: Sequence[tuple[int, bool]]) -> None:
        """`starts` has the empty row above each part, and whether that is a chart. No page cuts a
        chart or a short table."""
        sheet, across = self.sheet, sum(self._widths)
        is_landscape = across > paper.width_in_digits(False)
        paper.set_up_paper(sheet, self._tab.heading[:_LONGEST_FOOTER], is_landscape)
        # Only a table with too many columns for a page on its side is printed smaller.
        scale = min(paper.SCALE, paper.SCALE * paper.width_in_digits(True) // across)
        sheet.page_setup.scale = max(scale, _LEAST_SCALE)
        sheet.page_margins.bottom += _ABOVE_FOOTER
        if len(self._tab.parts) == 1 and self.areas:
            headings = next(iter(self.areas.values())).top - 1
            sheet.print_title_rows = f"{headings}:{headings}"
            return
        room, used = paper.height_in_points(is_landscape, scale), 0.0
        for (start, is_chart), (end, _) in pairwise([(1, False), *starts, (self._row + 1, False)]):
            height = sum(self._heights.get(row, _ROW) for row in range(start, end))
            if used + height > room and (is_chart or height < room / 2 or used > 0.9 * room):
                sheet.row_breaks.append(Break(start - 1))
                used = 0
            used = (used + height) % room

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
        if style in styles.WRAPPED_STYLES:
            lines = lines_of(value, style, sum(self._widths[column - 1 : max(column, last)]))
            if (height := height_of(lines, style)) > self._heights.get(self._row, _ROW):
                self.sheet.row_dimensions[self._row].height = self._heights[self._row] = height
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
            "0.0%" if name in block.percent else number_format(values)
            for name, values in zip(table.columns, columns, strict=True)
        ]
        spans = self._spans[id(block)]
        places = [
            (last - span + 1, last) for span, last in zip(spans, accumulate(spans), strict=True)
        ]
        blank = translate(BLANK)
        for (first, last), name, held in zip(places, table.columns, columns, strict=True):
            is_text = any(isinstance(each, str) and each != blank for each in held)
            heading = self._put(first, column_title(name), "column label", last)
            like = "row name" if is_text and first > 1 else "label"
            heading.alignment = styles.aligned(like, "left" if is_text else "right")
        top = self._row + 1
        for self._row, values in enumerate(zip(*columns, strict=True), top):
            for (first, last), value, shown in zip(places, values, formats, strict=True):
                words = "label" if first == 1 else "row name"  # which stands clear of a number
                style = words if isinstance(value, str) and value != blank else "value"
                self._put(first, value, style, last).number_format = shown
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
        rows = round(1.3 * len(plot.table)) + 8 if plot.kind in ("bar", "tornado") else 24
        chart = Chart(plot.kind, plot.title, None, {}, plot.x_title, plot.y_title)
        drawn = draw(
            chart,
            x,
            dict(zip(plot.table.columns[1:], series, strict=True)),
        )
        _scale(drawn, plot)
        drawn.anchor = anchor_on(Area(self._row + 1, 1, self._row + rows, len(self._widths)))
        self.sheet.add_chart(drawn)
        self._row += rows


def _scale(drawn: Any, plot: Plot) -> None:
    along, values = plot.table.iloc[:, 0], plot.table.iloc[:, 1:]
    low, high = float(values.min().min()), float(values.max().max())
    _label_axis(drawn.y_axis, "0%" if plot.percent else _axis_format(low, high))
    if plot.kind == "bar" and low >= 0:  # a bar's length is its value
        drawn.y_axis.scaling.min = 0
    if plot.kind != "scatter":
        return
    _label_axis(drawn.x_axis, _axis_format(along.min(), along.max()))
    drawn.x_axis.scaling.min, drawn.x_axis.scaling.max = _ends(along.min(), along.max())
    drawn.y_axis.scaling.min, drawn.y_axis.scaling.max = _ends(low, high)
    drawn.x_axis.crosses = drawn.y_axis.crosses = "min"
    for each in drawn.series if len(along) <= _MOST_MARKS else ():
        each.marker.symbol = "circle"  # shows a case whose neighbours failed
        each.marker.graphicalProperties = GraphicalProperties(solidFill=each.spPr.ln.solidFill)


def _label_axis(axis: Any, pattern: str) -> None:
    axis.numFmt = NumFmt(pattern, sourceLinked=False)


def _axis_format(low: float, high: float) -> str:
    return '#,##0,," M"' if high - low >= 2e7 else "#,##0" if high - low >= 20 else "General"


def _ends(low: float, high: float) -> tuple[float | None, float | None]:
    """Round ends close to the data; left to itself, Excel often starts at zero."""
    if not high - low > 1e-9 * abs(high):
        return None, None
    step = 10.0 ** math.floor(math.log10((high - low) / 2))
    return math.floor(low / step) * step, math.ceil(high / step) * step
