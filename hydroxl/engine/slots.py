"""Reads what fills the slots of a cell's shape; shapes.py says what those are."""

from typing import Any

from hydroxl.engine.keys import place_of
from hydroxl.engine.references import Ref
from hydroxl.engine.run import Step
from hydroxl.engine.syntax import CELL_SLOT, VALUE_SLOT


class Slots:
    def __init__(self) -> None:
        self.fillings: dict[int, list[Any]] = {}  # by key: values, cells' keys and ranges' places

    def value(self, kind: str, place: int) -> Step:
        """Of a value or a cell."""
        fillings = self.fillings
        if kind == CELL_SLOT:
            return lambda run, here: run[fillings[here][place]]
        return lambda run, here: fillings[here][place]

    def whole(self, kind: str, place: int) -> Step:
        fillings = self.fillings
        if kind == VALUE_SLOT:
            return self.value(kind, place)
        if kind == CELL_SLOT:
            return lambda run, here: Ref(run, *place_of(fillings[here][place]), 1, 1)
        return lambda run, here: Ref(run, *fillings[here][place])
