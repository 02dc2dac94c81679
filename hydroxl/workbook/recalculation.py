"""Recalculates a workbook without Excel."""

from __future__ import annotations

import gc
import io
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hydroxl.engine.changes import changed_parts
from hydroxl.engine.keys import place_of
from hydroxl.engine.references import Ref
from hydroxl.engine.regions import Region
from hydroxl.engine.run import Run
from hydroxl.sheets.messages import ESTIMATED, EXAMPLE, USED
from hydroxl.workbook.document import Document
from hydroxl.workbook.edit_warnings import Edits
from hydroxl.workbook.findings import Finding, errors_in, unverified_in, warnings_in
from hydroxl.workbook.hc_engine import HcEngine
from hydroxl.workbook.settings import cells_to_set, doubtful_settings
from hydroxl.workbook.site_values import SiteValue, site_values
from hydroxl.workbook.unfolding import unfolded
from hydroxl.xlsx.addresses import Address, Area
from hydroxl.xlsx.document import NamedRange
from hydroxl.xlsx.files import read_file, write_workbook
from hydroxl.xlsx.opening import open_package
from hydroxl.xlsx.patch import as_stored

if TYPE_CHECKING:
    import pandas as pd
    from openpyxl import Workbook

    Source = str | os.PathLike[str] | bytes | Workbook


