"""A study's report on paper."""

import io

import openpyxl
import pandas as pd

from hydroxl.workbook.layout.report import Block, Plot, ReportTab
from hydroxl.workbook.layout.report_writer import write_report
from tests.printing.pdf import printed_pages
from tests.support.workbooks import convert_in_libreoffice

WIDE = pd.DataFrame(
    {f"cost_{n}": [1_234_567_890.5, 0.25] * 40 for n in range(6)} | {"error": "a long text " * 12}
)
LINE = pd.DataFrame({"x": [1, 2, 3], "y": [4.0, 6.0, 5.0]})


def test_a_wide_and_long_report_keeps_its_type_and_its_charts_whole(tmp_path):
    plots = [Plot("scatter", f"Chart {n}", LINE.copy(), "x", "y") for n in range(3)]
    tabs = [
        ReportTab("Mixed", "Mixed", [], [Block("Cases", WIDE.head(4)), *plots]),
        ReportTab("All", "All", [], [Block("", WIDE)], is_detail=True),
    ]
    (path := tmp_path / "report.xlsx").write_bytes(data := write_report(tabs, "plant.xlsx"))
    [paper] = convert_in_libreoffice([path], tmp_path, to="pdf")
    assert min(page.smallest_type for page in printed_pages(paper)) >= 7
    book = openpyxl.load_workbook(io.BytesIO(data))
    breaks = [each.id for each in book["Mixed"].row_breaks.brk]
    places = [(each.anchor._from.row, each.anchor.to.row) for each in book["Mixed"]._charts]
    assert breaks
    assert [x for x in breaks for top, bottom in places if top < x < bottom] == []
    assert book["All"].print_title_rows
