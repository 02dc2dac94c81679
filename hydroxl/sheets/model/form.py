"""The calls with which a template declares its inputs, steps and checks."""

from __future__ import annotations

import re
from typing import Any, Protocol

from hydroxl.formula.arguments import argument_of
from hydroxl.formula.basis import ASSUMED, INPUT, PRINTED, Basis, Departure
from hydroxl.formula.native import IMPOSSIBLE
from hydroxl.formula.operations import given_or
from hydroxl.formula.symbol import CALL, Real, Symbol, branch
from hydroxl.sheets.messages import ERROR, PASSED, WARNING
from hydroxl.sheets.model.cells import Cell, Span, cell_of, formulas_in
from hydroxl.sheets.model.checks import Check, input_check, range_checks, verdict

INPUTS, CRITERIA, OVERRIDES = (
    "Inputs",
    "Criteria and assumptions",
    "Overrides (leave blank to calculate)",
)
MOST_HEADLINES = 5
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_ADDRESS = re.compile(r"[A-Z]{1,3}[0-9]+|R[0-9]*(C[0-9]*)?|C[0-9]*|TRUE|FALSE", re.IGNORECASE)


class Named(Protocol):
    """A table, which has a name but is no one range."""

    name: str


class Form:
    """Every call that makes a cell returns a Symbol for it, to use in later formulas."""

    def __init__(self, title: str, heading: str, sheet_id: str, source: str, basis: Basis) -> None:
        self.title, self.heading, self.sheet_id = title, heading, sheet_id
        self.source, self.basis = source, basis  # of plain arithmetic
        self.named: dict[str, Cell | Span | Named] = {}
        self.column_labels: dict[str, str] = {}
        self.input_sections: dict[str, list[Cell]] = {INPUTS: [], CRITERIA: [], OVERRIDES: []}
        self.sections: dict[str, list[object]] = {}
        self.headlines: list[tuple[str, Cell]] = []
        self.departures: list[Departure] = []
        self.refusals: list[Cell] = []
        self.cautions: list[Cell] = []
        self._section = "Results"
        self.faults = Cell(self, "hc_faults", "Inputs and checks in error", workbook_only=True)
        self.warnings = Cell(self, "hc_warnings", "Warnings", workbook_only=True)

    def __getitem__(self, name: str) -> Symbol:
        target = self.named[name.lower()]
        if not isinstance(target, Cell | Span):
            raise TypeError(f"{name} is a table; name one of its columns")
        return target.ref

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.named

    def input(
        self,
        name: str,
        holds: object,
        value: Any,
        *,
        label: str | None = None,
        source: str = "",
        basis: Basis = INPUT,
        optional: bool = False,
        decimals: int | None = None,
        section: str | None = None,
    ) -> Symbol:
        """Data of the site or the design; `value` is the example.

        `holds` is an Argument or its Annotated alias. A value of None makes it optional.
        """
        argument = argument_of(holds)
        cell = Cell(self, name, label or argument.label, argument.unit, source, basis)
        cell.argument, cell.value, cell.decimals = argument, value, decimals
        cell.required = value is not None and not optional
        cell.status = Cell(self, formula="")
        if checks := input_check(cell.ref, argument, name, cell.required):
            cell.status.formula = branch(checks[0].when, checks[0].text, "")
        self.claim(name, cell)
        default = INPUTS if basis == INPUT else CRITERIA
        self.input_sections.setdefault(section or default, []).append(cell)
        return cell.ref

    def criterion(self, name: str, holds: object, value: Any, source: str) -> Symbol:
        """An editable value that the source prints."""
        return self.input(name, holds, value, source=source, basis=PRINTED)

    def assume(self, name: str, holds: object, value: Any, why: str) -> Symbol:
        """An editable default that the source does not give."""
        return self.input(name, holds, value, source=why, basis=ASSUMED)

    def section(self, title: str) -> None:
        """Put what follows under this title. A title used before is added to."""
        self._section = title
        self.sections.setdefault(title, [])

    def add(self, item: object) -> None:
        """Put a chart, a line of text or another row at the end of the current section."""
        self.sections.setdefault(self._section, []).append(item)

    def step(
        self,
        name: str,
        label: str,
        formula: Real,
        unit: str | None = None,
        *,
        override: object = None,
        source: str | None = None,
        basis: Basis | None = None,
        decimals: int | None = None,
    ) -> Symbol:
        """A calculated cell. Its unit, source and basis default to those of the formula it calls.

        `override`, an Argument or its alias, adds the blank input `<name>_set`.
        """
        cell = Cell(self, name, label, decimals=decimals)
        self.calculate(cell, formula, unit, basis, source)
        if override is not None:
            chosen = self.input(f"{name}_set", override, None, label=label, section=OVERRIDES)
            cell.formula = given_or(chosen, formula)
        self.claim(name, cell)
        self.add(cell)
        checks = list(range_checks(cell.formula))
        for number, check in enumerate(checks, 1):
            which = f" ({number} of {len(checks)})" if len(checks) > 1 else ""
            self._show(f"{name} is within its curve's range{which}", check)
        return cell.ref

    def refuse(self, label: str, when: Real, message: str, *values: Real) -> None:
        """An error when `when` holds. `label` says what should be so; `values` fill the `{}`."""
        self._show(label, Check(ERROR, when, message, values))

    def warn(self, label: str, when: Real, message: str, *values: Real) -> None:
        self._show(label, Check(WARNING, when, message, values))

    def gated(self, formula: Real) -> Real:
        """The formula, or #NUM! while an input or a check of this tab is in error."""
        return branch(self.faults.ref > 0, IMPOSSIBLE, formula)

    def headline(self, figures: dict[str, Symbol]) -> None:
        """The key figures at the top, by short label. The first is shown in H1."""
        if len(figures) > MOST_HEADLINES:
            raise TypeError(f"a tab has room for {MOST_HEADLINES} key figures")
        self.headlines = [(label, cell_of(figure)) for label, figure in figures.items()]

    def calculate(
        self,
        cell: Cell,
        formula: Real,
        unit: str | None,
        basis: Basis | None = None,
        source: str | None = None,
    ) -> None:
        """Give a cell its formula, and the unit, source and basis that follow from it."""
        used = formulas_in(formula)
        cell.formula = formula
        cell.unit = _unit_of(formula) if unit is None else unit
        cited = dict.fromkeys(each for x in used for each in x.source.split("; "))
        cell.source = source or "; ".join(cited) or self.source
        cell.own_basis = basis if basis is not None else INPUT if used else self.basis

    def claim(self, name: str, target: Cell | Span | Named) -> None:
        if not _NAME.fullmatch(name) or _ADDRESS.fullmatch(name):
            raise TypeError(f"Excel does not accept the name {name}")
        if self.named.setdefault(name.lower(), target) is not target:
            raise TypeError(f"{self.title} already has the name {name}; Excel ignores case")

    def _show(self, label: str, check: Check) -> Cell:
        cell = Cell(self, label=label, formula=verdict([check], PASSED), checks=[check])
        (self.refusals if check.level == ERROR else self.cautions).append(cell)
        return cell


def _unit_of(formula: Real) -> str:
    if isinstance(formula, Symbol) and formula.op == CALL:
        return str(formula.args[0].unit)
    if isinstance(formula, Symbol) and formula.op == "IF":
        return _unit_of(next((x for x in formula.args[1:] if formulas_in(x)), None))
    raise TypeError("plain arithmetic needs a unit")
