"""The @formula decorator: one Python function that serves cells, arrays and tracing."""

from __future__ import annotations

import inspect
import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from hydroxl.errors import ImpossibleInput, UnreadableInput
from hydroxl.formula.arguments import Argument, Cells, Number, argument_of, is_empty
from hydroxl.formula.basis import PRINTED, Basis, Departure
from hydroxl.formula.symbol import CALL, Real, Symbol
from hydroxl.formula.watch import CURVE_NAMES, current_function, current_watch, fitted_on, require

REGISTRY: dict[str, Formula] = {}
WORDS = "text"  # the unit of a formula whose result is text
_FLOATS = (float, np.float64)
_ANY_NUMBER = (-math.inf, math.inf)


class Parameter(NamedTuple):
    name: str
    argument: Argument
    required: bool
    default: Any

    @property
    def help(self) -> str:
        if self.required:
            return self.argument.help
        default = "" if self.default is None else f", {self.default} if left out"
        return f"{self.argument.help}. Optional{default}"


class Curve(NamedTuple):
    """How a range warning speaks of a curve. By default, by the formula's summary and labels."""

    name: str = ""
    quantity: str = ""


_UNNAMED = Curve()


@dataclass(eq=False)
class Formula:
    """A worksheet function. Called on numbers or arrays it calculates; called on a sheet's cells
    it gives the call to write in a cell."""

    name: str
    body: Callable[..., Real]
    unit: str
    source: str
    example: tuple[Any, ...]
    basis: Basis = PRINTED
    fitted: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    signed: bool = False
    departures: Sequence[Departure] = ()
    curve: Curve = _UNNAMED

    def __post_init__(self) -> None:
        self.__doc__ = self.body.__doc__

    def __repr__(self) -> str:
        return f"<{self.usage}>"

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        code = self.body.__code__
        names = code.co_varnames[: code.co_argcount]
        defaults = dict(zip(names[::-1], (self.body.__defaults__ or ())[::-1], strict=False))
        hints = self.body.__annotations__
        return tuple(
            Parameter(name, argument_of(hints[name]), name not in defaults, defaults.get(name))
            for name in names
        )

    @cached_property
    def _safe_ranges(self) -> list[tuple[Parameter, float, float]]:
        """Strictly between these a number is possible and on its curve, so needs no more checks."""
        ranges = []
        for parameter in self.parameters:
            number, (low, high) = parameter.argument, self.fitted.get(parameter.name, _ANY_NUMBER)
            if type(number) is Number and not number.whole:
                low = max(x for x in (low, number.above, number.at_least) if x is not None)
                high = min(x for x in (high, number.below, number.at_most) if x is not None)
            else:
                low = high
            ranges.append((parameter, low, high))
        return ranges

    @cached_property
    def native(self) -> bool:
        """Whether it can be written with Excel's own functions."""
        return not any(isinstance(each.argument, Cells) for each in self.parameters)

    @property
    def description(self) -> str:
        return inspect.cleandoc(self.body.__doc__ or "")

    @property
    def summary(self) -> str:
        return " ".join(self.description.split("\n\n")[0].split())

    @cached_property
    def curve_name(self) -> str:
        """What a range warning calls it."""
        subject = re.split(r"[:,.(]", self.summary)[0].strip()
        return self.curve.name or f"the curve for the {subject[:1].lower()}{subject[1:]}"

    def in_words(self, quantity: str) -> str:
        """What a range warning calls one of its arguments, or a value worked out from them."""
        named = (each.argument for each in self.parameters if each.name == quantity)
        if self.curve.quantity or (argument := next(named, None)) is None:
            return self.curve.quantity or quantity
        label = re.split("[,;]", argument.label)[0]
        unit = "" if argument.unit in ("", "-") else f" ({argument.unit})"
        return label[:1].lower() + label[1:] + unit

    @property
    def topic(self) -> str:
        """The package of hydroxl.methods that defines it, such as "manual.powerhouse"."""
        return ".".join(self.body.__module__.split(".")[2:-1])

    @property
    def usage(self) -> str:
        names = (each.name if each.required else f"[{each.name}]" for each in self.parameters)
        return f"{self.name}({', '.join(names)})"

    def __call__(self, *positional: Real, **named: Real) -> Real:
        in_order = not named and len(positional) == len(self.parameters)
        values = positional if in_order else self._in_order(positional, named)
        watch = current_watch.get()
        if Symbol in map(type, values) and not (watch and watch.tracing):
            return Symbol(CALL, self, *values)
        nested = current_function.get()
        token = current_function.set(self.name)
        try:
            result = self._calculate(values) if nested else _quietly(self, values)
        finally:
            current_function.reset(token)
        # Inside another formula it stays a numpy float, which never raises or turns complex.
        if nested or not isinstance(result, np.generic):
            return result
        return float(result) if type(result) is np.float64 else result.item()

    def _in_order(self, positional: tuple[Real, ...], named: dict[str, Real]) -> list[Real]:
        rest = self.parameters[len(positional) :]
        values = [*positional, *(named.pop(each.name, None) for each in rest)]
        if named or len(values) > len(self.parameters):
            extra = ", ".join(named) or f"{len(values)} arguments"
            raise UnreadableInput(f"{self.usage} does not take {extra}")
        return values

    def _calculate(self, given: Sequence[Real]) -> Real:
        # Everything is read before anything is judged, so #VALUE! always wins over #NUM!.
        values, unchecked = [], []
        for (parameter, low, high), value in zip(self._safe_ranges, given, strict=True):
            if type(value) in _FLOATS and low < value < high:
                values.append(np.float64(value))
            else:
                values.append(self._read(parameter, value))
                unchecked.append((parameter, values[-1]))
        for parameter, value in unchecked:
            self._judge(parameter, value)
            if parameter.name in self.fitted and value is not None:
                fitted_on(parameter.name, value, *self.fitted[parameter.name])
        result = self.body(*values)
        return self._checked(result, values) if self.native else _table_result(result)

    def _read(self, parameter: Parameter, value: Real) -> Real:
        if isinstance(value, Symbol):
            if parameter.default is None:
                return value
            return np.where(value == "", parameter.default, value)
        if is_empty(value):
            value = parameter.default
        try:
            return None if value is None else parameter.argument.read(value)
        except UnreadableInput as error:
            raise UnreadableInput(f"{self.name}: {parameter.name}: {error}") from None

    def _judge(self, parameter: Parameter, value: Real) -> None:
        name, argument = parameter.name, parameter.argument
        if value is None:
            if parameter.required:
                raise ImpossibleInput(
                    f"{self.name}: {name} is blank; it must be {argument.allowed}"
                )
        elif isinstance(argument, Cells):
            if fault := argument.fault(value):
                raise ImpossibleInput(f"{self.name}: {name} {fault}; it must be {argument.allowed}")
        elif isinstance(argument, Number):
            conditions = argument.limits(value)
            if not isinstance(value, Symbol):
                conditions.append(_finite(value))
            elif not parameter.required and parameter.default is None:
                conditions = [np.where(value == "", True, each) for each in conditions]
            for condition in conditions:
                require(condition, "{} is {}; it must be {}", name, value, argument.allowed)

    def _checked(self, result: Real, values: list[Real]) -> Real:
        if type(result) is np.float64 and 0 <= result < math.inf and self.unit != WORDS:
            return result
        if isinstance(result, Symbol):
            if self.unit != WORDS and not self.signed:
                require(result >= 0, "")
            return result
        result = np.asarray(result, dtype=str if self.unit == WORDS else np.float64)[()]
        if self.unit != WORDS:
            possible = _finite(result) & (self.signed or result >= 0)
            if possible is not True and possible is not np.True_:
                call = ", ".join(f"{each.name} = {{}}" for each in self.parameters)
                require(_finite(result), f"there is no answer for {call}", *values)
                require(possible, f"the result turns negative for {call}", *values)
        return result


