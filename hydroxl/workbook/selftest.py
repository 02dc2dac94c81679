"""A workbook that shows, in one cell, whether every function works in the user's Excel."""

import io
from collections.abc import Iterator
from typing import Any

import numpy as np
from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.workbook.properties import CalcProperties
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from hydroxl.formula.cell_call import as_cells
from hydroxl.formula.definition import Formula
from hydroxl.language.translator import translate
from hydroxl.methods import all_functions, find_function
from hydroxl.version import VERSION
from hydroxl.workbook.layout import styles
from hydroxl.workbook.recalculation import open_document
from hydroxl.xlsx.addresses import Area, a1, column_letters
from hydroxl.xlsx.patch import patched

TESTS_TAB, RANGES_TAB = "Self-test", "Ranges"
NOT_RUN = "NOT RUN: enable editing, then press Ctrl+Alt+Shift+F9"
TRIAL = "HC_FRANCIS_D3", (100, 150)  # the call with which `addin check` tries a program
# Excel's add-in finds this cell by its name, and writes in it.
_WIZARD_NAME, _WIZARD = "hc_wizard_help", (4, 1)
_NUMBER = "#"  # stands for a calculated one while a text is translated
_VERDICT, _HEADER = (3, 1), 5
_COLUMNS = {"Test": 58, "Check": 13, "In this program": 22, "Expected": 22, "Arguments": 14}
_NAME, _CHECK, _RESULT, _EXPECTED, _ARGUMENTS = range(1, 6)


def selftest_workbook() -> bytes:
    """In the language that is wanted. No result is saved in it, so it cannot pass without being
    calculated."""
    book = Workbook()
    styles.add_styles(book)
    tests = _Tests(book.worksheets[0], book.create_sheet(translate(RANGES_TAB)))
    for label, formula, expected in _behaviours():
        tests.add_formula(translate(label), formula, expected)
    for function in all_functions().values():
        tests.add_function(function)
    tests.finish()
    for name, position in (("verdict", _VERDICT), (_WIZARD_NAME, _WIZARD)):
        target = f"'{tests.sheet.title}'!{a1(*position, absolute=True)}"
        book.defined_names[name] = DefinedName(name, attr_text=target)
    # Like a template, it does not ask to be calculated: the add-in must bind it on opening.
    book.calculation = CalcProperties(calcId=191029, fullCalcOnLoad=False)
    book.properties.creator = f"hydroxl {VERSION}"
    book.save(output := io.BytesIO())

    document = open_document(output.getvalue())
    sheet, package = document.sheets[tests.sheet.title], document.package
    xml = patched(sheet, package.parts[sheet.path], {_VERDICT: translate(NOT_RUN)})
    return package.with_parts({sheet.path: xml})


def trial_workbook() -> bytes:
    """One call in A1, with no saved result."""
    book, (name, arguments) = Workbook(), TRIAL
    book.worksheets[0]["A1"] = f"={name}({','.join(map(str, arguments))})"
    book.save(output := io.BytesIO())
    return output.getvalue()


def _behaviours() -> Iterator[tuple[str, str, float]]:
    """What the add-in does for every function. ERROR.TYPE numbers the errors."""
    speed, diameter = find_function("HC_FRANCIS_INITIAL_NS"), find_function("HC_FRANCIS_D3")
    yield "Impossible input gives a real #NUM!", f"ERROR.TYPE({speed.name}(-1))", 6
    yield "Text gives a real #VALUE!", f'ERROR.TYPE({speed.name}("many"))', 3
    yield "An error argument passes through", f"ERROR.TYPE({speed.name}(1/0))", 2
    # LibreOffice, where TRUE is a number, hands a macro 0 for a gap among the arguments.
    left_out = f'IF(ISNUMBER(TRUE),{diameter.name}(92,128,""),{diameter.name}(92,128,))'
    yield "An argument can be left out", left_out, diameter(92, 128)
    for shape, mark in (("row", ","), ("column", ";")):
        label, call = f"A {shape} of values", f"{speed.name}({{92{mark}60{mark}-1}})"
        yield f"{label} gives as many results", f"INDEX({call},2)", speed(60)
        yield f"{label} can give a real error", f"ERROR.TYPE(INDEX({call},3))", 6


def _agrees(result: str, expected: str) -> str:
    close = f"ABS({result}-{expected})<=1E-9*MAX(1,ABS({expected}))"
    same = f'EXACT({result}&"",{expected}&"")'
    return f"IFERROR(IF(ISNUMBER({expected}),AND(ISNUMBER({result}),{close}),{same}),FALSE)"


def _put(sheet: Worksheet, row: int, column: int, value: Any, style: str = "value") -> None:
    cell = sheet.cell(row, column)
    cell.value, cell.style = None if value == "" else value, styles.style_name(style)


