"""What an argument or an input may hold. The same description checks Python calls and cells."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, get_args

import numpy as np

from hydroxl.errors import UnreadableInput
from hydroxl.formula.symbol import Real, any_of
from hydroxl.formula.typed_text import read_number, shown, tidy
from hydroxl.language.options import same_option


def is_empty(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def is_missing(value: Any) -> bool:
    """Empty, or pandas' mark for a blank: NaN, the one value that differs from itself."""
    return is_empty(value) or bool(value != value)


@dataclass(frozen=True)
class Argument:
    label: str
    unit: str = ""

    @property
    def allowed(self) -> str:
        """What it may hold, as the end of "it must be …"."""
        raise NotImplementedError

    def read(self, value: Any) -> Real:
        """The value, which is not blank, in the form a formula's body takes."""
        raise NotImplementedError

    def limits(self, value: Real) -> list[Real]:
        """The conditions that a value meets when it is possible."""
        return []

    @property
    def help(self) -> str:
        unit = f" ({self.unit})" if self.unit not in ("", "-") else ""
        return f"{self.label}{unit}: {self.allowed}"


@dataclass(frozen=True)
class Number(Argument):
    _: KW_ONLY
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    whole: bool = False

    @cached_property
    def _bounds(self) -> list[tuple[str, Callable[[Real, float], Real], float]]:
        bounds = [
            ("above", operator.gt, self.above),
            ("at least", operator.ge, self.at_least),
            ("below", operator.lt, self.below),
            ("at most", operator.le, self.at_most),
        ]
        return [(words, test, bound) for words, test, bound in bounds if bound is not None]

    @cached_property
    def allowed(self) -> str:
        bounds = " and ".join(f"{words} {shown(bound)}" for words, _, bound in self._bounds)
        kind = "a whole number" if self.whole else "a number"
        return f"{kind}{',' if bounds.startswith('at') else ''} {bounds}".strip()

    def read(self, value: Any) -> Real:
        # numpy floats give NaN where Python's would give a complex number or an exception.
        if type(value) in (float, int, np.float64):
            return np.float64(value)
        if isinstance(value, str):
            return np.float64(read_number(value))
        array = np.asarray(value)
        if array.dtype.kind in "iuf":
            return array.astype(np.float64, copy=False)[()]
        if array.ndim and array.dtype.kind in "OU":
            return np.array([self.read(each) for each in array.flat]).reshape(array.shape)
        raise UnreadableInput(f"{value!r} is not a number")

    def limits(self, value: Real) -> list[Real]:
        conditions = [test(value, bound) for _, test, bound in self._bounds]
        return [*conditions, value == np.floor(value)] if self.whole else conditions


@dataclass(frozen=True)
class Choice(Argument):
    """One of a few lower-case words, typed in any case and in any of the languages."""

    _: KW_ONLY
    options: tuple[str, ...]

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(self.options)

    def read(self, value: Any) -> Real:
        if np.ndim(value):
            words, places = np.unique(np.asarray(value, dtype=str), return_inverse=True)
            return np.array([self.read(str(word)) for word in words])[places]
        word = tidy(shown(value)).lower()
        if word in self.options:
            return word
        if option := same_option(word, self.options):
            return option
        raise UnreadableInput(f"{value!r} is not {self.allowed}")

    def holds_option(self, value: Real) -> Real:
        return any_of(*(value == option for option in self.options))


@dataclass(frozen=True)
class Text(Argument):
    """The user's own words, kept as typed."""

    @property
    def allowed(self) -> str:
        return "text"

    def read(self, value: Any) -> Real:
        return shown(value)


@dataclass(frozen=True)
class Cells(Argument):
    """A range. A formula that takes one is ordinary Python and has no native form.

    The body gets one row or column as a 1-D array, or with `grid` a 2-D one. Blanks at the end
    of a row or column are dropped and others are refused, unless `blanks` keeps them all, as NaN
    among numbers and "" among words.
    """

    _: KW_ONLY
    each: Argument = Number("")
    grid: bool = False
    blanks: bool = False

    @property
    def allowed(self) -> str:
        return f"{'a range' if self.grid else 'a row or column'}, each cell {self.each.allowed}"

    def read(self, value: Any) -> Real:
        cells = np.array(value, dtype=object, ndmin=2)
        shape = cells.shape if self.grid else (-1,)
        if not self.grid and min(cells.shape) > 1:
            raise UnreadableInput("it has several rows and several columns")
        blank = np.nan if isinstance(self.each, Number) else ""
        values = [blank if is_missing(x) else self.each.read(x) for x in cells.flat]
        while values and values[-1] is blank and not (self.blanks or self.grid):
            values.pop()
        return np.array(values, dtype=float if blank != "" else object).reshape(shape)

    def fault(self, cells: Real) -> str:
        """What is impossible in a range that `read` gave, or nothing."""
        numeric = isinstance(self.each, Number)
        empty = np.isnan(cells) if numeric else cells == ""
        if not cells.size:
            return "is blank"
        if not self.blanks and empty.any():
            return f"has a blank in cell {np.argmax(empty) + 1}"
        for possible in [np.isfinite(cells), *self.each.limits(cells)] if numeric else []:
            if (wrong := ~possible & ~empty).any():
                return f"has {shown(cells[wrong][0])} in cell {np.argmax(wrong) + 1}"
        return ""


def argument_of(hint: object) -> Argument:
    """The Argument itself, or the one inside `Annotated[Real, …]`."""
    for each in (hint, *get_args(hint)):
        if isinstance(each, Argument):
            return each
    raise TypeError(f"{hint!r} must be Annotated[Real, Number(…)], or Choice, Text or Cells")
