"""What LibreOffice prints."""

import io

import openpyxl
import pytest

import hydroxl
from tests.printing.pdf import printed_pages
from tests.support import ROOT
from tests.support.workbooks import convert_in_libreoffice

README_SHEETS = ["572fv", "573ert12", "573td", "574enav", "575coens", "576tg", "576tf", "576fu"]
README_SITE = {"P_ini": 399, "NA_max": 510, "NA_fu": 331, "Q_v": 6000, "crest_length": 550}
SHIPPED = ["plant-high-head", "plant-low-head", "574t", "575cobd", "576cn", "57ope"]
LISTS = ["enel", "impacts", "pt/usina-baixa-queda"]


@pytest.fixture(scope="module")
def prints(tmp_path_factory):
    folder = tmp_path_factory.mktemp("print")
    hydroxl.new(*README_SHEETS, **README_SITE).save(folder / "readme.xlsx")
    hydroxl.new(*README_SHEETS, lang="pt", **README_SITE).save(folder / "leiame.xlsx")
    books = [
        folder / "readme.xlsx",
        folder / "leiame.xlsx",
        *(ROOT / "workbooks" / f"{name}.xlsx" for name in SHIPPED + LISTS),
    ]
    papers = convert_in_libreoffice(books, folder, to="pdf")
    return {x.stem: (x, printed_pages(paper)) for x, paper in zip(books, papers, strict=True)}


@pytest.mark.parametrize("name", ["readme", "leiame"])
def test_the_readmes_plant_takes_at_most_thirty_pages(prints, name):
    assert 14 <= len(prints[name][1]) <= 30  # it has 14 tabs


@pytest.mark.parametrize("name", ["readme", *SHIPPED])
def test_no_type_is_under_seven_points_and_no_page_is_nearly_empty(prints, name):
    _, pages = prints[name]
    assert min(page.smallest_type for page in pages) >= 7
    assert min(page.lines for page in pages) >= 25


@pytest.mark.parametrize("name", LISTS)
def test_lists_and_portuguese_keep_seven_points(prints, name):
    assert min(page.smallest_type for page in prints[name.rpartition("/")[2]][1]) >= 7


@pytest.mark.parametrize("name", ["readme", *SHIPPED])
def test_pages_break_only_where_they_were_meant_to(prints, name):
    path, pages = prints[name]
    book = openpyxl.load_workbook(io.BytesIO(path.read_bytes()))
    assert len(pages) == sum(len(sheet.row_breaks.brk) + 1 for sheet in book)
    assert "Summary" not in book or not book["Summary"].row_breaks.brk


def test_a_table_that_runs_on_to_the_last_page_repeats_its_headings():
    sheet = openpyxl.load_workbook(ROOT / "workbooks" / "plant-high-head.xlsx")["Project"]
    first, last = map(int, sheet.print_title_rows.replace("$", "").split(":"))
    assert sheet.cell(first, 1).value == "What to survey next"
    assert last < sheet.row_breaks.brk[-1].id