class _Tests:
    def __init__(self, sheet: Worksheet, ranges: Worksheet) -> None:
        sheet.title = translate(TESTS_TAB)
        self.sheet, self.ranges = sheet, ranges
        self.row, self.free_row = _HEADER, 1

    def add_formula(self, label: str, formula: str, expected: Any) -> None:
        self.row += 1
        check = _agrees(a1(self.row, _RESULT), a1(self.row, _EXPECTED))
        _put(self.sheet, self.row, _NAME, label, "label")
        _put(
            self.sheet,
            self.row,
            _CHECK,
            f'=IF({check},"OK","{translate("Fails").upper()}")',
            "check",
        )
        _put(self.sheet, self.row, _RESULT, f"={formula}")
        _put(self.sheet, self.row, _EXPECTED, expected)

    def add_function(self, function: Formula) -> None:
        arguments, own = [], f"'{self.sheet.title}'!"
        for place, value in enumerate(function.example):
            if np.ndim(value):
                label = f"{function.name}: {function.parameters[place].name}"
                arguments.append(
                    f"{self.ranges.title}!{self._block(label, as_cells(value)).text()}"
                )
            else:
                _put(self.sheet, self.row + 1, _ARGUMENTS + place, value)
                arguments.append(own + a1(self.row + 1, _ARGUMENTS + place))
        call = f"{function.name}({','.join(arguments)})"
        expected = as_cells(function(*function.example))
        if isinstance(expected, list):
            self._add_table(function.name, call, expected)
        else:
            self.add_formula(function.name, call.replace(own, ""), expected)

    def _add_table(self, name: str, call: str, rows: list[list[Any]]) -> None:
        blank = [[None] * len(row) for row in rows]
        expected = self._block(translate(f"{name}: expected"), rows)
        results = self._block(translate(f"{name}: in this program"), blank)
        self.ranges.cell(results.top, results.left).value = ArrayFormula(results.text(), f"={call}")
        checks = self._block(translate(f"{name}: checks"), blank)
        cells = zip(checks.positions(), results.positions(), expected.positions(), strict=True)
        for check, result, wanted in cells:
            _put(self.ranges, *check, f"=IF({_agrees(a1(*result), a1(*wanted))},1,0)")
        count = len(rows) * len(rows[0])
        label = translate(f"{name}: cells that agree")
        self.add_formula(label, f"SUM({self.ranges.title}!{checks.text()})", count)

    def _block(self, label: str, rows: list[list[Any]]) -> Area:
        _put(self.ranges, self.free_row, 1, label, "table title")
        area = Area(self.free_row + 1, 1, self.free_row + len(rows), len(rows[0]))
        values = (value for row in rows for value in row)
        for position, value in zip(area.positions(), values, strict=True):
            _put(self.ranges, *position, value)
        self.free_row = area.bottom + 2
        return area

    def finish(self) -> None:
        sheet, checks = self.sheet, Area(_HEADER + 1, _CHECK, self.row, _CHECK).text()
        # OFFSET has LibreOffice calculate the verdict on opening, though it has a saved value.
        count, passed = self.row - _HEADER, f'COUNTIF(OFFSET({checks},0,0),"OK")'
        failing = translate(f"FAILS: {_NUMBER} of {count} tests. Run: hydroxl addin check")
        failed = '"' + failing.replace(_NUMBER, f'"&({count}-{passed})&"') + '"'
        good = translate(f"OK: all {len(all_functions())} functions give their expected values")
        about = f"Each function is called on its example and compared with hydroxl {VERSION}."
        _put(sheet, 1, 1, translate("Self-test of the hydroxl add-in"), "title")
        _put(sheet, 2, 1, translate(about), "subtitle")
        _put(
            sheet, *_WIZARD, translate("Help in Excel's function wizard: not reported"), "subtitle"
        )
        _put(sheet, *_VERDICT, f'=IF({passed}={count},"{good}",{failed})', "summary")
        for column in range(1, sheet.max_column + 1):
            label, width = [*_COLUMNS.items(), ("", 14)][min(column, len(_COLUMNS) + 1) - 1]
            right = column >= _RESULT
            _put(sheet, _HEADER, column, translate(label), "heading right" if right else "heading")
            sheet.column_dimensions[column_letters(column)].width = width
        red = DifferentialStyle(font=Font(color=styles.RED, bold=True))
        for cells in (a1(*_VERDICT), checks):
            test = f'LEFT({cells.partition(":")[0]},2)<>"OK"'
            sheet.conditional_formatting.add(cells, Rule("expression", formula=[test], dxf=red))
        sheet.freeze_panes = a1(_HEADER + 1, 1)
        self.ranges.sheet_format.defaultColWidth = 16
        for each in (sheet, self.ranges):
            each.sheet_view.showGridLines = False
            each.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
            each.page_setup.orientation, each.page_setup.fitToHeight = "landscape", 0
