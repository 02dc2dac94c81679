"""What cannot be vouched for is reported by cell, with its dependants, and keeps its value."""

import sys

import pytest

import hydroxl
from hydroxl.engine.calling import FORMS
from hydroxl.engine.functions import builtins
from tests.engine.books import value, with_values
from tests.support import ROOT
from tests.support.commands import run
from tests.support.workbooks import saved_values, workbook_with


def book_with(formula):
    cells = {"A1": 1, "B1": f"={formula}", "C1": "=IFERROR(B1+A1,0)", "D1": "=A1*2"}
    book = workbook_with(cells, {"given": "Sheet!$A$1"})
    return with_values(book, {(1, 2): 70.0, (1, 3): 71.0, (1, 4): 2.0})


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("MYMACRO(A1)", "MYMACRO is unknown"),
        ("HC_FROM_A_LATER_RELEASE(A1)", "no function HC_FROM_A_LATER_RELEASE"),
        ("[1]Prices!A1", "another workbook"),
        ("SUM('[2]Unit prices'!A1:A9)", "another workbook"),
        ("[1]!rate", "another workbook"),
        ("[Old.xlsx]Prices!A1", "another workbook"),
        ("Old.xlsx!rate", "another workbook"),
        ('INDIRECT("[Old.xlsx]Prices!A1")', "another workbook"),
        ("C1+1", "circular reference"),
        ("SUM(A1:B1)", "circular reference"),
        ("TODAY()", "another value each time"),
        ('"1,234"+1', "region"),
        ('TEXT(A1,"0,00")', "region"),
        ('TEXT(A1,"# ?/?")', "format"),
        ("LINEST(E1:E2)", "a range with a blank"),
        ('_xlfn.TOCOL({"a",1})', "a range with text"),
        ("DDB(9,1,5,2,)", "argument 5 left out"),
        ("SUMPRODUCT(VLOOKUP(A1:A2,A1:A2,1,0))", "not an array formula"),
        ("_xlfn.LET(_xlpm.x,A1:A2*2,SUM(_xlpm.x))", "not an array formula"),
        ("_xlfn.ISFORMULA(A1:A2)", "not an array formula"),
        ("SUM(A1", "cannot be read"),
        ("(" * 2000 + "1" + ")" * 2000, "nested too deeply"),
    ],
    ids=lambda text: text[:20],
)
def test_it_is_reported_with_its_dependants_and_keeps_its_saved_value(formula, reason):
    result = hydroxl.recalc(book_with(formula), given=5)
    assert sorted(each.cell for each in result.unverified) == ["Sheet!B1", "Sheet!C1"]
    assert all(reason in each.message for each in result.unverified)
    assert [cell.value for cell in saved_values(result.to_bytes()).active[1]] == [5, 70, 71, 10]
    assert [str(address) for address, _, _ in result.formula_values()] == ["Sheet!D1"]


def test_a_branch_that_is_not_taken_casts_no_doubt():
    result = hydroxl.recalc(book_with("IF(A1>0,A1,MYMACRO(B1))"))
    assert (result.unverified, value(result, "C1")) == ([], 2)
    assert len(result.with_inputs({"given": 0}).unverified) == 2


def test_every_cell_of_a_long_circle_is_reported():
    cells = {f"A{row}": f"=SUM(A{row % 500 + 1},B1:B20)" for row in range(1, 501)}
    result = hydroxl.recalc(workbook_with(cells | {"C1": "=1+1"}, {"end": "Sheet!$A$500"}))
    assert not result.is_verified("end")
    assert {each.cell for each in result.unverified} == {f"Sheet!{cell}" for cell in cells}


def test_without_ironcalc_only_its_functions_are_unverified(monkeypatch):
    monkeypatch.setitem(sys.modules, "ironcalc", None)
    result = hydroxl.recalc(book_with("FACT(A1)"), given=5)
    assert [value(result, cell) for cell in ("B1", "C1", "D1")] == [70, 71, 10]
    assert ["not installed" in each.message for each in result.unverified] == [True, True]


def test_the_command_lists_it_and_exits_with_1(tmp_path):
    path = tmp_path / "book.xlsx"
    path.write_bytes(book_with("MYMACRO(A1)"))
    done = run("recalc", path, "--json")
    assert done.status == 1
    assert [each["cell"] for each in done.json["unverified"]] == ["Sheet!B1", "Sheet!C1"]


def test_the_manual_lists_the_functions_that_are_calculated():
    page = (ROOT / "docs" / "recalculation.md").read_text("utf-8").splitlines()
    listed = {name for line in page if line.startswith("> ") for name in line.split()[1:]}
    assert listed | {"ANCHORARRAY", "SINGLE"} == {*builtins(), *FORMS}  # those two are # and @
