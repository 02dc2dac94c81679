"""Draws a declared chart as a native one."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from openpyxl.chart import BarChart, LineChart, Reference, ScatterChart
from openpyxl.chart.data_source import NumDataSource, NumFmt, NumRef, StrRef
from openpyxl.chart.error_bar import ErrorBars
from openpyxl.chart.legend import Legend
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.chart.title import title_maker
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties

from hydroxl.formula.symbol import Symbol
from hydroxl.sheets.model.cells import MONEY
from hydroxl.sheets.model.charts import Chart, Pen
from hydroxl.workbook.layout.formulas import Layout
from hydroxl.workbook.layout.page import LABEL, MONEY_ROW, Page
from hydroxl.workbook.layout.styles import FONT, GREEN, NAVY, RED, SERIES_COLOURS, SIZE
from hydroxl.xlsx.addresses import Area, quoted

IN_MILLIONS = '#,##0.0##,," M";-#,##0.0##,," M";0'
_AXIS_FORMATS = {MONEY: IN_MILLIONS, f"{MONEY}/kW": "#,##0", "%": "0%"}
_POINT, _SLANT, _UNSEEN_SLANT = 12700, -45 * 60000, 1  # in the file's units


class _Pen(NamedTuple):
    colour: str
    width: float = 2.25  # points; 0 draws no line
    dash: Any = None
    mark: str = "none"


_PENS: dict[Pen, _Pen] = {
    "ground": _Pen("8B5A2B", 1.75, mark="circle"),
    "foundation": _Pen("B9A48A", 1, "dash"),
    "levels": _Pen("8B5A2B", 0, mark="diamond"),
    "water": _Pen("2E9BD6"),
    "low water": _Pen("2E9BD6", 1.5, "sysDash"),
    "dam": _Pen("555C66", 3),
    "spillway": _Pen(NAVY),
    "intake": _Pen(GREEN),
    "conduit": _Pen("E08A1E", 3),
    "tank": _Pen("8A5FA8"),
    "powerhouse": _Pen(RED),
    "diversion": _Pen("8A5FA8", 1.75),
    "wall": _Pen("E08A1E"),
    "turbine": _Pen(RED, 0, mark="diamond"),
}


def native_chart(chart: Chart, place: Area, layout: Layout) -> Any:
    def cells(span: Symbol, column: int | None = None) -> Reference:
        target = span.args[0]
        area = layout.pages[target.tab].area_read(target)
        if column:
            area = Area(area.top, column, area.bottom, column)
        return Reference(range_string=f"{quoted(target.tab.title)}!{area.text(absolute=True)}")

    if chart.strokes:
        drawn = _empty_chart(chart.kind)
        for label, pen, x, y, rises in chart.strokes:
            drawn.series.append(_stroke(cells(label), _PENS[pen], cells(x), cells(y)))
            if rises is not None:
                drawn.series[-1].errBars = _hatching(cells(rises))
        _dress(drawn, chart)
        drawn.x_axis.crosses = drawn.y_axis.crosses = "min"
        drawn.x_axis.numFmt = drawn.y_axis.numFmt = NumFmt("#,##0", sourceLinked=False)
    else:
        first = next(iter(chart.series.values()))
        along = cells(first, LABEL) if chart.x is None else cells(chart.x)
        drawn = draw(chart, along, {label: cells(x) for label, x in chart.series.items()})
        for words, each in zip(chart.series, drawn.series, strict=True):
            if chart.points_x is not None and words in chart.points:
                each.xVal.numRef.f = cells(chart.points_x)
        pattern = _AXIS_FORMATS.get(first.args[0].cells[0].unit, "General")
        drawn.y_axis.numFmt = NumFmt(pattern, sourceLinked=False)
        home = layout.pages[first.args[0].tab]
        if chart.kind == "bar" and (first.args[0].cells[0].unit == MONEY or home.is_view):
            _name_the_money(drawn, home)
        if chart.x is not None and chart.x.args[0].cells[0].unit == MONEY:
            drawn.x_axis.numFmt = NumFmt("#,##0", sourceLinked=False)
        if chart.kind == "scatter":
            drawn.x_axis.numFmt = NumFmt("General", sourceLinked=False)
            drawn.x_axis.crosses = drawn.y_axis.crosses = "min"
    # Working cells are always folded; a table's spare rows should leave the chart as they fold.
    data = (chart.strokes[0].label if chart.strokes else next(iter(chart.series.values()))).args[0]
    page = layout.pages[data.tab]
    area = page.area_read(data)
    drawn.visible_cells_only = not (page.is_folded(area.left) or area.top in page.outlined)
    drawn.anchor = anchor_on(place)
    return drawn


def _name_the_money(drawn: Any, page: Page) -> None:
    """In the legend, since LibreOffice would not let a title follow a cell."""
    if len(drawn.series) == 1 and (MONEY_ROW, LABEL) in page.entries:
        cell = Area(MONEY_ROW, LABEL, MONEY_ROW, LABEL).text(absolute=True)
        drawn.series[0].tx = SeriesLabel(strRef=StrRef(f"{quoted(page.tab.title)}!{cell}"))
        drawn.legend = Legend("b", txPr=_plain_text())


def anchor_on(place: Area) -> TwoCellAnchor:
    first = AnchorMarker(place.left - 1, 0, place.top - 1)
    return TwoCellAnchor("twoCell", first, AnchorMarker(place.right, 0, place.bottom))


def _hatching(rises: Reference) -> ErrorBars:
    """Error bars stand in for a fill, which a scatter chart lacks."""
    look = GraphicalProperties(ln=LineProperties(solidFill="A9B0B9", w=_POINT))
    heights = NumDataSource(NumRef(str(rises)))
    return ErrorBars("y", "plus", "cust", noEndCap=True, plus=heights, spPr=look)


def _stroke(label: Reference, pen: _Pen, x: Reference, y: Reference) -> Any:
    series = SeriesFactory(y, x)
    series.tx = SeriesLabel(strRef=StrRef(str(label)))
    line = LineProperties(solidFill=pen.colour, w=round(pen.width * _POINT), prstDash=pen.dash)
    series.graphicalProperties = GraphicalProperties(solidFill=pen.colour)
    series.graphicalProperties.line = line if pen.width else LineProperties(noFill=True)
    series.smooth, series.marker.symbol = False, pen.mark
    series.marker.size = 4 if pen.width else 10
    edge = LineProperties(solidFill=pen.colour)
    series.marker.graphicalProperties = GraphicalProperties(solidFill=pen.colour, ln=edge)
    return series


def draw(chart: Chart, x: Reference, ranges: Mapping[str, Reference]) -> Any:
    """`x` and `ranges` say where the chart's data lie."""
    drawn = _empty_chart(chart.kind)
    for number, (label, values) in enumerate(ranges.items()):
        series = SeriesFactory(values, x if chart.kind == "scatter" else None, title=label)
        colour = SERIES_COLOURS[number % len(SERIES_COLOURS)]
        if isinstance(drawn, BarChart):
            series.graphicalProperties = GraphicalProperties(solidFill=colour)
            series.invertIfNegative = False
        elif label in chart.points:
            series.graphicalProperties = GraphicalProperties(solidFill=colour)
            series.graphicalProperties.line = LineProperties(noFill=True)
            series.marker.symbol, series.marker.size = "circle", 7
            series.marker.graphicalProperties = GraphicalProperties(solidFill=colour)
        else:
            series.graphicalProperties.line = LineProperties(solidFill=colour, w=22000)
            if label in chart.levels:
                line = series.graphicalProperties.line
                line.w, line.prstDash = _POINT, "dash"
            series.smooth, series.marker.symbol = False, "none"
        drawn.series.append(series)
    if chart.kind != "scatter":
        drawn.set_categories(x)
    _dress(drawn, chart)
    return drawn


