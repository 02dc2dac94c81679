"""Rewrites every formula of a workbook so that it needs no add-in."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Literal

from hydroxl.language.translator import translate
from hydroxl.methods import all_functions
from hydroxl.workbook.document import Document
from hydroxl.workbook.export.context import ONE, Context, Unmovable
from hydroxl.workbook.export.english_options import with_english_options
from hydroxl.workbook.export.inline import inlined, our_calls
from hydroxl.workbook.export.lambdas import lambda_name
from hydroxl.workbook.export.limits import TooLong, fits
from hydroxl.workbook.export.steps import Steps
from hydroxl.workbook.findings import Finding
from hydroxl.workbook.hc_spelling import mentions_hydroxl
from hydroxl.workbook.original.record import is_record
from hydroxl.xlsx.addresses import Address, Area, Position
from hydroxl.xlsx.calls import calls_in
from hydroxl.xlsx.draft import Draft, NewName
from hydroxl.xlsx.formulas import (
    CellFormula,
    with_cell_formulas,
    with_each_formula,
    with_each_rule,
)
from hydroxl.xlsx.grid import Bold, cells_of, grid_xml
from hydroxl.xlsx.worksheet import Worksheet

Form = Literal["plain", "lambda"]
STEPS_TAB, FROZEN_TAB = "hydroxl steps", "hydroxl frozen"
_TAB_COUNT = b"_xlfn.SHEETS()"


class _NotLive(Exception):
    """Its argument says why the formula cannot stay one."""


class Conversion:
    """The document's calls must have their plain spelling. Frozen cells keep their saved values."""

    def __init__(self, document: Document, form: Form) -> None:
        self.frozen: list[Finding] = []
        self.unknown: list[Finding] = []
        self.live = 0  # the number of formulas with HC_ calls that still calculate
        self._document, self._form = document, form
        self._draft = Draft(document)
        self._context = Context.of(document.defined_names)
        self._lambdas: dict[str, NewName] = {}
        self._frozen_formulas: list[str] = []
        self.steps = Steps(self._draft.unused_title(STEPS_TAB), self._lambdas)
        self._names_with_calls = any(
            our_calls(each.formula) for each in document.defined_names if "(" in each.formula
        )

        for sheet in document.sheets.values():
            self._convert_sheet(sheet)
        self._convert_names()
        if self.steps.users:
            self._draft.add_sheet(self.steps.title, self.steps.xml(document.language))
        if self.frozen:
            self._draft.add_sheet(self._draft.unused_title(FROZEN_TAB), self._frozen_list())
        self._leave_uncounted(bool(self.steps.users) + bool(self.frozen))
        if self.live or self.frozen:
            self._draft.calculate_on_opening()
        self.data = self._draft.to_bytes()

    def _leave_uncounted(self, added: int) -> None:
        """A plant counts its tabs, and would warn of those that the export adds."""
        parts = self._draft.parts
        for path in (sheet.path for sheet in self._document.sheets.values() if added):
            parts[path] = parts[path].replace(_TAB_COUNT, b"(%b-%d)" % (_TAB_COUNT, added))

    def _convert_sheet(self, sheet: Worksheet) -> None:
        parts, context = self._draft.parts, self._context.at(sheet.name)
        xml = with_cell_formulas(sheet, parts[sheet.path], dict(self._cell_formulas(sheet)))
        rule = partial(self._outside_cells, context, f"{sheet.name}: a format or validation rule")
        parts[sheet.path] = with_each_rule(xml, rule)
        for kind, path in self._document.package.relationships(sheet.path).values():
            if kind == "table" and path in parts:
                column = partial(self._outside_cells, context, f"{sheet.name}: a table's new rows")
                parts[path] = with_each_formula(parts[path], column)

    def _cell_formulas(self, sheet: Worksheet) -> Iterator[tuple[Position, CellFormula | None]]:
        for position, cell in sheet.cells.items():
            text = cell.formula
            if not text or not (self._names_with_calls or mentions_hydroxl(text)):
                continue
            context = self._context.at(sheet.name, position)
            place = str(Address(sheet.name, *position))
            try:
                new = self._live_formula(text, context, place)
            except _NotLive as reason:
                place = f"{sheet.name}!{cell.array.text()}" if cell.array else place
                self._note_frozen(place, text, f"{reason}, so its value is fixed")
                yield position, None
                continue
            if calls := our_calls(text):
                # Outside an array formula, Excel's IF would take one cell of the range.
                on_ranges = any(context.shape(text[x.start : x.end]) != ONE for x in calls)
                array = cell.array or (Area(*position, *position) if on_ranges else None)
                yield position, CellFormula(new, array)

    def _convert_names(self) -> None:
        changed, removed = {}, []
        for place, (scope, name, text) in enumerate(self._document.defined_names):
            if name.upper() in all_functions():
                removed.append(place)  # the LAMBDA of an earlier export
            elif is_record(name):
                removed.append(place)  # the formulas are no longer the template's
            elif "(" in text:
                label = f"the name {scope}!{name}" if scope else f"the name {name}"
                if (new := self._outside_cells(self._context.at(scope), label, text)) != text:
                    changed[place] = new
        if changed or removed or self._lambdas:
            self._draft.change_names(changed, removed, sorted(self._lambdas.values()))

    def _outside_cells(self, context: Context, place: str, text: str) -> str:
        try:
            return self._live_formula(text, context, place)
        except _NotLive as reason:
            self._note_frozen(place, text, f"{reason}, so it now gives #N/A")
            return "NA()"

    def _live_formula(self, text: str, context: Context, place: str) -> str:
        functions = all_functions()
        if name := context.any_call(text, lambda x: x in functions and not functions[x].native):
            raise _NotLive(f"{name} works on whole ranges and has no form in Excel's own functions")
        called = dict.fromkeys(x.name for x in calls_in(text) if x.name.upper().startswith("HC_"))
        for name in called:
            if name not in functions:
                self.unknown.append(Finding(place, f"{name} is not a hydroxl function; it is kept"))
            elif self._form == "lambda" and (defined := lambda_name(functions[name])):
                self._lambdas[name] = defined
        if not called.keys() & functions.keys():
            return text
        new = self._written_out(with_english_options(text, self._document.language), context, place)
        self.live += 1
        return new

    def _written_out(self, text: str, context: Context, place: str) -> str:
        # Written in place, an argument is repeated, and RAND() would differ each time.
        calls = our_calls(text, self._lambdas)
        if not any(context.is_random(text[x.start : x.end]) for x in calls):
            with suppress(TooLong):
                if fits(new := inlined(text, context, self._lambdas)) or not calls:
                    return new
        try:
            return self.steps.lay_out(text, context, place)
        except (TooLong, Unmovable):
            raise _NotLive("it can neither be written out here nor worked out on a tab") from None

    def _note_frozen(self, place: str, text: str, message: str) -> None:
        self.frozen.append(Finding(place, message))
        self._frozen_formulas.append(f"={text}")

    def _frozen_list(self) -> str:
        said = partial(translate, language=self._document.language)
        advice = "To change what they depend on, change the original workbook and export it again."
        listed = zip(self.frozen, self._frozen_formulas, strict=True)
        rows: list[tuple[str, ...]] = [
            (Bold(said("These cells no longer follow their inputs")),),
            (said(advice),),
            (),
            tuple(Bold(said(x)) for x in ("Cell", "Why", "Its formula in the original")),
            *((cell, said(why), text) for (cell, why), text in listed),
        ]
        return grid_xml(cells_of(rows), widths=(26, 105, 60, 12))
