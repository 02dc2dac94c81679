"""A worksheet's cells, with where each lies in the XML so that it can be patched."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import repeat
from operator import attrgetter
from typing import Any, NamedTuple

from hydroxl.xlsx.addresses import Area, Position


class StoredCell(NamedTuple):
    start: int  # of its <c> tag in the XML
    value: Any = None  # a float, text, bool, CellError, or None
    formula: str | None = None
    array: Area | None = None
    spills: bool = False  # whether the array takes the size of its result


ABSENT = StoredCell(-1)


class Table(NamedTuple):
    name: str
    area: Area
    columns: tuple[str, ...]
    header_rows: int
    total_rows: int


class DataTable(NamedTuple):
    """Of what-if analysis. The values above it go in its row input, and those beside it in its
    column input."""

    area: Area
    row_input: Position | None
    column_input: Position | None


class Validation(NamedTuple):
    kind: str  # such as "decimal", "whole" or "list"
    title: str  # of its error message
    areas: list[Area]


@dataclass
class Worksheet:
    name: str
    path: str
    cells: dict[Position, StoredCell] = field(default_factory=dict)
    row_starts: dict[int, int] = field(default_factory=dict)
    validations: list[Validation] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    filtered: list[Area] = field(default_factory=list)  # where a filter is in force
    merged_ranges: list[str] = field(default_factory=list)  # as written, since few ask for them
    tables: list[Table] = field(default_factory=list)
    data_tables: list[DataTable] = field(default_factory=list)
    doubts: dict[Position, str] = field(default_factory=dict)  # why a cell may not be as it reads
    rich_values: set[Position] = field(default_factory=set)  # pictures, linked data, new errors

    @cached_property
    def merged(self) -> list[Area]:
        return [area for each in self.merged_ranges if (area := Area.parse(each))]

    @property
    def numeric_inputs(self) -> list[Area]:
        return self.validated("decimal", "whole")

    def validated(self, *kinds: str, title: str | None = None) -> list[Area]:
        chosen = (x for x in self.validations if x.kind in kinds and title in (None, x.title))
        return [area for each in chosen for area in each.areas]

    def value(self, position: Position) -> Any:
        cell = self.cells.get(position)
        return cell.value if cell else None

    def formulas_at(self, positions: Iterable[Position]) -> list[str | None]:
        return [*map(attrgetter("formula"), map(self.cells.get, positions, repeat(ABSENT)))]