@contextmanager
def without_collection() -> Iterator[None]:
    """Python would search the cells for garbage again and again while they are being made."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@without_collection()
def open_document(source: Source) -> Document:
    if isinstance(source, str | os.PathLike):
        return Document(open_package(read_file(Path(source)), os.fspath(source)))
    if not isinstance(source, bytes):
        stream = io.BytesIO()
        source.save(stream)
        source = stream.getvalue()
    return Document(open_package(source, "workbook"))


class Recalculation:
    """A workbook with fresh values. `result["H_1"]` gives a name's value; a cell in error gives a
    CellError, and an unverified cell its saved value. A cell is calculated when it is first needed.
    Nothing is written until `save`."""

    def __init__(
        self,
        document: Document,
        settings: Mapping[str, Any],
        _base: Recalculation | None = None,
        *,
        region: Region | None = None,
    ) -> None:
        self.edits: Edits = _base.edits if _base else Edits(document)
        self.document = document = self.edits.document
        doubts = (Finding(str(at), text) for at, text in doubtful_settings(document, settings))
        self._doubtful: list[Finding] = [*(_base._doubtful if _base else ()), *doubts]
        inputs = cells_to_set(document, settings)
        self._inputs: dict[Address, Any] = _base._inputs | inputs if _base else inputs
        with without_collection():
            self._engine: HcEngine = _base._engine if _base else HcEngine(document, region)
            self._run = self._engine.calculate(self._inputs)

    def with_inputs(self, settings: Mapping[str, Any]) -> Recalculation:
        """The same workbook with these inputs changed too. This one stays as it is."""
        return Recalculation(self.document, settings, self)

    @cached_property
    def _finished(self) -> Run:
        with without_collection():
            # Column by column, the processor runs the same steps many times in a row.
            self._run.settle(sorted(self._run.formulas))
        return self._run

    @cached_property
    def errors(self) -> list[Finding]:
        return errors_in(self._engine, self._finished)

    @cached_property
    def warnings(self) -> list[Finding]:
        return [*self.standing_warnings, *self.calculated_warnings]

    @property
    def standing_warnings(self) -> list[Finding]:
        """Of how the workbook was edited and set, whatever its values."""
        return [*self._doubtful, *self.edits.left_out, *self.edits.overwritten]

    @cached_property
    def calculated_warnings(self) -> list[Finding]:
        return warnings_in(self._engine, self._finished)

    @cached_property
    def unverified(self) -> list[Finding]:
        return unverified_in(self._engine, self._finished)

    def formula_values(self) -> Iterator[tuple[Address, Any, Any]]:
        """Each verified formula cell, with its saved and its fresh value, as a file holds them."""
        run, engine = self._finished, self._engine
        for key in run.formulas:
            if key in run:
                yield engine.address(key), engine.stored(key).value, as_stored(run[key])

    @cached_property
    def estimated(self) -> list[SiteValue]:
        """The site's data that are still estimated, the one with most money at stake first."""
        found = site_values(self.document, self.cell, ESTIMATED)
        return sorted(found, key=lambda each: -each.money)

    @cached_property
    def examples(self) -> list[SiteValue]:
        return site_values(self.document, self.cell, EXAMPLE)

    def has_formula(self, address: Address) -> bool:
        """Once the inputs are in their cells."""
        return self._engine.key(address) in self._run.formulas

    def is_verified(self, name: str) -> bool:
        """False if the name's value is only the saved one, which takes no account of the inputs."""
        sheet, area = self.document.names[name]
        keys = [self._engine.key(Address(sheet.name, *each)) for each in area.positions()]
        self._run.settle(keys)
        return self._run.doubts.keys().isdisjoint(keys)

    def cells_in(self, sheet: str, area: Area) -> Iterator[tuple[Address, str | None]]:
        """Those that are not blank, each with the reason if it is unverified."""
        run, number = self._run, place_of(self._engine.key(Address(sheet, 1, 1)))[0]
        used = Ref(run, number, *area[:2], area.bottom - area.top + 1, area.right - area.left + 1)
        every = used.part(0, 0, *used.used_size()).keys()
        keys = [key for key in every if key in run or key in run.formulas]
        run.settle(keys)
        for key in keys:
            yield self._engine.address(key), run.doubts[key].reason if key in run.doubts else None

    def cell(self, address: Address) -> Any:
        """Options and states are in English, whatever the workbook's language."""
        value = self._as_shown(address)
        return self.document.in_english(address, value) if type(value) is str else value

    def _as_shown(self, address: Address) -> Any:
        key, run = self._engine.key(address), self._run
        if key not in run:
            run.settle([key])
        return self._engine.stored(key).value if key in run.doubts else run.get(key)

    def __getitem__(self, name: str) -> Any:
        """One cell's value, or a range's rows."""
        rows = [list(map(self.cell, row)) for row in self.document.rows_named(name)]
        return rows[0][0] if len(rows) == 1 == len(rows[0]) else rows

    def _rows(self, cells: NamedRange) -> list[list[Any]]:
        sheet, area = cells
        return [
            [self.cell(Address(sheet.name, row, x)) for x in range(area.left, area.right + 1)]
            for row in range(area.top, area.bottom + 1)
        ]

    @cached_property
    def values(self) -> dict[str, Any]:
        """The value of every name that stands for one cell."""
        names = self.document.names
        return {name: self[name] for name, cells in names.items() if cells.area.is_one_cell}

    def table(self, name: str) -> pd.DataFrame:
        """A named range whose first row holds the columns' names, without its empty rows."""
        import pandas as pd

        header, *rows = self[name]
        bare = name.rpartition("!")[2].lower()
        if working := self.document.workings.get((self.document.names[name].sheet.name, bare)):
            calculated, *more = self._rows(working)
            blank = [None] * len(header)
            header, rows = header + calculated, [*rows, *[blank] * len(more)]
            rows = [typed + rest for typed, rest in zip(rows, more, strict=False)]
        cleared = [[None if value == "" else value for value in row] for row in rows]
        frame = pd.DataFrame(cleared, columns=header)
        for typed in (each for each in header if f"{each}{USED}" in header):
            frame[typed] = frame[f"{typed}{USED}"]  # the estimates, where nothing is typed
        return frame.dropna(how="all")

    def to_bytes(self) -> bytes:
        return self._saved_from(self._finished)

    @without_collection()
    def _saved_from(self, run: Run) -> bytes:
        document, parts = self.document, changed_parts(self._engine, run)
        opened = {} if document.fitting else unfolded(document, self._inputs, parts)
        parts = document.fitting(self._as_shown, parts) if document.fitting else parts | opened
        data = document.package.with_parts(parts)
        typed_over = [x for x in self._inputs if self._engine.stored(self._engine.key(x)).formula]
        if typed_over:
            from hydroxl.xlsx.typing_over import without_formulas

            data = without_formulas(open_document(data), typed_over)
        # A tab's alert about its folded rows depends on which they are.
        return Recalculation(open_document(data), {}).to_bytes() if opened else data

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        write_workbook(Path(path), self.to_bytes(), overwrite, self.document.package.name)