_quietly = np.errstate(all="ignore")(Formula._calculate)


def _finite(value: Real) -> Real:
    return math.isfinite(value) if isinstance(value, float) else np.isfinite(value)


def _table_result(result: Real) -> Real:
    """A number or text, or an array in which None marks a cell to leave empty."""
    cells = np.asarray(result, dtype=object)
    finite = all(math.isfinite(each) for each in cells.flat if isinstance(each, float))
    require(finite, "there is no answer for these ranges")
    return result


def formula(
    name: str,
    *,
    unit: str,
    source: str,
    example: tuple[Any, ...],
    basis: Basis = PRINTED,
    fitted: Mapping[str, tuple[float, float]] | None = None,
    signed: bool = False,
    departures: Sequence[Departure] = (),
    curve: Curve = _UNNAMED,
) -> Callable[[Callable[..., Real]], Formula]:
    """Register a function as the worksheet function `name`.

    `example` is a realistic set of arguments, for the reference and the self-test. `fitted` maps
    an argument to the range its curve was fitted on, and `curve` is what a warning calls that
    curve. A negative result is an error unless `signed`.
    """

    def register(body: Callable[..., Real]) -> Formula:
        if name in REGISTRY:
            raise TypeError(f"{name} is already defined in {REGISTRY[name].body.__module__}")
        REGISTRY[name] = Formula(
            name, body, unit, source, example, basis, fitted or {}, signed, departures, curve
        )
        CURVE_NAMES[name] = lambda: REGISTRY[name].curve_name
        return REGISTRY[name]

    return register
