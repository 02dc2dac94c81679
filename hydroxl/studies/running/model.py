"""A saved workbook as a function of its named inputs."""

from __future__ import annotations

import logging
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from hydroxl.errors import ImpossibleInput, UnknownName, UnreadableInput
from hydroxl.formula.arguments import Argument, Choice, Number, is_missing
from hydroxl.formula.typed_text import read_setting
from hydroxl.language.choice import ENGLISH
from hydroxl.sheets.model.cells import MONEY, Cell, Untyped
from hydroxl.sheets.names import PROJECT
from hydroxl.studies.running.arrays import run_on_arrays
from hydroxl.studies.running.declared import Declared
from hydroxl.studies.running.engine import run_in_engine
from hydroxl.studies.running.runs import Runs, Samples, count_of, sample_at
from hydroxl.workbook.recalculation import Recalculation, open_document
from hydroxl.workbook.settings import cells_to_set
from hydroxl.xlsx.addresses import Address

if TYPE_CHECKING:
    from hydroxl.workbook.recalculation import Source

Progress = Callable[[int, int], None]  # is told how many samples are done, and of how many
ARRAYS, ENGINE = "arrays", "engine"
_SLOW_IN_ENGINE = 1000  # samples


class Model:
    """Uses arrays while it can show that they give what the workbook's formulas give."""

    def __init__(
        self,
        source: Source,
        settings: Mapping[str, Any] | None = None,
        progress: Progress | None = None,
        arrays: bool = True,
    ) -> None:
        self.settings = dict(settings or {})
        self.saved = Recalculation(open_document(source), self.settings)
        self.declared = Declared(self.saved)
        self.progress = progress or (lambda _done, _total: None)
        self.why_engine = self.declared.difference if arrays else "that was asked for"

    @property
    def route(self) -> str:
        return ENGINE if self.why_engine else ARRAYS

    @property
    def route_note(self) -> str:
        if self.why_engine:
            return f"Each sample was recalculated by the engine, because {self.why_engine}."
        return "The formulas are the template's, so the samples were calculated on arrays."

    @property
    def warnings(self) -> list[str]:
        """What holds for every sample: how the workbook was edited and set."""
        return [f"Warning {cell}: {message}." for cell, message in self.saved.standing_warnings]

    @property
    def follows_template(self) -> bool:
        return not (self.declared.difference or self._base_difference)

    def address(self, name: str) -> Address:
        sheet, area = self.saved.document.names[name]
        if not area.is_one_cell:
            raise UnreadableInput(f"{name} is a range of cells; a study takes single cells")
        return Address(sheet.name, area.top, area.left)

    def cell(self, name: str) -> Cell | None:
        """What the template says of a name; None for the user's own."""
        return self.declared.named_cells.get(self.address(name))

    def argument(self, name: str) -> Argument | None:
        cell = self.cell(name)
        return cell.argument if cell else None

    def is_whole(self, name: str) -> bool:
        argument = self.argument(name)
        return isinstance(argument, Number) and argument.whole

    def unit(self, name: str) -> str:
        cell, currency = self.cell(name), self.declared.book.currency
        if cell is None or cell.unit in ("-", "text", "un"):
            return ""
        if "R$" in cell.unit:
            return cell.unit
        money = self.saved[f"{currency.args[0].tab.title}!currency"] if currency is not None else ""
        return cell.unit.replace(MONEY, str(money or "money"))

    @cached_property
    def inputs(self) -> list[str]:
        """The shortest name of each single cell that holds no formula, or an estimate's."""
        document, found = self.saved.document, dict[Address, str]()
        for name, (sheet, area) in document.names.items():
            stored = sheet.cells.get(area[:2])
            ruled = Address(sheet.name, *area[:2]) in document.ruled_inputs
            if area.is_one_cell and (ruled or not (stored and stored.formula)):
                cell = self.cell(name)
                if cell is None or cell.argument is not None:
                    found.setdefault(self.address(name), name)
        return list(found.values())

    def as_saved(self, name: str) -> Any:
        """The value that leaves an input as it is: an estimate then follows the others."""
        return Untyped.RULE if self.saved.has_formula(self.address(name)) else self.saved[name]

    def check_inputs(self, names: Iterable[str]) -> None:
        seen: dict[Address, str] = {}
        for name in names:
            cell = self.cell(name)
            if cell and cell.argument and name.lower() != str(cell.name).lower():
                self._refuse_linked(name, cell)
            cells_to_set(self.saved.document, {name: None})
            if (address := self.address(name)) in seen:
                raise UnreadableInput(f"{seen[address]} and {name} are the same cell")
            seen[address] = name

    def _refuse_linked(self, name: str, cell: Cell) -> None:
        if cell.formula is not None and (shared := f"{PROJECT}!{cell.name}") in self.saved.values:
            address = self.address(name)
            stored = self.saved.document.sheets[address.sheet].cells.get(address[1:])
            if stored and stored.formula:
                raise UnreadableInput(f"{name} follows {shared}; vary that")

    def value_for(self, name: str, typed: Any) -> Any:
        """A number, a word or None, as the cell would hold it."""
        if is_missing(typed):
            return None
        argument = self.argument(name)
        try:
            if isinstance(argument, Choice):
                return argument.read(typed)
            if isinstance(argument, Number) and isinstance(typed, str):
                return read_setting(typed)
        except UnreadableInput as error:
            raise UnreadableInput(f"{name}: {error}") from None
        return cells_to_set(self.saved.document, {name: typed})[self.address(name)]

    def results(self, get: str | Sequence[str] | None) -> list[str]:
        """The results asked for, or else the workbook's total."""
        if not get:
            for name in ("total_cost", "57ope!total_cost", "cost"):
                if name in self.saved.document.names:
                    return [name]
            raise UnknownName("The workbook has no one total_cost or cost; name a result")
        typed = [get] if isinstance(get, str) else get
        asked = [name.strip() for each in typed for name in each.split(",")]
        names = list(dict.fromkeys(name for each in asked for name in self._on_each_tab(each)))
        for name in names:
            self.address(name)
        return names

    def _on_each_tab(self, name: str) -> list[str]:
        """A result that several tabs have, such as `cost` in a plant, stands for all of them."""
        known = self.saved.document.names
        on_tabs = [each for each in known if each.lower().endswith(f"!{name.lower()}")]
        if name.lower() == "total_cost" and not on_tabs and name not in known and "cost" in known:
            raise UnknownName("Only a plant has total_cost; this workbook's total is called cost")
        return [name] if name in known or not on_tabs else on_tabs

    def base(self, results: Sequence[str]) -> dict[str, float]:
        """The results of the workbook as it stands, which must be numbers."""
        runs = self.run({}, results).require_numbers()
        if runs.errors:
            raise ImpossibleInput(f"Mend the workbook first: {runs.errors[0].message()}")
        return sample_at(runs.results, 0)

    def run(self, samples: Samples, results: Sequence[str], check: bool = True) -> Runs:
        """`check` has the engine recalculate a few of the samples that arrays calculated."""
        count, done = count_of(samples), 0

        def advance(more: int) -> None:
            nonlocal done
            done += more
            self.progress(done, count)

        self.why_engine = self.why_engine or self._own_cell([*samples, *results])
        self.why_engine = self.why_engine or self._base_difference
        if not self.why_engine:
            try:
                runs = self._on_arrays(samples, results, advance)
            except TypeError as error:
                self.why_engine = f"arrays cannot follow this workbook: {error}"
            else:
                self.why_engine = self._disagreement(samples, runs) if check else ""
                if not self.why_engine:
                    return runs
        done = 0
        if count > _SLOW_IN_ENGINE:  # the summary would say so only hours later
            logging.getLogger("hydroxl").warning(
                f"Recalculating {count:,} samples one at a time, because {self.why_engine}"
            )
        return run_in_engine(self.saved, samples, results, self.declared.watched, advance)

    def _own_cell(self, names: Iterable[str]) -> str:
        own = (name for name in names if self.address(name) not in self.declared.cells)
        return next((f"{name} is not one of the template's cells" for name in own), "")

    def _on_arrays(
        self, samples: Samples, results: Sequence[str], advance: Callable[[int], None]
    ) -> Runs:
        cells = self.declared.cells
        inputs = {cells[self.address(name)]: values for name, values in samples.items()}
        wanted = {name: cells[self.address(name)] for name in results}
        return run_on_arrays(self.declared.book, inputs, count_of(samples), wanted, advance)

    @cached_property
    def _base_difference(self) -> str:
        """Every named cell of the workbook as it stands must be the same by both routes."""
        names = [f"{at.sheet}!{cell.name}" for at, cell in self.declared.named_cells.items()]
        calculated = [x for x in names if (cell := self.cell(x)) and not cell.is_input]
        if self.saved.document.language != ENGLISH:  # its sentences are not Python's
            calculated = [x for x in calculated if (cell := self.cell(x)) and cell.unit != "text"]
        try:
            return self._disagreement({}, self._on_arrays({}, calculated, lambda _: None))
        except TypeError as error:
            return f"arrays cannot follow this workbook: {error}"

    def _disagreement(self, samples: Samples, runs: Runs) -> str:
        failed, results = runs.failed, list(runs.results)
        sound = np.flatnonzero(~failed)
        for row in sorted({*sound[:1], *sound[-1:], *np.flatnonzero(failed)[:1]}):
            one = {name: values[row : row + 1] for name, values in samples.items()}
            again = run_in_engine(self.saved, one, results, self.declared.watched, lambda _: None)
            if again.failed[0] != failed[row]:
                why = f" ({again.errors[0].message()})" if again.errors else ""
                return f"arrays and the engine differ on whether a sample fails{why}"
            for name, value in sample_at(runs.results, row).items():
                if not _same(value, again.results[name].item(0)):
                    return f"arrays and the engine differ on {name}"
        return ""


def _same(first: Any, second: Any) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        both_blank = math.isnan(first) and math.isnan(second)
        return both_blank or math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-6)
    return str(first).strip().lower() == str(second).strip().lower()
