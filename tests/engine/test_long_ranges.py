"""Long ranges are indexed. The same data in rows, with each cell tested, gives the answers."""

import random

import numpy as np
import openpyxl
import pytest
from openpyxl.utils import get_column_letter

import hydroxl
from hydroxl.engine.functions import criteria, criterion
from hydroxl.engine.run import Run
from tests.engine.books import differences, result_of, value

COUNT = 110
VALUES = [None, "", "a", "A", "ab", "7", 7, 0, 0.3, "=0.1+0.2", -2.5, True, "=1/3", 1e6]
# Ranges: {a} of mixed values, {b} of numbers, {c} of two codes. {x} and {y} are cells of a and b.
FORMULAS = """
MAX({a}) MIN({b},5) SUM({b}) AVERAGE({a}) COUNT({a}) COUNTA({a}) SUBTOTAL(3,{a}) SUBTOTAL(109,{b})
COUNTIF({a},{x}) COUNTIF({a},"<>"&{x}) COUNTIF({a},">="&{x}) COUNTIF({a},"a*") COUNTIF({a},"")
SUMIF({b},"<="&{y}) SUMIFS({a},{c},1,{b},">"&{y}) COUNTIFS({a},{x},{c},"<>1") SUMIF({c},0,{b})
COUNTIFS({c},1,{a},"<>7") MATCH({x},{a},0) _xlfn.XMATCH({x},{a},0,-1)
""".split()  # noqa: SIM905


def answers(ends, address):
    chance, book = random.Random(8), openpyxl.Workbook()
    data = book.create_sheet("D")
    for n in range(1, COUNT + 1):
        data[address(n, 1)] = "=NA()" if n == COUNT - 5 else chance.choice(VALUES)
        data[address(n, 2)], data[address(n, 3)] = chance.randrange(40) / 7, int(n % 5 > 0)
    for n in range(1, COUNT + 1, 4):
        first, last = ends(n)
        parts = {x: f"D!{address(first, i)}:{address(last, i)}" for i, x in enumerate("abc", 1)}
        parts |= {"x": f"D!{address(n, 1)}", "y": f"D!{address(n, 2)}"}
        book.active.append(["=" + each.format(**parts) for each in FORMULAS])
    result = hydroxl.recalc(book, region="en-US")
    assert result.unverified == []
    return {x.coordinate: value(result, x.coordinate) for row in book.active for x in row}


def each_tested(spans, wanted):
    tests = [criterion.test_of(*each) for each in wanted]
    cells = [span.column.cells[span.start : span.end] for span in spans]
    return np.flatnonzero(np.all([list(map(*x)) for x in zip(tests, cells, strict=True)], axis=0))


@pytest.mark.parametrize(
    "ends",
    [lambda n: (1, n), lambda n: (n, COUNT), lambda n: (2, 100), lambda n: (1, COUNT + 1 - n)],
    ids=["growing", "shrinking", "fixed", "rising"],
)
def test_a_column_gives_what_a_row_gives(ends, monkeypatch):
    down = answers(ends, lambda n, line: f"{get_column_letter(line)}{n}")
    monkeypatch.setattr(criteria, "places_meeting", each_tested)
    monkeypatch.setattr(criteria, "count_meeting", lambda *given: len(each_tested(*given)))
    along = answers(ends, lambda n, line: f"{get_column_letter(n)}{line}")
    assert differences(down, along) == {}


def test_a_growing_range_reads_each_cell_once(monkeypatch):
    book, counts, read = openpyxl.Workbook(), [], Run.read
    monkeypatch.setattr(Run, "read", lambda run, keys: counts.append(len(keys)) or read(run, keys))
    book.active.append([1, 1])
    for row in range(2, 1001):
        book.active.append([f"=MAX(A$1:A{row - 1})+1", f'=COUNTIF(A$1:A{row},">500")'])
    result = hydroxl.recalc(book)
    assert (value(result, "B1000"), result.unverified) == (500, [])
    assert sum(counts) < 20_000  # reading each range afresh would make a million


def test_a_growing_block_of_columns():
    book = openpyxl.Workbook()
    for n in range(1, 101):
        block = f"(A$1:B{n})"
        texts = f"SUM{block}", f"MAX{block}", f"SUMIF(A$1:B{n},-2,A$2:B2)", f"SUM(A{n}:B$100)"
        book.active.append([n, -2 * n, *(f"={each}" for each in texts)])
    result = hydroxl.recalc(book)
    assert [value(result, f"{x}50") for x in "CDEF"] == [-1275, 50, -4, -3825]


@pytest.mark.parametrize("last_row", [8, 80], ids=["short", "long"])
@pytest.mark.parametrize(
    ("criterion", "count"),
    [("2", 2), ('">1"', 2), ('"ab*"', 2), ('"AB"', 1), ("TRUE", 1), ('"#N/A"', 1), ('"?*"', 3)],
)
def test_a_range_counts_alike_whatever_its_length(criterion, count, last_row):
    typed = [2, "2", 3, "ab", "Abc", True, "=NA()"]
    cells = {f"A{row}": each for row, each in enumerate(typed, 1)} | {"B80": 1}
    assert result_of(f"COUNTIF(A1:A{last_row},{criterion})", cells, region="en-US") == count


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("SUMPRODUCT(A1:A3*B1:B3)", 2),
        ("SUMPRODUCT(ISBLANK(A1:A3)+ISNUMBER(A1:A3))", 3),
        ("SUMPRODUCT(A1:A3*C1:C3)", 23),
        ("SUMPRODUCT(1/A1:A3)", "#DIV/0!"),
        ("SUMPRODUCT(A1:A3*1E+308)", "#NUM!"),
        ("SUMPRODUCT(A1:A3+B1:B2)", "#N/A"),
        ("SUMPRODUCT(A1:A3*A1:B1)", 15),
        ("SUMPRODUCT(A:A+1)", 1_048_581),
    ],
)
def test_arithmetic_on_whole_ranges(formula, expected):
    cells = {"A1": 2, "A3": 3, "B1": True, "B2": 5, "B3": False, "C1": "10", "C3": 1}
    assert result_of(formula, cells) == expected
