"""Excel's operators, on values and on grids."""

import math
import operator
from collections.abc import Callable
from types import NoneType
from typing import Any

from hydroxl.engine.coercion import as_number, as_text, as_value, compare
from hydroxl.engine.values import DIV0, TOO_LARGE, Failure, Grid, Unverified, cell_by_cell
from hydroxl.errors import CellError

Operator = Callable[[Any, Any], Any]
LONGEST_TEXT = 32_767
_ROUNDING_NOISE = 2.0**-50
_NUMERIC = {float, bool, NoneType}


def power(base: float, exponent: float) -> float:
    if base == 0 and exponent <= 0:
        raise Failure(DIV0 if exponent else CellError("#NUM!", "it raises 0 to the power 0"))
    if base < 0 and not exponent.is_integer():
        root = 1 / exponent
        if abs(root - round(root)) < 1e-9 and round(root) % 2:
            return -math.pow(-base, exponent)
        raise Failure("#NUM!", "it takes a root of a negative number")
    try:
        return math.pow(base, exponent)
    except OverflowError:
        raise Failure(TOO_LARGE) from None


def _as_numbers(value: Any) -> Any:
    """None if it holds a text or an error."""
    if type(value) is not Grid:
        return as_number(value) if type(value) in _NUMERIC else None
    if not (kinds := set(map(type, value.cells[: value.varied + 1]))) <= _NUMERIC:
        return None
    return (
        value
        if kinds == {float}
        else cell_by_cell(as_number if NoneType in kinds else float, [value])
    )


def _all_at_once(work: Callable[[float, float], float], a: Any, b: Any) -> Grid | None:
    """None if any cell needs more than plain arithmetic."""
    if (a := _as_numbers(a)) is None or (b := _as_numbers(b)) is None:
        return None
    if type(a) is Grid is type(b) and (a.height, a.width) != (b.height, b.width):
        return None
    try:
        result = cell_by_cell(work, (a, b))
    except (Failure, ZeroDivisionError):
        return None
    return result if math.isfinite(sum(result.cells[: result.varied + 1])) else None


def _arithmetic(work: Callable[[float, float], float]) -> Operator:
    def operate(a: Any, b: Any) -> Any:
        try:
            if type(a) is not float or type(b) is not float:
                if type(a) is Grid or type(b) is Grid:
                    return _all_at_once(work, a, b) or cell_by_cell(operate, (a, b))
                a, b = as_number(a), as_number(b)
            result = work(a, b)
        except Failure as failure:
            return failure.error
        except ZeroDivisionError:
            return DIV0
        return result if result - result == 0 else TOO_LARGE

    return operate


def _general(work: Operator) -> Operator:
    def operate(a: Any, b: Any) -> Any:
        if type(a) is Grid or type(b) is Grid:
            return cell_by_cell(operate, (a, b))
        try:
            return work(a, b)
        except Failure as failure:
            return failure.error

    return operate


def _comparison(test: Callable[[Any, Any], bool]) -> Operator:
    general = _general(lambda a, b: test(compare(as_value(a), as_value(b)), 0))
    of_equality = test in (operator.eq, operator.ne)

    def operate(a: Any, b: Any) -> Any:
        if type(a) is float is type(b) and (a == b or abs(a - b) > 1e-13 * abs(a)):
            return test(a, b)
        if type(b) is str and of_equality:
            if type(a) is str:
                return test(a.lower(), b.lower())
            if type(a) is float or a is None:
                return test("" if a is None else a, b)
        if type(a) is Grid or type(b) is Grid:
            return cell_by_cell(operate, (a, b))
        return general(a, b)

    return operate


def within_limit(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        raise Unverified("its text is longer than a cell can hold")
    return text


_join_any = _general(lambda a, b: within_limit(as_text(a) + as_text(b)))


def _join(a: Any, b: Any) -> Any:
    return within_limit(a + b) if type(a) is str is type(b) else _join_any(a, b)


def closing_sum(a: float, b: float) -> float:
    """When a formula's last step leaves only rounding noise, Excel gives exactly 0."""
    total = a + b
    return 0.0 if abs(total) < abs(a) * _ROUNDING_NOISE else total


COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
OPERATORS: dict[str, Operator] = {
    "+": _arithmetic(operator.add),
    "-": _arithmetic(operator.sub),
    "*": _arithmetic(operator.mul),
    "/": _arithmetic(operator.truediv),
    "^": _arithmetic(power),
    "&": _join,
    **{sign: _comparison(test) for sign, test in COMPARISONS.items()},
}
CLOSING_OPERATORS = OPERATORS | {
    "+": _arithmetic(closing_sum),
    "-": _arithmetic(lambda a, b: closing_sum(a, -b)),
}
