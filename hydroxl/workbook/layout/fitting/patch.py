"""Writes each tab's fit into the file that `writer` made."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any
from xml.sax.saxutils import escape

from hydroxl.workbook.document import Document
from hydroxl.workbook.layout.charts import IN_MILLIONS
from hydroxl.workbook.layout.fitting.fit import Fit, fit
from hydroxl.workbook.layout.formulas import Layout
from hydroxl.workbook.layout.page import LABEL, UNPRINTED, VERDICT_LINES, Page
from hydroxl.workbook.layout.paper import A4
from hydroxl.xlsx.addresses import Address, Area, column_letters, quoted

_ROW = re.compile(rb'<row r="(\d+)"[^>]*?(/?)>')
_COLUMNS = re.compile(rb"<cols>.*?</cols>")
_PAGE_SETUP = re.compile(rb"<pageSetup\b[^>]*>")
_FOOTER_END, _NAMES_END = b"</headerFooter>", b"</definedNames>"
_IN_MILLIONS = escape(IN_MILLIONS, {'"': "&quot;"}).encode()  # a chart's axis of money
_LAST_COLUMN = 16383


def fitted_parts(
    layout: Layout,
    document: Document,
    value: Callable[[Address], Any],
    changed: Mapping[str, bytes],
) -> dict[str, bytes]:
    """`changed` are the parts that hold the fresh values already."""
    parts = dict(changed)
    workbook = document.package.parts[document.path]

    def value_at(title: str, row: int, column: int) -> object:
        return value(Address(title, row, column))

    for number, page in enumerate(layout.pages.values()):
        path = document.sheets[page.tab.title].path
        fitted = fit(page, partial(value_at, page.tab.title))
        parts[path] = _sheet(parts.get(path) or document.package.parts[path], page, fitted)
        for name, target in _names(page, fitted):
            workbook = _with_name(workbook, name, number, target)
    charts = (chart for page in layout.pages.values() for _, chart in page.charts)
    for number, chart in enumerate(charts, 1):
        cells = (cell for series in chart.series.values() for cell in series.args[0].cells)
        values = (value_at(x.tab.title, *layout.pages[x.tab].places[x]) for x in cells)
        if not any(isinstance(each, float) and abs(each) >= 1e6 for each in values):
            path = f"xl/charts/chart{number}.xml"  # as openpyxl names them
            parts[path] = document.package.parts[path].replace(_IN_MILLIONS, b"#,##0")
    return parts | {document.path: workbook}


def _sheet(xml: bytes, page: Page, fitted: Fit) -> bytes:
    def row(found: re.Match[bytes]) -> bytes:
        number = int(found[1])
        if number not in fitted.heights:
            return found[0]
        flags = f' ht="{fitted.heights[number]:g}" customHeight="1"'
        if number in fitted.outlined:
            flags += ' hidden="1" outlineLevel="1"'
        elif number in page.folded_rows:
            flags += ' hidden="1"'
        elif number + 1 in fitted.outlined:
            flags += ' collapsed="1"'
        return b'<row r="%d"%b%b>' % (number, flags.encode(), found[2])

    columns = [
        f'<col min="{column}" max="{column}" width="{width}" customWidth="1"/>'
        for column, width in sorted(fitted.widths.items())
        if not page.is_folded(column)
    ] + [
        f'<col min="{x.left}" max="{x.right}" width="12" hidden="1" outlineLevel="1"/>'
        for x in page.folded_columns
    ]
    turned = "landscape" if fitted.is_landscape else "portrait"
    setup = f'<pageSetup paperSize="{A4}" scale="{fitted.scale}" orientation="{turned}"/>'
    breaks = _row_breaks(fitted.row_breaks)
    xml = _COLUMNS.sub(f"<cols>{''.join(columns)}</cols>".encode(), _ROW.sub(row, xml), count=1)
    xml = _PAGE_SETUP.sub(setup.encode(), xml, count=1)
    return xml.replace(_FOOTER_END, _FOOTER_END + breaks.encode(), 1)


def _row_breaks(places: list[int]) -> str:
    each = "".join(f'<brk id="{place}" max="{_LAST_COLUMN}" man="1"/>' for place in places)
    counts = f'count="{len(places)}" manualBreakCount="{len(places)}"'
    return f"<rowBreaks {counts}>{each}</rowBreaks>" if places else ""


def _names(page: Page, fitted: Fit) -> Iterator[tuple[str, str]]:
    tab = quoted(page.tab.title)

    def cells(area: Area) -> str:
        return f"{tab}!{area.text(absolute=True)}"

    yield "_xlnm.Print_Area", ",".join(map(cells, fitted.printed))
    first, rows = column_letters(LABEL), fitted.repeated_rows
    titles = [f"{tab}!${first}:${first}"] if len(fitted.printed) > 1 else []
    titles += [f"{tab}!${rows[0]}:${rows[-1]}"] if rows else []
    if titles:
        yield "_xlnm.Print_Titles", ",".join(titles)
    if page.verdict:
        yield VERDICT_LINES, str(fitted.verdict_lines)
    if page.growing:
        top = max(fitted.printed[0].bottom + 1, page.growing.top)
        below = page.growing._replace(top=top, bottom=page.print_end + 1)
        yield UNPRINTED, cells(below)


def _with_name(workbook: bytes, name: str, sheet: int, target: str) -> bytes:
    opening = f'<definedName name="{name}" localSheetId="{sheet}"'.encode()
    whole = opening + f">{escape(target)}</definedName>".encode()
    if (start := workbook.find(opening)) < 0:
        return workbook.replace(_NAMES_END, whole + _NAMES_END, 1)
    end = workbook.index(b"</definedName>", start) + len(b"</definedName>")
    return workbook[:start] + whole + workbook[end:]
