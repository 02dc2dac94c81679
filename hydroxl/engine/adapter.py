"""Loads a stored workbook's formulas once, to calculate them for any number of input sets."""

from collections.abc import Mapping
from functools import cached_property, partial
from typing import Any

from hydroxl.engine.arrays import ArrayFormula, with_spills_placed
from hydroxl.engine.book import Book
from hydroxl.engine.calling import ExtraFunctions, compile_call
from hydroxl.engine.compiler import Compiler, Mode, doubtful, tree_of
from hydroxl.engine.copies import ByShape, Copies
from hydroxl.engine.displayed import as_displayed, displayed_step
from hydroxl.engine.iteration import with_circles_solved
from hydroxl.engine.keys import COLUMN_STEP, key_of, place_of
from hydroxl.engine.regions import Region
from hydroxl.engine.run import Run, Step
from hydroxl.engine.scope import scope_of
from hydroxl.engine.slots import Slots
from hydroxl.engine.values import Unverified
from hydroxl.engine.what_if import IN_ANOTHER_TABLE, data_table_step
from hydroxl.errors import CellError, UnreadableInput
from hydroxl.xlsx.addresses import Address, Area
from hydroxl.xlsx.document import Document
from hydroxl.xlsx.number_formats import NumberFormats
from hydroxl.xlsx.worksheet import Worksheet


class Engine(Book):
    def __init__(
        self, document: Document, extra: ExtraFunctions, region: Region | None = None
    ) -> None:
        super().__init__(document, region)
        self.scope = scope_of(document, self.sheets, extra)
        self.arrays: list[ArrayFormula] = []
        # Cells that cannot be read, though they hold no formula. Only their readers are reported.
        self.opaque: set[int] = set()
        self.filled: list[int] = []  # by an array formula or a data table, as they were saved
        self._in_data_tables: list[int] = []
        slots, by_shape = Slots(), ByShape()
        for number, sheet in enumerate(self.sheets):
            compiler = Compiler(self.scope, number, partial(compile_call, extra), slots)
            self._load_cells(compiler, Copies(compiler, by_shape))
            self._load_ranges(number, sheet)
            self._load_doubts(number, sheet)
        self._formats = NumberFormats(document) if document.precision_as_displayed else None
        if self._formats:
            self._round_as_displayed()

    def calculate(self, inputs: Mapping[Address, Any]) -> Run:
        """Each call starts afresh, and leaves earlier runs as they are.

        An input takes the place of a formula in its cell.
        """
        given = {self.key(address): value for address, value in inputs.items()}
        for key, value in given.items() if self._formats else ():
            try:
                given[key] = as_displayed(value, self._format_of(key))
            except Unverified as doubt:
                raise UnreadableInput(
                    f"{self.address(key)} cannot be set: {doubt.reason}"
                ) from None
        return self._started(given, self.formulas)

    def _started(self, given: dict[int, Any], formulas: dict[int, Step]) -> Run:
        run = Run(self, self.constants)
        run.formulas, run.given = formulas, given
        if any(key in formulas for key in given):
            run.formulas = {key: x for key, x in formulas.items() if key not in given}
        for key, value in given.items():
            run[key] = value
            sheet, row, column = place_of(key)
            bottom, right = run.extents[sheet]
            if row > bottom or column > right:
                run.extents = list(run.extents)
                run.extents[sheet] = max(bottom, row), max(right, column)
        run = with_spills_placed(run, self.arrays)
        limits = self.document.iteration
        return with_circles_solved(run, self.arrays, limits) if limits else run

    def _trial(self, given: dict[int, Any]) -> Run:
        return self._started(given, self._without_data_tables)

    @cached_property
    def _without_data_tables(self) -> dict[int, Step]:
        return self.formulas | dict.fromkeys(self._in_data_tables, IN_ANOTHER_TABLE)

    def _format_of(self, key: int) -> str:
        sheet, row, column = place_of(key)
        assert self._formats
        return self._formats.at(self.sheets[sheet], (row, column))

    def _round_as_displayed(self) -> None:
        spills = [each for each in self.arrays if each.spills and not each.saved_area.is_one_cell]
        spilled = {key for each in spills for key in each.keys(each.saved_area)}
        for key in self.formulas.keys() - spilled - self.opaque:
            self.formulas[key] = displayed_step(self.formulas[key], self._format_of(key))
        for each in spills:
            self.formulas[each.anchor] = doubtful("its spill is to be rounded as it is displayed")

    def _load_cells(self, compiler: Compiler, copies: Copies) -> None:
        sheet, step_for, earlier = self.sheets[compiler.sheet], copies.step, self.scope.compiled
        start, bottom, right = key_of(compiler.sheet, 0, 0), 1, 1
        formulas, constants = self.formulas, self.constants
        for (row, column), cell in sheet.cells.items():
            if (text := cell.formula) is None and cell.value is None:
                continue
            key = start + column * COLUMN_STEP + row
            if text is None:
                constants[key] = cell.value
                if type(cell.value) is CellError:
                    self._load_error(key, cell.value, (row, column) in sheet.rich_values)
            elif cell.array:
                step = compiler.formula(tree_of(text), (row, column), Mode.ARRAY)
                array = ArrayFormula(sheet, key, cell.array, cell.spills, step)
                self.arrays.append(array)
                formulas[key] = array.first_cell
            elif earlier is None:
                formulas[key] = step_for(text, key, row, column)
            else:
                if (known := earlier.get(key)) is None or known[0] != text:
                    known = earlier[key] = text, step_for(text, key, row, column)
                formulas[key] = known[1]
            if row > bottom:
                bottom = row
            if column > right:
                right = column
        self.extents.append((bottom, right))

    def _load_error(self, key: int, error: CellError, rich: bool) -> None:
        self.constants[key] = CellError(error.code, f"{self.address(key)} holds this error")
        if rich:
            del self.constants[key]
            self.formulas[key] = doubtful("it holds a picture or a linked data type")
            self.opaque.add(key)

    def _load_ranges(self, number: int, sheet: Worksheet) -> None:
        """The cells that an array formula or a data table fills."""
        filled: list[tuple[Area, Step, int]]
        filled = [(x.saved_area, x.further_cell, x.anchor) for x in self.arrays if x.sheet is sheet]
        for table in sheet.data_tables:
            filled.append((table.area, data_table_step(table, self._trial), 0))
            self._in_data_tables += [key_of(number, *each) for each in table.area.positions()]
        for area, step, anchor in filled:
            for position in area.positions():
                key = key_of(number, *position)
                if key != anchor and (key not in self.formulas or key in self.opaque):
                    self.constants.pop(key, None)
                    self.opaque.discard(key)
                    self.formulas[key] = step
                    self.filled.append(key)
            bottom, right = self.extents[number]
            self.extents[number] = max(bottom, area.bottom), max(right, area.right)

    def _load_doubts(self, number: int, sheet: Worksheet) -> None:
        for position, reason in sheet.doubts.items():
            key = key_of(number, *position)
            if key not in self.formulas:
                self.constants.pop(key, None)
                self.opaque.add(key)
            self.formulas[key] = doubtful(reason)
