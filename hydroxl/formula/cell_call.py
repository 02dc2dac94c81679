"""Calls a formula as a cell does. Excel and the headless engine both come through here."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hydroxl.errors import CellError, HydroxlError
from hydroxl.formula.arguments import Cells
from hydroxl.formula.definition import Formula
from hydroxl.formula.watch import Watch, current_watch


class Outcome(NamedTuple):
    value: Any  # a float, text or CellError, or rows of them
    cautions: list[str]


def call_from_cell(formula: Formula, arguments: Sequence[Any]) -> Outcome:
    """Each argument is a float, text, bool, CellError, None for a blank, or rows of them.

    A range given for a single value is mapped over, as Excel's own functions do.
    """
    mapped = _mapped(formula, arguments) if list in map(type, arguments) else []
    token = current_watch.set(watch := Watch())
    try:
        value = _map(formula, arguments, mapped) if mapped else _call(formula, arguments)
    finally:
        current_watch.reset(token)
    return Outcome(value, [caution.message for caution in watch.cautions] if watch.cautions else [])


def _mapped(formula: Formula, arguments: Sequence[Any]) -> list[int]:
    return [
        place
        for place, value in enumerate(arguments[: len(formula.parameters)])
        if isinstance(value, list) and not isinstance(formula.parameters[place].argument, Cells)
    ]


def _map(formula: Formula, arguments: Sequence[Any], mapped: list[int]) -> Any:
    try:
        ranges = np.broadcast_arrays(*(np.array(arguments[i], object, ndmin=2) for i in mapped))
    except ValueError:
        return CellError("#VALUE!", f"{formula.name}: its ranges differ in size")
    results = np.empty(ranges[0].shape, dtype=object)
    for position in np.ndindex(results.shape):
        single = list(arguments)
        for place, cells in zip(mapped, ranges, strict=True):
            single[place] = cells[position]
        results[position] = _call(formula, single)
    if results.size == 1:
        return results.item()
    if any(isinstance(each, list) for each in results.flat):
        return CellError("#VALUE!", f"{formula.name}: a range is given where one value is needed")
    return results.tolist()


def _call(formula: Formula, arguments: Sequence[Any]) -> Any:
    for argument in arguments:
        if type(argument) is float:
            continue
        cells = np.array(argument, dtype=object).flat if isinstance(argument, list) else [argument]
        for cell in cells:
            if isinstance(cell, CellError):
                return cell
    try:
        return as_cells(formula(*arguments))
    except HydroxlError as error:
        return CellError(error.code, str(error))


def as_cells(result: Any) -> Any:
    """A result in plain Python types. A 1-D array becomes a column."""
    if result is None:
        return ""
    if isinstance(result, str):
        return str(result)
    if isinstance(result, float) or not np.ndim(result):
        return float(result) + 0.0  # no negative zero
    rows = np.array(result, dtype=object).reshape(len(result), -1)
    return [[as_cells(cell) for cell in row] for row in rows]
