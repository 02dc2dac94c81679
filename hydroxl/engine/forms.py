"""The functions that calculate only some of their arguments, or that must know their own cell."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from hydroxl.engine.coercion import as_bool, as_number, as_text, as_value, compare
from hydroxl.engine.compiler import Compilation, Compiler, Mode, constant
from hydroxl.engine.keys import key_of, place_of
from hydroxl.engine.references import DELETED, Ref, contents, first_of, in_line, reference
from hydroxl.engine.regions import region
from hydroxl.engine.run import Run, Step
from hydroxl.engine.syntax import OMITTED, Node, parse
from hydroxl.engine.tables import has_columns
from hydroxl.engine.values import Failure, Grid, Unverified, cell_by_cell
from hydroxl.errors import CellError
from hydroxl.xlsx.addresses import a1

Form = Callable[[Compiler, list[Node], Mode], Step]
_Pick = Callable[[Any], int]
_ZERO, _FALSE = ("constant", 0.0), ("constant", False)
_R1C1 = re.compile(r"[RL](?:(\d+)|\[(-?\d+)\])?C(?:(\d+)|\[(-?\d+)\])?", re.IGNORECASE)


def _picking(
    compiler: Compiler, test: Node, nodes: list[Node], pick: _Pick, mode: Mode, how: Compilation
) -> Step:
    """`pick` gives the place of the branch that the test's value chooses."""
    tested, later = compiler.value(test, mode), compiler.for_later(mode)
    nodes = [_ZERO if each is OMITTED else each for each in nodes]
    branches: list[Step | None] = [None] * len(nodes)  # each is compiled when it is first taken
    for_arrays: list[Step] = []  # all of them, once the test has given an array

    def step(run: Run, here: int) -> Any:
        place = tested(run, here)
        if type(place) is not bool or pick is not as_bool:
            if type(place) is Grid:
                _require_array_formula(mode)
                if not for_arrays:
                    for_arrays[:] = [later(each, Compiler.whole) for each in nodes]
                results = [contents(each(run, here)) for each in for_arrays]
                return cell_by_cell(partial(_picked, pick), [place, *results])
            try:
                place = pick(place)
            except Failure as failure:
                return failure.error
        if (branch := branches[place]) is None:
            branch = branches[place] = later(nodes[place], how)
        return branch(run, here)

    step.gives_values = how is Compiler.value  # type: ignore[attr-defined]
    return step


def _picked(pick: _Pick, value: Any, *cells: Any) -> Any:
    try:
        return cells[pick(value)]
    except Failure as failure:
        return failure.error


def _require_array_formula(mode: Mode) -> None:
    if mode is Mode.ARRAY_ARGUMENT:
        raise Unverified("it tests a whole range, but was not entered as an array formula")


def compile_if(
    compiler: Compiler, arguments: list[Node], mode: Mode, how: Compilation = Compiler.whole
) -> Step:
    test, then, otherwise, *_ = *arguments, _FALSE
    return _picking(compiler, test, [otherwise, then], as_bool, mode, how)


def _choose(compiler: Compiler, arguments: list[Node], mode: Mode) -> Step:
    def pick(value: Any) -> int:
        if not 1 <= (number := as_number(value)) < len(arguments):
            raise Failure("#VALUE!", f"CHOOSE has no choice number {number:g}")
        return int(number) - 1

    return _picking(compiler, arguments[0], arguments[1:], pick, mode, Compiler.whole)


def _on_error(caught: Callable[[Any], bool]) -> Form:
    def for_one(value: Any, other: Any) -> Any:
        result = other if caught(value) else value
        return 0.0 if result is None else result

    def form(compiler: Compiler, arguments: list[Node], mode: Mode) -> Step:
        first, later, fallback = compiler.value(arguments[0], mode), compiler.for_later(mode), None

        def step(run: Run, here: int) -> Any:
            nonlocal fallback
            value = first(run, here)
            if type(value) is not Grid and (type(value) is not CellError or not caught(value)):
                return value
            fallback = fallback or later(arguments[1], Compiler.value)
            if type(value) is not Grid:
                return fallback(run, here)
            if any(map(caught, value.cells[: value.varied + 1])):
                _require_array_formula(mode)
            return cell_by_cell(for_one, [value, fallback(run, here)])

        step.gives_values = True  # type: ignore[attr-defined]
        return step

    return form


def _first_true(*values: Any) -> Any:
    try:
        for test, result in zip(values[::2], values[1::2], strict=True):
            if as_bool(test):
                return result
    except Failure as failure:
        return failure.error
    return CellError("#N/A", "none of the tests of IFS holds")


def _first_equal(subject: Any, *values: Any) -> Any:
    try:
        for case, result in zip(values[::2], values[1::2], strict=False):
            if not compare(as_value(subject), as_value(case)):
                return result
    except Failure as failure:
        return failure.error
    return values[-1] if len(values) % 2 else CellError("#N/A", "no case of SWITCH matches")


def _cases(choose: Callable[..., Any], first_result: int) -> Form:
    """IFS and SWITCH, which calculate all of their arguments and may give a range."""

    def form(compiler: Compiler, arguments: list[Node], mode: Mode) -> Step:
        last = len(arguments) - 1
        steps = [
            compiler.whole(node, mode)
            if place == last or (place and place % 2 == first_result % 2)
            else compiler.value(node, mode)
            for place, node in enumerate(arguments)
        ]

        def step(run: Run, here: int) -> Any:
            values = [each(run, here) for each in steps]
            if any(type(each) is Grid for each in [values[0], *values[first_result - 1 : -1 : 2]]):
                return cell_by_cell(choose, list(map(contents, values)))
            return choose(*values)

        return step

    return form


