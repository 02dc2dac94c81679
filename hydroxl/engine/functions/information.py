"""Tests of what a value is."""

from functools import partial
from typing import Any

from hydroxl.engine.functions.registry import function
from hydroxl.engine.references import Ref, Several, contents, first_of, reference
from hydroxl.engine.values import Failure, Grid, Unverified, require_room
from hydroxl.errors import CellError

_ERROR_TYPES = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")
_test = partial(function, kinds="e", is_test=True)

function("TRUE", "")(lambda: True)
function("FALSE", "")(lambda: False)
function("NA", "")(lambda: CellError("#N/A", "its formula gives this error"))
function("NOT", "b")(lambda value: not value)
_test("ISBLANK")(lambda value: value is None)
_test("ISNUMBER")(lambda value: type(value) is float)
_test("ISTEXT")(lambda value: type(value) is str)
_test("ISNONTEXT")(lambda value: type(value) is not str)
_test("ISLOGICAL")(lambda value: type(value) is bool)
_test("ISERROR")(lambda value: type(value) is CellError)
_test("ISERR")(lambda value: type(value) is CellError and value.code != "#N/A")
_test("ISNA")(lambda value: type(value) is CellError and value.code == "#N/A")
function("ISEVEN", "s")(lambda number: int(number) % 2 == 0)
function("ISODD", "s")(lambda number: int(number) % 2 == 1)
function("ISREF", "r")(lambda value: type(value) in (Ref, Several))


@function("ERROR.TYPE", "e")
def error_type(value: Any) -> int:
    if type(value) is not CellError:
        raise Failure("#N/A")
    if value.code not in _ERROR_TYPES:
        raise Unverified(f"it asks for the number of the error {value.code}")
    return _ERROR_TYPES.index(value.code) + 1


def _first_cell(value: Any) -> Any:
    if type(value) is Grid:
        raise Unverified("it gives an array to N or T")
    return first_of(value)


@function("N", "r")
def number_only(source: Any) -> Any:
    value = _first_cell(source)
    return value if type(value) is CellError else 0.0 if type(value) is str else float(value or 0)


@function("T", "r")
def text_only(source: Any) -> Any:
    value = _first_cell(source)
    return value if type(value) in (str, CellError) else ""


@function("TYPE", "r")
def kind_of(source: Any) -> int:
    if type(source) is Ref and source.height * source.width > 1:
        raise Unverified("it gives a range to TYPE")
    return {str: 2, bool: 4, CellError: 16, Grid: 64}.get(type(contents(source)), 1)


@function("ISFORMULA", "r")
def is_formula(source: Any) -> bool | Grid:
    cells = reference(source)
    run = cells.run
    run.engine.require_own(cells.sheet, "ISFORMULA")
    require_room(cells.height, cells.width)
    keys = cells.keys()
    if any(key in run.formulas and not run.engine.stored(key).formula for key in keys):
        raise Unverified("it asks whether a cell that an array fills has a formula")
    found = [key in run.formulas for key in keys]
    return found[0] if len(found) == 1 else Grid(found, cells.width)
