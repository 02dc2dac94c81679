"""The parts of the file that a finished run changes."""

import math
from collections import defaultdict
from collections.abc import Container
from typing import Any

from hydroxl.engine.adapter import Engine
from hydroxl.engine.keys import COLUMN_STEP, key_of, place_of
from hydroxl.engine.run import Run
from hydroxl.xlsx.addresses import Area, Position
from hydroxl.xlsx.patch import as_stored, patched, recalculating_on_opening


def changed_parts(engine: Engine, run: Run) -> dict[str, bytes]:
    values: dict[int, dict[Position, Any]] = defaultdict(dict)
    spills: dict[int, dict[Position, Area]] = defaultdict(dict)
    for key in _filled_cells(engine, run):
        saved, (sheet, row, column) = engine.stored(key), place_of(key)
        is_known = key not in run.doubts and not saved.formula
        if is_known and (saved.value is None or not _is_saved(saved.value, run.get(key))):
            values[sheet][row, column] = run.get(key)
    for key, value in run.given.items():
        saved, (sheet, row, column) = engine.stored(key).value, place_of(key)
        if value != saved or type(value) is not type(saved):
            values[sheet][row, column] = value
    for array in engine.arrays:
        if (area := run.areas[array.anchor]) != array.saved_area and array.anchor in run:
            sheet = place_of(array.anchor)[0]
            values[sheet][area[:2]], spills[sheet][area[:2]] = run[array.anchor], area

    parts = {}
    for number, tab in enumerate(engine.document.sheets.values()):
        results = _changed_results(run, number, values[number])
        if results or values[number]:
            xml = engine.document.package.parts[tab.path]
            xml = patched(tab, xml, values[number], spills[number], results=results)
            # The saved value of an unverified cell may now be out of date.
            is_doubted = run.doubts.keys() - engine.opaque
            parts[tab.path] = recalculating_on_opening(xml) if is_doubted else xml
    return parts


def _filled_cells(engine: Engine, run: Run) -> set[int]:
    """Those that an array or a data table fills, or that a spill has left."""
    spilled = (key for each in engine.arrays for key in each.keys(run.areas[each.anchor]))
    return {*engine.filled, *spilled}


def _changed_results(run: Run, sheet: int, given: Container[Position]) -> list[tuple[int, Any]]:
    """Of the cells that have a formula of their own, other than those `given` a value."""
    start, get = key_of(sheet, 0, 0), run.get
    return [
        (cell.start, value)
        for (row, column), cell in run.engine.sheets[sheet].cells.items()
        if cell.formula
        and (value := get(start + column * COLUMN_STEP + row)) is not None
        and (cell.value is None or not _is_saved(cell.value, value))
        and not (given and (row, column) in given)
    ]


def _is_saved(saved: Any, value: Any) -> bool:
    """A difference beyond Excel's 15 digits is no reason to rewrite a sheet."""
    if type(value) is float:
        return type(saved) is float and math.isclose(saved, value, rel_tol=1e-15)
    return type(saved) is type(value) and bool(saved == as_stored(value))
