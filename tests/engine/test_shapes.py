"""Formulas that look alike share their compiled form, and must still mean what each one says."""

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

import hydroxl
from tests.engine.books import result_of, value

CELLS = {"A1": 2, "A2": 3, "A3": 5, "B1": 7, "B2": 11, "B3": 13}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A1*1E+2-1e-1", 199.9),
        ("SUM(A1:INDEX(A1:A3,2))", 5),
        ("SUM(INDEX(A1:A3,2):B3)", 32),
        ("SUM(B3:A2)", 32),
        ("SUM(a1:a3)+b1", 17),
        ("SUM(A:A)+SUM(2:2)", 24),
        ("SUM(A1:B2 A2:B3)", 14),
        ("SUM(A1:A1,A2)", 5),
        ("SUM(IF(A1>1,A1:A3,B1:B3))", 10),
        ("IF(A1>1,B1:B3,0)", 7),
        ("IF(A1>9,1)", False),
        ("IF(A1>1,,4)", 0),
        ("IF(A1>9,1,#N/A)", "#N/A"),
        ('LEN("a,""b""(")&"A1"', "6A1"),
        ("A1\n+\tA2", 5),
        ("-A1^2+50%", 4.5),
    ],
)
def test_a_word_keeps_its_meaning_in_a_slot(formula, expected):
    assert result_of(formula, CELLS) == pytest.approx(expected)


def two_tabs(formula, names):
    book = openpyxl.Workbook()
    for sheet, number in [(book.active, 10), (book.create_sheet("Other"), 200)]:
        sheet["A1"], sheet["B1"] = number, f"={formula}"
        for name, meaning in names.items():
            text = meaning.format(tab=sheet.title, number=number)
            sheet.defined_names[name] = DefinedName(name, attr_text=text)
    result = hydroxl.recalc(book)
    return value(result, "B1"), value(result, "B1", "Other")


@pytest.mark.parametrize(
    ("formula", "names"),
    [
        ("A1+1", {}),
        ("rate+1", {"rate": "{tab}!$A$1"}),
        ("rate+1", {"rate": "{number}"}),
        ('INDIRECT("A1")+1', {}),
        ('IF(A1>0,INDIRECT("rate")+1,0)', {"rate": "{tab}!$A$1"}),
        ("plus(1)", {"plus": "_xlfn.LAMBDA(_xlpm.x,_xlpm.x+{number})"}),
        ("_xlfn.LET(rate,1,rate+A1)", {"rate": "{tab}!$A$1"}),
    ],
)
def test_the_same_text_on_two_tabs_reads_each_tabs_own(formula, names):
    assert two_tabs(formula, names) == (11, 201)


@pytest.mark.parametrize("odd_row", [2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33])
def test_one_formula_that_differs_in_a_filled_column_is_not_taken_for_a_copy(odd_row):
    book, rows = openpyxl.Workbook(), range(1, 41)
    for row in rows:
        source, factor = (1, 3) if row == odd_row else (row, 2)
        book.active.append([row, f"=A{source}*2", f"=A{row}*{factor}", f"=$A${row}*2"])
    result = hydroxl.recalc(book)
    for row in rows:
        expected = [2, 3 * row, 2 * row] if row == odd_row else [2 * row] * 3
        assert [value(result, f"{column}{row}") for column in "BCD"] == expected


def column_of(formula_at, rows):
    """Beside it, column A holds the squares of its rows."""
    book = openpyxl.Workbook()
    for row in range(1, 61):
        book.active.cell(row, 1, row * row)
    for row in rows:
        book.active.cell(row, 2, "=" + formula_at(row))
    result = hydroxl.recalc(book)
    return [value(result, f"B{row}") for row in rows]


def squares(first, last):
    return sum(x * x for x in range(min(first, last), max(first, last) + 1))


@pytest.mark.parametrize("rows", [range(3, 40), range(3, 40, 2)], ids=["each", "every other"])
@pytest.mark.parametrize(
    ("formula_at", "expected_at"),
    [
        (lambda n: f"A{n - 2}-Sheet!$A${n + 9}", lambda n: (n - 2) ** 2 - (n + 9) ** 2),
        (lambda n: f"INDEX($A$1:$A$60,{n + 5})", lambda n: (n + 5) ** 2),
        (lambda n: f"SUM(A$2:A{n})", lambda n: squares(2, n)),
        (lambda n: f"SUM(A{n}:A{n + 2})", lambda n: squares(n, n + 2)),
        (lambda n: f"SUM(A{n}:A$20)", lambda n: squares(n, 20)),
        (lambda n: f"ROW(A{n + 1})*{n}%", lambda n: (n + 1) * n / 100),
        (lambda n: f"A{n}+{2 * n}", lambda n: n * n + 2 * n),
        (lambda n: f"A{60 - n}+{n}.5", lambda n: (60 - n) ** 2 + n + 0.5),
        (lambda n: f'LEN("%d{n}")+A{n}', lambda n: 2 + len(str(n)) + n * n),
        (lambda n: f"IF(A{n}>400,{n},-A{n - 1})", lambda n: n if n > 20 else -((n - 1) ** 2)),
    ],
)
def test_numbers_that_change_down_a_column(formula_at, expected_at, rows):
    assert column_of(formula_at, rows) == pytest.approx(list(map(expected_at, rows)))


def test_a_reference_filled_past_the_last_row_is_no_cell():
    rows = [*range(1, 7), 48_586, 48_587]
    assert column_of(lambda n: f"A{999_990 + n}+1", rows) == [1] * 7 + ["#NAME?"]


def test_a_name_that_is_also_a_function_or_a_number():
    names = {"N": "{tab}!$A$1", "lines": "{number}"}
    assert two_tabs("N(A1)+N+lines+1", names) == (31, 601)
