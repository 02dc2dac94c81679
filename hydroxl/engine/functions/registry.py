"""Declares one of Excel's functions. Each argument has a letter for its kind:

n  a number           o  a number, or None if omitted     s  a number, but not TRUE or FALSE
t  text               b  TRUE or FALSE
v  any one value      e  any one value, or an error
z  any one value, with 0 for a blank and None if omitted
r  a range, an array or a value; None if omitted          a  the same, calculated as an array

Given an array for any but the last two, the function is applied to each of its cells.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from hydroxl.engine.coercion import as_bool, as_number, as_text, as_value
from hydroxl.engine.values import Failure
from hydroxl.errors import CellError

Body = TypeVar("Body", bound=Callable[..., Any])


def _strict_number(value: Any) -> float:
    if type(value) is bool:
        raise Failure("#VALUE!")
    return as_number(value)


READERS: dict[str, Callable[[Any], Any]] = {
    "n": as_number,
    "o": as_number,
    "s": _strict_number,
    "t": as_text,
    "b": as_bool,
    "v": as_value,
    "z": lambda value: 0.0 if value is None else as_value(value),
    "e": lambda value: value,
}
_VALUES: set[type] = {float, str, bool}
READY: dict[str, set[type]] = {  # what needs no reading
    "n": {float},
    "o": {float},
    "s": {float},
    "t": {str},
    "b": {bool},
    "z": _VALUES,
    "v": _VALUES | {type(None)},
    "e": _VALUES | {type(None), CellError},
}


class Function(NamedTuple):
    name: str
    body: Callable[..., Any]
    required: str
    optional: str
    repeats: bool  # whether the optional arguments can be given again and again
    gives_ranges: bool
    takes_numbers: bool  # whether a number and a cell that holds it are all one to it
    is_test: bool  # of what one value is, which cannot fail

    def takes(self, count: int) -> bool:
        further = count - len(self.required)
        if self.repeats:
            return further >= 0 and not further % len(self.optional)
        return 0 <= further <= len(self.optional)

    def kind(self, place: int) -> str:
        further = place - len(self.required)
        return self.required[place] if further < 0 else self.optional[further % len(self.optional)]


FUNCTIONS: dict[str, Function] = {}


def function(
    names: str,
    kinds: str,
    *,
    gives_ranges: bool = False,
    takes_numbers: bool = False,
    is_test: bool = False,
) -> Callable[[Body], Body]:
    """In `kinds`, the optional arguments follow a space, and a last * repeats them."""
    required, _, optional = kinds.rstrip("*").partition(" ")

    def register(body: Body) -> Body:
        for name in names.split():
            repeats = kinds.endswith("*")
            FUNCTIONS[name] = Function(
                name, body, required, optional, repeats, gives_ranges, takes_numbers, is_test
            )
        return body

    return register
