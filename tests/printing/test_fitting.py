"""What a script can see of an ugly page, in the shipped workbooks."""

from functools import cache

import openpyxl
import pytest
from openpyxl.utils import get_column_letter, range_boundaries

import hydroxl
from hydroxl.workbook.layout.fitting.text_size import longest_word
from tests.printing.test_folding import printed_rows, printed_text, row_of
from tests.support import ROOT, shipped
from tests.support.workbooks import saved_values

PLANTS = ["plant-high-head", "pt/usina-media-queda"]
WIDE = ["enel", "terminal", "replacement"]


@cache
def book(name):
    return openpyxl.load_workbook(ROOT / "workbooks" / f"{name}.xlsx", data_only=True)


def style(cell):
    return cell.style.removeprefix("hydroxl ")


def filled_rows(sheet):
    return [row for row in printed_rows(sheet) if any(x.value is not None for x in row)]


@pytest.mark.parametrize("name", [*PLANTS, "unido", "impacts", "replacement"])
def test_no_name_is_broken_across_lines(name):
    for sheet in book(name):
        for cell in (x for row in printed_rows(sheet) for x in row if x.value):
            if (
                style(cell) in ("symbol", "column name")
                and cell.coordinate not in sheet.merged_cells
            ):
                width = sheet.column_dimensions[get_column_letter(cell.column)].width
                assert longest_word(cell.value, style(cell)) <= width, (sheet.title, cell.value)


@pytest.mark.parametrize("name", [*PLANTS, *WIDE])
def test_no_hint_for_the_screen_is_printed(name):
    texts = (str(x.value) for sheet in book(name) for row in printed_rows(sheet) for x in row)
    hints = ("in the margin", "na margem", "foot of this tab", "fim desta aba")
    assert [each for each in texts if any(hint in each for hint in hints)] == []


@pytest.mark.parametrize("name", PLANTS)
def test_no_band_is_empty_and_no_bill_is_split(name):
    for sheet in book(name):
        rows = filled_rows(sheet)
        bands = [place for place, row in enumerate(rows) if style(row[0]) == "heading"]
        assert [rows[x][0].value for x in bands if x + 1 in bands] == [], sheet.title
        lines = [row[0].row for row in rows if style(row[1]) == "account"]
        if lines and "cost" in sheet.defined_names:
            assert not any(lines[0] <= x.id < row_of(sheet, "cost") for x in sheet.row_breaks.brk)


@pytest.mark.parametrize("name", [*PLANTS, "574t", "575coenb", "576cf"])
def test_every_page_starts_with_headings(name):
    for sheet in (each for each in book(name) if not each.print_title_rows):
        for end in sheet.row_breaks.brk:
            first = next((row[0] for row in filled_rows(sheet) if row[0].row > end.id), None)
            if first is not None:  # or it holds only charts
                assert style(first) in ("heading", "table title", "fold title"), first


def test_a_bill_and_its_chart_name_the_currency_that_is_typed():
    sheet = saved_values(hydroxl.recalc(shipped("574t"), currency="US$").to_bytes())["574t"]
    assert "Priced bill (US$)" in printed_text(sheet)
    bars = sheet._charts[-1]
    assert bars.legend is not None
    assert "US$" in sheet[bars.series[0].tx.strRef.f.partition("!")[2].replace("$", "")].value


def test_a_structures_pages_are_all_upright():
    assert {sheet.page_setup.orientation for sheet in book("573c")} == {"portrait"}


@pytest.mark.parametrize("name", WIDE)
def test_a_wide_lists_later_pages_start_at_its_headings(name):
    areas = [(sheet, x) for sheet in book(name) for x in sheet.print_area.split(",")[1:]]
    assert areas
    for sheet, area in areas:
        left, top, _, _ = range_boundaries(area.rpartition("!")[2].replace("$", ""))
        assert style(sheet.cell(top, left)) == style(sheet.cell(top, 1)) == "column label"
        assert sheet.print_title_cols == "$A:$A"


def test_a_bar_chart_keeps_every_label():
    charts = [x for sheet in book(PLANTS[1]) for x in sheet._charts]
    bars = [x for x in charts if getattr(x, "barDir", "") == "bar"]
    assert len(bars) > 5
    # Excel follows the first, and LibreOffice the second.
    assert {(x.x_axis.tickLblSkip, x.x_axis.txPr.bodyPr.rot) for x in bars} == {(1, 1)}


def test_an_axis_is_in_millions_only_where_there_are_millions():
    def pattern(tab):
        return book(PLANTS[0])[tab]._charts[0].y_axis.numFmt.formatCode

    assert pattern("576fu") == "#,##0"  # its bill is under 100,000
    assert "M" in pattern("572p")


def test_the_stations_columns_that_may_be_empty_come_last():
    sheet = book("574t")["574t"]
    first = sheet[row_of(sheet, "hc_working_stations") + 1][1:8]
    assert [cell.value is not None for cell in first] == [True] * 4 + [False] * 3


def test_a_list_that_is_just_too_wide_is_squeezed_onto_one_page():
    assert "," not in book("impacts")["Places"].print_area
    assert "," not in book("replacement")["Types"].print_area
