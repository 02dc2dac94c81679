"""Compiles a call: of one of Excel's functions, of an add-in's, or of a LAMBDA."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Protocol

from hydroxl.engine import forms
from hydroxl.engine.compiler import Compiler, Mode, constant, doubtful, without_array
from hydroxl.engine.functions import find_builtin
from hydroxl.engine.functions.registry import READERS, READY, Function
from hydroxl.engine.lambdas import LAMBDA_FORMS, compile_application
from hydroxl.engine.references import Ref, first_of
from hydroxl.engine.run import Run, Step
from hydroxl.engine.syntax import OMITTED, Node
from hydroxl.engine.values import DIV0, TOO_LARGE, Failure, Grid, Unverified, cell_by_cell
from hydroxl.errors import CellError

FORMS = forms.FORMS | LAMBDA_FORMS
_VOLATILE = ("NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY")
# Outside an array formula, Excel does not apply these to each cell of an array in these places.
_ONE_AT_A_TIME = {"VLOOKUP": (0,), "HLOOKUP": (0,), "INDEX": (1, 2)}
_OPERANDS = ("cells", "name", "slot")
_FAULTS = (Failure, ZeroDivisionError, OverflowError)
_LEFT_OUT = CellError("#N/A", "an argument is left out")

# An argument that is one value: its place, its reader, and the types that need no reading.
_Scalar = tuple[int, Callable[[Any], Any], set[type]]


class ExtraFunctions(Hashable, Protocol):
    """The functions of an add-in, which the engine is handed."""

    def own_name(self, stored: str) -> str | None:
        """The plain name of one of its functions, however a file spells it; else None."""

    def compile(self, compiler: Compiler, name: str, arguments: list[Node], mode: Mode) -> Step: ...


def compile_call(
    extra: ExtraFunctions,
    compiler: Compiler,
    name: str | Node,
    arguments: list[Node],
    mode: Mode,
    as_value: bool,
) -> Step:
    """`as_value` says that no reference is wanted, which spares IF from making one."""
    if as_value and name == "IF" and 2 <= len(arguments) <= 3:
        return forms.compile_if(compiler, arguments, mode, Compiler.value)
    if not isinstance(name, str):
        return compile_application(compiler, name, arguments)
    added = extra.own_name(name)
    name = added or name
    if name in FORMS:
        form, fewest, most = FORMS[name]
        if fewest <= len(arguments) <= most:
            return form(compiler, arguments, mode)
    elif added and not compiler.scope.find(name, compiler.home):
        return extra.compile(compiler, name, arguments, mode)
    elif function := find_builtin(name):
        if function.takes(len(arguments)):
            return _builtin(compiler, function, arguments, mode)
    elif name in compiler.variables or compiler.scope.find(name, compiler.home):
        return compile_application(compiler, ("name", None, name), arguments)
    elif name in _VOLATILE:
        return doubtful(f"{name} gives another value each time")
    elif "[" in name:
        return doubtful(f"it calls {name.rpartition('!')[2]} in another workbook")
    else:
        return doubtful(f"{name} is unknown, or not among the verified functions")
    return doubtful(f"{name} does not take {len(arguments)} arguments")


def _builtin(compiler: Compiler, function: Function, arguments: list[Node], mode: Mode) -> Step:
    if function.is_test:
        return _test(function.body, compiler.value(arguments[0], mode))
    steps: list[Step] = []
    scalars: list[_Scalar] = []
    for place, node in enumerate(arguments):
        kind = function.kind(place)
        if function.takes_numbers and node[0] in _OPERANDS and compiler.is_one_value(node):
            steps.append(_number_or_cell(compiler, node, mode))
        elif kind in "ra":
            forced = kind == "a" and mode is Mode.ORDINARY
            if function.name == "INDEX" and node[:2] == ("call", "INDIRECT"):
                forced = False  # it takes a reference as it is, and only others as arrays
            steps.append(compiler.whole(node, Mode.ARRAY_ARGUMENT if forced else mode))
        elif node is OMITTED and kind in "osz":
            steps.append(constant(_LEFT_OUT if kind == "s" else None))
            scalars += [(place, READERS[kind], READY[kind])] * (kind == "s")
        else:
            steps.append(compiler.value(node, mode))
            if mode is not Mode.ARRAY and place in _ONE_AT_A_TIME.get(function.name, ()):
                steps[-1] = without_array(steps[-1], function.name)
            scalars.append((place, READERS[kind], READY[kind]))

    body = function.body

    def call(run: Run, here: int) -> Any:
        values = []
        for step in steps:
            values.append(step(run, here))
        for place, _, ready in scalars:
            if type(values[place]) not in ready:
                return _read_and_apply(function, scalars, values)
        try:
            result = body(*values)
        except _FAULTS as fault:
            return _error_for(fault, function)
        if type(result) is float:
            return result if result - result == 0 else TOO_LARGE
        return _in_range(result) if type(result) is int else result

    call.gives_values = not function.gives_ranges  # type: ignore[attr-defined]
    if function.name == "ISFORMULA" and mode is Mode.ORDINARY:
        return without_array(call, function.name)  # Excel's versions differ on a range here
    return call


def _test(holds: Callable[[Any], bool], step: Step) -> Step:
    def test(run: Run, here: int) -> Any:
        value = step(run, here)
        if type(value) is not Grid:
            return holds(value)
        return cell_by_cell(holds, [value])

    test.gives_values = True  # type: ignore[attr-defined]
    return test


def _number_or_cell(compiler: Compiler, node: Node, mode: Mode) -> Step:
    """To SUM and its kin, a cell that holds a number is that number."""
    whole = compiler.whole(node, mode)
    if node[0] == "cells" and ":" in (node[1] or ""):  # it is on several tabs
        return whole
    value = compiler.value(node, mode)
    return lambda run, here: x if type(x := value(run, here)) is float else whole(run, here)


def _apply(function: Function, scalars: Sequence[_Scalar], values: list[Any]) -> Any:
    try:
        for place, read, _ in scalars:
            values[place] = read(values[place])
        return _in_range(function.body(*values))
    except _FAULTS as fault:
        return _error_for(fault, function)


def _in_range(result: Any) -> Any:
    if type(result) is float:
        return result if result - result == 0 else TOO_LARGE
    try:
        return float(result) if type(result) is int else result
    except OverflowError:
        return TOO_LARGE


def _error_for(fault: Exception, function: Function) -> CellError:
    if not isinstance(fault, Failure):
        return DIV0 if isinstance(fault, ZeroDivisionError) else TOO_LARGE
    reason = f"{function.name} has no answer for its arguments"
    return fault.error if fault.error.reason else CellError(fault.error.code, reason)


def _read_and_apply(function: Function, scalars: list[_Scalar], values: list[Any]) -> Any:
    given = [values[place] for place, _, _ in scalars]
    if Grid not in map(type, given):
        return _apply(function, scalars, values)

    def for_one(*cells: Any) -> Any:
        each = list(values)
        for (place, _, _), cell in zip(scalars, cells, strict=True):
            each[place] = cell
        return _apply(function, scalars, each)

    results = cell_by_cell(for_one, given)
    if len(results.cells) == 1 and type(results.cells[0]) in (Ref, Grid):
        return results.cells[0]
    if function.name == "OFFSET":
        raise Unverified(f"{function.name} gives an array of references")
    return Grid(list(map(first_of, results.cells)), results.width, results.varied)
