"""Saving changes the values of cells, and nothing else."""

import io
import re
import zipfile
import zlib

import pytest

import hydroxl
from hydroxl.workbook.recalculation import open_document
from hydroxl.xlsx import zipping
from tests.engine.books import FIRST_SHEET, edited, value, with_rows
from tests.support.workbooks import saved_values, workbook_with


def test_only_the_part_with_a_changed_cell_is_rewritten():
    book = workbook_with({"A1": 2, "B1": "=A1*2", "C1": '=A1&"<"'}, {"given": "Sheet!$A$1"})
    book.create_sheet("Same")["A1"] = "=Sheet!A1>0"
    book.create_sheet("Unknown")["A1"] = "=MYMACRO(Sheet!A1)"
    stream = io.BytesIO(hydroxl.recalc(book).to_bytes())
    with zipfile.ZipFile(stream, "a") as archive:
        archive.writestr("xl/vbaProject.bin", bytes(range(256)))
    before = open_document(stream.getvalue()).package.parts
    data = hydroxl.recalc(stream.getvalue(), given=3).to_bytes()
    after = open_document(data).package.parts
    assert list(after) == list(before)
    assert [name for name in before if before[name] != after[name]] == [FIRST_SHEET]
    assert re.sub(rb"<v>.*?</v>", b"", after[FIRST_SHEET]) == re.sub(
        rb"<v>.*?</v>", b"", before[FIRST_SHEET]
    ).replace(b' t="n"', b"")
    assert [cell.value for cell in saved_values(data).active[1]] == [3, 6, "3<"]
    # Excel must not go on showing the saved value of the unverified cell.
    assert after[FIRST_SHEET].count(b'</sheetData><sheetCalcPr fullCalcOnLoad="1"/>') == 1


@pytest.mark.parametrize(
    "cells",
    [
        '<c r="A1" t="inlineStr"><is><t>a&amp;lt;&#233;</t></is></c><c r="B1"><f>A1&amp;1</f></c>',
        '<c t="inlineStr"><is><r><t>a&amp;</t></r><r><t>lt;é</t></r></is></c>'
        "<c><f>A1&amp;1</f></c>",
        "\n <c t='str' r='A1'>\n<v>a&amp;lt;é</v></c><!-- <c r=\"C1\"/> -->"
        '<c r="B1"><f><![CDATA[A1&1]]></f><v/></c>',
    ],
)
def test_cells_are_read_and_patched_however_their_xml_is_written(cells):
    result = hydroxl.recalc(with_rows(f'<row r="1">{cells}</row>'))
    assert value(result, "B1") == saved_values(result.to_bytes()).active["B1"].value == "a&lt;é1"


def test_a_result_may_change_its_kind():
    book = workbook_with({"B1": '=CHOOSE(A1,"text",1/0,TRUE,2.5,"")'}, {"given": "Sheet!$A$1"})
    data, found = book, []
    for choice in (1, 4, 2, 1, 3, 4, 5):
        data = hydroxl.recalc(data, given=choice).to_bytes()
        found.append(saved_values(data).active["B1"].value)
    assert found == ["text", 2.5, "#DIV/0!", "text", True, 2.5, None]


def test_cells_that_are_not_well_formed_are_refused():
    data = edited(workbook_with({"A1": 1}), ("</row>", ""))
    with pytest.raises(hydroxl.HydroxlError, match="damaged"):
        hydroxl.recalc(data)


@pytest.mark.parametrize("compressor", [zipping.zlib, zlib], ids=["usual", "without isal"])
def test_a_saved_zip_holds_its_parts(compressor, monkeypatch):
    monkeypatch.setattr(zipping, "zlib", compressor)
    parts = {"a.xml": b"<a/>" * 50_000, "xl/media/seção.png": bytes(range(256)), "empty": b""}
    with zipfile.ZipFile(io.BytesIO(zipping.zipped(parts.items()))) as archive:
        assert [(name, archive.read(name)) for name in archive.namelist()] == [*parts.items()]
