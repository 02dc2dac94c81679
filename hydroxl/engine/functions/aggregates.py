"""Sums, counts and the like, over ranges and values."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import mul
from typing import Any

from hydroxl.engine.coercion import as_number
from hydroxl.engine.columns import Span, is_long, span_of
from hydroxl.engine.functions.registry import function
from hydroxl.engine.operators import closing_sum
from hydroxl.engine.references import Ref, Several, block, grid_of, reference, used_grid
from hydroxl.engine.regions import english_word
from hydroxl.engine.text_numbers import number_in
from hydroxl.engine.values import DIV0, Failure, Grid, Unverified
from hydroxl.errors import CellError

_ONLY_NUMBERS = {float}


def opened(arguments: Iterable[Any]) -> Iterator[Any]:
    """Each range as a Grid, and each value as it is."""
    for each in arguments:
        if type(each) is Several:
            yield from map(Ref.used, each)
        else:
            yield each.used() if type(each) is Ref else each


def numbers_in(grid: Grid) -> list[float]:
    return numbers_among(grid.cells)


def numbers_among(cells: list[Any]) -> list[float]:
    """The list itself, if it holds nothing else."""
    kinds = set(map(type, cells))
    if CellError in kinds:
        raise Failure(next(cell for cell in cells if type(cell) is CellError))
    return cells if kinds == _ONLY_NUMBERS else [cell for cell in cells if type(cell) is float]


def numbers_of(arguments: Iterable[Any]) -> list[float]:
    """Text and TRUE count when they are given directly, but not in a range."""
    numbers: list[float] = []
    for argument in arguments:
        if type(argument) is float:
            numbers.append(argument)
        elif type(argument) is Ref and argument.is_short:
            numbers += numbers_among(argument.used_cells())
        else:
            for each in opened([argument]):
                numbers += each.keep(numbers_in) if type(each) is Grid else [as_number(each)]
    return numbers


def total(numbers: list[float]) -> float:
    return closing_sum(sum(numbers[:-1], 0.0), numbers[-1]) if numbers else 0.0


def mean(numbers: list[float]) -> float:
    if not numbers:
        raise Failure(DIV0.code, "it takes the average of no numbers")
    return total(numbers) / len(numbers)


def median(numbers: list[float]) -> float:
    if not numbers:
        raise Failure("#NUM!")
    ordered = sorted(numbers)
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2


def variance(numbers: list[float], lost: int) -> float:
    middle = mean(numbers)
    return sum((x - middle) ** 2 for x in numbers) / (len(numbers) - lost)


SUMMARIES: dict[str, Callable[[list[float]], float]] = {
    "AVERAGE": mean,
    "MAX": lambda numbers: max(numbers, default=0.0),
    "MEDIAN": median,
    "MIN": lambda numbers: min(numbers, default=0.0),
    "PRODUCT": lambda numbers: math.prod(numbers) if numbers else 0.0,
    "STDEV STDEV.S": lambda numbers: math.sqrt(variance(numbers, 1)),
    "STDEVP STDEV.P": lambda numbers: math.sqrt(variance(numbers, 0)),
    "SUM": total,
    "VAR VAR.S": lambda numbers: variance(numbers, 1),
    "VARP VAR.P": lambda numbers: variance(numbers, 0),
    "SUMSQ": lambda numbers: sum((x * x for x in numbers), 0.0),
}


def _mean_of(span: Span) -> float:
    return span.total() / size if (size := span.number_count()) else mean([])


OF_SPANS: dict[str, Callable[[Span], float]] = {
    "AVERAGE": _mean_of,
    "COUNT": Span.number_count,
    "COUNTA": Span.filled_count,
    "MAX": lambda span: max(span.extreme(max), default=0.0),
    "MIN": lambda span: min(span.extreme(min), default=0.0),
    "SUM": Span.total,
}


def _candidates(argument: Ref, pick: Any) -> list[Any]:
    """Of a large range, a few numbers that include its `min` or `max`."""
    if is_long(argument):
        return span_of(argument).extreme(pick)
    ordered: list[float] = argument.used().keep(_sorted_numbers)
    return ordered[:1] + ordered[-1:]


def _extreme(pick: Any) -> Callable[..., float]:
    def body(*arguments: Any) -> Any:
        numbers = []
        for each in arguments:
            if type(each) is float:
                numbers.append(each)
            elif type(each) is not Ref:
                numbers += numbers_of([each])
            elif each.is_short:
                numbers += numbers_among(each.used_cells())
            else:
                numbers += _candidates(each, pick)
        return pick(numbers) if numbers else 0.0

    return body


def _over_arguments(name: str) -> Callable[..., float]:
    summary = SUMMARIES[name]

    def of_grid(grid: Grid) -> float:
        return summary(grid.keep(numbers_in))

    def body(*arguments: Any) -> Any:
        if name == "PRODUCT":
            arguments = tuple(each for each in arguments if each is not None)
        if len(arguments) != 1 or type(cells := arguments[0]) is not Ref:
            return summary(numbers_of(arguments))
        if cells.is_short:
            return summary(numbers_among(cells.used_cells()))
        if name in OF_SPANS and is_long(cells):
            return OF_SPANS[name](span_of(cells))
        return cells.used().keep(of_grid)

    return body


_PICKS = {"MIN": min, "MAX": max}
for _name in SUMMARIES:
    function(_name, "r r*", takes_numbers=True)(
        _extreme(_PICKS[_name]) if _name in _PICKS else _over_arguments(_name)
    )


def _all_as_numbers(arguments: Iterable[Any]) -> Iterator[float]:
    """In a range, text counts as 0 and TRUE as 1."""
    for argument in arguments:
        for each in opened([argument]):
            if type(each) is not Grid:
                yield as_number(each)
            elif type(argument) is Grid and not set(map(type, each.cells)) <= {float, CellError}:
                raise Unverified("it gives MINA or MAXA an array of more than numbers")
            else:
                yield from (
                    0.0 if type(x) is str else as_number(x) for x in each.cells if x is not None
                )


function("MINA", "r r*")(lambda *arguments: min(_all_as_numbers(arguments), default=0.0))
function("MAXA", "r r*")(lambda *arguments: max(_all_as_numbers(arguments), default=0.0))


def _number_count(grid: Grid) -> int:
    return list(map(type, grid.cells)).count(float)


def _filled_count(grid: Grid) -> int:
    return len(grid.cells) - list(map(type, grid.cells)).count(type(None))


@function("COUNT", "r r*")
def count(*arguments: Any) -> int:
    def counted(value: Any) -> Any:
        if type(value) is Grid:
            return value.keep(_number_count)
        return number_in(value) is not None if type(value) is str else type(value) is not CellError

    if len(arguments) == 1 and is_long(arguments[0]):
        return span_of(arguments[0]).number_count()
    return sum(map(counted, opened(arguments)))


@function("COUNTA", "r r*")
def count_filled(*arguments: Any) -> int:
    if len(arguments) == 1 and type(arguments[0]) is Ref and arguments[0].is_short:
        return len([cell for cell in arguments[0].used_cells() if cell is not None])
    if len(arguments) == 1 and is_long(arguments[0]):
        return span_of(arguments[0]).filled_count()
    return sum(x.keep(_filled_count) if type(x) is Grid else 1 for x in opened(arguments))


def _shown_count(grid: Grid) -> int:
    return len(grid.cells) - grid.cells.count(None) - grid.cells.count("")


@function("COUNTBLANK", "r")
def count_blank(cells: Any) -> int:
    whole = block(cells)
    return whole.height * whole.width - int(used_grid(whole).keep(_shown_count))


@function("SUMPRODUCT", "a a*")
def sum_of_products(*arguments: Any) -> float:
    blocks = list(map(block, arguments))
    if len({(each.height, each.width) for each in blocks}) > 1:
        raise Failure("#VALUE!", "the ranges of SUMPRODUCT differ in size")
    if not all(type(each) is Ref for each in arguments):
        return _sum_of_products(list(map(grid_of, blocks)))
    question, answers = ("SUMPRODUCT", *(x.place for x in arguments)), arguments[0].run.answers
    if question not in answers:
        answers[question] = _sum_of_products(list(map(grid_of, blocks)))
    return float(answers[question])


def _sum_of_products(grids: list[Grid]) -> float:
    count = min(len(grids[0].cells), max(each.varied for each in grids) + 1)
    products = [1.0] * count
    for grid in grids:
        cells = grid.cells[:count]
        if numbers_among(cells) is cells:  # or else it raises the first error
            products = [*map(mul, products, cells)]
        else:
            pairs = zip(products, cells, strict=True)
            products = [x * y if type(y) is float else 0.0 for x, y in pairs]
    return sum(products, 0.0) + products[-1] * (len(grids[0].cells) - count)


def _over_pairs(term: Callable[[float, float], float]) -> Callable[[Any, Any], float]:
    def body(*arguments: Any) -> float:
        first, second = (grid_of(each).cells for each in arguments)
        if len(first) != len(second):
            raise Unverified("it sums squares of pairs, but its ranges differ in size")
        pairs = list(zip(first, second, strict=True))
        numbers_among([x for pair in pairs for x in pair])  # raises the first error
        if not (terms := [term(x, y) for x, y in pairs if type(x) is float is type(y)]):
            raise Unverified("it sums squares of pairs, but has no pair of numbers")
        return sum(terms)

    return body


function("SUMX2MY2", "aa")(_over_pairs(lambda x, y: x * x - y * y))
function("SUMX2PY2", "aa")(_over_pairs(lambda x, y: x * x + y * y))
function("SUMXMY2", "aa")(_over_pairs(lambda x, y: (x - y) ** 2))


def numbers_in_order(grid: Grid) -> list[float]:
    """Errors are passed over."""
    return sorted(cell for cell in grid.cells if type(cell) is float)


def _sorted_numbers(grid: Grid) -> list[float]:
    return sorted(numbers_in(grid))


def _ranked(from_top: bool) -> Callable[[Any, float], float]:
    def body(cells: Any, rank: float) -> Any:
        if type(cells) in (Ref, Grid):
            numbers = used_grid(cells).keep(_sorted_numbers)
        else:
            numbers = sorted(numbers_of([cells]))
        if not 1 <= rank <= len(numbers):
            raise Failure("#NUM!")
        return numbers[-math.ceil(rank)] if from_top else numbers[int(rank) - 1]

    return body


function("LARGE", "an")(_ranked(from_top=True))
function("SMALL", "an")(_ranked(from_top=False))


@function("RANK RANK.EQ", "nr b")
def rank_of(number: float, cells: Any, ascending: bool = False) -> int:
    grid = reference(cells).used()
    if CellError in grid.keep(_kinds):
        raise Unverified("RANK is not verified for a range with errors")
    numbers = grid.keep(_sorted_numbers)
    below, up_to = bisect_left(numbers, number), bisect_right(numbers, number)
    if below == up_to:
        raise Unverified("RANK is verified only for a number that is in its range")
    return 1 + (below if ascending else len(numbers) - up_to)


def _kinds(grid: Grid) -> set[type]:
    return set(map(type, grid.cells))


def _truths(arguments: Sequence[Any]) -> Sequence[bool]:
    if set(map(type, arguments)) == {bool}:
        return arguments
    truths = []
    for each in opened(arguments):
        if type(each) is bool:
            truths.append(each)
        elif type(each) is Grid:
            numbers_in(each)  # raises the first error
            truths += [bool(cell) for cell in each.cells if type(cell) in (bool, float)]
        elif type(each) is not str:
            truths.append(bool(as_number(each)))
        elif (word := english_word(each)) in ("TRUE", "FALSE"):
            truths.append(word == "TRUE")
    if not truths:
        raise Failure("#VALUE!")
    return truths


function("AND", "r r*")(lambda *arguments: all(_truths(arguments)))
function("OR", "r r*")(lambda *arguments: any(_truths(arguments)))
function("XOR", "r r*")(lambda *arguments: sum(_truths(arguments)) % 2 == 1)