def _of_reference(work: Callable[[Ref, Mode], Any]) -> Form:
    """A function of where a range is. Without an argument, that is the formula's own cells."""

    def form(compiler: Compiler, arguments: list[Node], mode: Mode) -> Step:
        target = compiler.whole(arguments[0], mode) if arguments else _own_cells

        def step(run: Run, here: int) -> Any:
            try:
                return work(reference(target(run, here)), mode)
            except Failure as failure:
                return failure.error

        return step

    return form


def _own_cells(run: Run, here: int) -> Ref:
    fixed = here in run.areas and not run.engine.stored(here).spills
    return _filled_by(run, here) if fixed else Ref(run, *place_of(here), 1, 1)


def _filled_by(run: Run, anchor: int) -> Ref:
    top, left, bottom, right = run.areas[anchor]
    return Ref(run, place_of(anchor)[0], top, left, bottom - top + 1, right - left + 1)


def _numbers(first: int, count: int, width: int, mode: Mode) -> Any:
    if count == 1 or mode is Mode.ORDINARY:
        return float(first)
    return Grid(list(map(float, range(first, first + count))), width)


def _spill_of(cell: Ref, _: Mode) -> Any:
    anchor = key_of(cell.sheet, cell.top, cell.left)
    cell.at(0, 0)  # its size is in doubt if its value is
    if anchor not in cell.run.areas:
        raise Unverified("it refers to the spill of a cell that has none")
    return _filled_by(cell.run, anchor)


def _sheet_count(compiler: Compiler, arguments: list[Node], mode: Mode) -> Step:
    def step(run: Run, here: int) -> Any:
        if arguments:
            raise Unverified("it gives SHEETS a reference")
        return float(run.engine.document.tab_count)

    return step


def _single(compiler: Compiler, arguments: list[Node], mode: Mode) -> Step:
    inside = compiler.whole(arguments[0], mode)
    return lambda run, here: first_of(in_line(inside(run, here), here))


def _indirect(compiler: Compiler, arguments: list[Node], mode: Mode) -> Step:
    steps = [compiler.value(node, mode) for node in arguments]
    fixed = compiler.scope.indirect[compiler.sheet, mode]

    def step(run: Run, here: int) -> Any:
        values = [each(run, here) for each in steps]
        if any(type(each) is Grid and len(each.cells) > 1 for each in values):
            raise Unverified("INDIRECT gives an array of references")
        try:
            text, *style = map(first_of, values)
            text = as_text(text)
            if style and not as_bool(style[0]):
                text = _from_r1c1(text, *place_of(here)[1:])
        except Failure as failure:
            return failure.error
        if (target := fixed.get(text)) is None:
            target, moves = _target(compiler, text, place_of(here)[1:], mode)
            if not moves:
                fixed[text] = target
        found = target(run, here)
        return found if type(found) is Ref else DELETED

    return step


def _target(
    compiler: Compiler, text: str, origin: tuple[int, int], mode: Mode
) -> tuple[Step, bool]:
    """What the text refers to, and whether that step serves only the cell at `origin`."""
    if re.match(r"[^!]*\[.*\].*!|[^!]*\.xl\w+'?!", text):
        raise Unverified("its INDIRECT reads another workbook")
    try:
        node = parse(text)
    except Unverified:
        return constant(DELETED), False
    if node[0] == "ranges":
        raise Unverified(f"INDIRECT is given the compound reference {text}")
    if node[0] == "table" and node[1] and not _is_in_a_table(compiler, *node[1:]):
        return constant(DELETED), False
    if node[0] not in ("cells", "name", "table"):
        return constant(DELETED), False
    reader = compiler.for_name(compiler.sheet)
    reader.origin = origin
    return reader.whole(node, mode), node[0] == "cells"


def _is_in_a_table(compiler: Compiler, name: str, brackets: str) -> bool:
    found = compiler.scope.tables.get(name.lower())
    return found is not None and has_columns(found[1], brackets)


def _from_r1c1(text: str, row: int, column: int) -> str:
    sheet, mark, cells = text.rpartition("!")
    corners = []
    for corner in cells.split(":"):
        if not (match := _R1C1.fullmatch(corner)):
            raise Unverified(f"INDIRECT is given {text!r} as an R1C1 reference")
        if corner[0].upper() != region().row_letter:
            raise Failure(DELETED)
        place = (
            int(match[1] or row + int(match[2] or 0)),
            int(match[3] or column + int(match[4] or 0)),
        )
        if min(place) < 1:
            raise Failure(DELETED)
        corners.append(a1(*place))
    return sheet + mark + ":".join(corners)


# Each with the fewest and the most arguments that it takes.
FORMS: dict[str, tuple[Form, int, int]] = {
    "IF": (compile_if, 2, 3),
    "CHOOSE": (_choose, 2, 255),
    "IFERROR": (_on_error(lambda x: type(x) is CellError), 2, 2),
    "IFNA": (_on_error(lambda x: type(x) is CellError and x.code == "#N/A"), 2, 2),
    "IFS": (_cases(_first_true, 1), 2, 254),
    "SWITCH": (_cases(_first_equal, 2), 3, 254),
    "ROW": (_of_reference(lambda x, mode: _numbers(x.top, x.height, 1, mode)), 0, 1),
    "COLUMN": (_of_reference(lambda x, mode: _numbers(x.left, x.width, x.width, mode)), 0, 1),
    "ANCHORARRAY": (_of_reference(_spill_of), 1, 1),
    "SHEETS": (_sheet_count, 0, 1),
    "SINGLE": (_single, 1, 1),
    "INDIRECT": (_indirect, 1, 2),
}
