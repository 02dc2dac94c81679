"""A native chart on a tab."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from hydroxl.formula.symbol import Symbol

ChartKind = Literal["bar", "column", "stacked", "line", "scatter", "tornado"]
Pen = Literal[
    "ground", "foundation", "levels", "water", "low water", "dam", "spillway", "intake", "conduit",
    "tank", "powerhouse", "turbine", "diversion", "wall",
]  # fmt: skip


class Stroke(NamedTuple):
    """One line of a drawing. `label` is a cell, and `x` and `y` are ranges of numbers."""

    label: Symbol
    pen: Pen
    x: Symbol
    y: Symbol
    hatched: Symbol | None = None  # how far above each point


class Chart(NamedTuple):
    """`x` and each series are ranges. A scatter's must hold a number in every row.

    Without `x`, the categories are the labels in column A beside the first series.
    """

    kind: ChartKind
    title: str
    x: Symbol | None
    series: Mapping[str, Symbol]
    x_title: str = ""
    y_title: str = ""
    points: tuple[str, ...] = ()  # the series of a scatter that are drawn as marks, with no line
    points_x: Symbol | None = None  # their own x, where it is not that of the lines
    strokes: tuple[Stroke, ...] = ()  # a drawing has these in place of `x` and `series`
    levels: tuple[str, ...] = ()  # the series that only mark a level, and are dashed