def _empty_chart(kind: str) -> Any:
    if kind == "scatter":
        return ScatterChart(scatterStyle="lineMarker")
    if kind == "line":
        return LineChart()
    lying = kind in ("bar", "tornado")
    bars = BarChart(barDir="bar" if lying else "col", gapWidth=60)
    if kind == "tornado":
        bars.overlap = 100
    if kind == "stacked":
        bars.grouping, bars.overlap = "stacked", 100
    if lying:
        bars.x_axis.scaling.orientation = "maxMin"  # first item on top
        bars.y_axis.crosses = "max"
    return bars


def _dress(drawn: Any, chart: Chart) -> None:
    drawn.title, drawn.varyColors, drawn.roundedCorners = _title(chart.title, 12), False, False
    for axis, title in ((drawn.x_axis, chart.x_title), (drawn.y_axis, chart.y_title)):
        axis.delete = False
        axis.title = _title(title, SIZE) if title else None
        axis.txPr = _plain_text()
    if chart.kind in ("bar", "tornado"):
        # Every label is kept. LibreOffice would wrap and then drop them, unless they are turned.
        drawn.x_axis.tickLblSkip, drawn.x_axis.txPr.bodyPr.rot = 1, _UNSEEN_SLANT
    if chart.kind == "line":
        drawn.x_axis.txPr.bodyPr.rot = _SLANT
    drawn.x_axis.majorGridlines, drawn.x_axis.tickLblPos = None, "low"
    drawn.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E3E7EC"))
    if len(drawn.series) > 1:
        drawn.legend.position, drawn.legend.txPr = "b", _plain_text()
    else:
        drawn.legend = None


def _plain_text() -> RichText:
    font = CharacterProperties(sz=SIZE * 100, latin=Font(FONT))
    return RichText(p=[Paragraph(ParagraphProperties(defRPr=font), font)])


def _title(text: str, size: int) -> Any:
    title: Any = title_maker(text)
    title.overlay = False
    title.tx.rich.p[0].r[0].rPr = CharacterProperties(sz=size * 100, b=True, latin=Font(FONT))
    return title
