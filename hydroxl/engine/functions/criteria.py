"""COUNTIF, SUMIFS and their kin."""

from typing import Any

from hydroxl.engine.columns import span_of
from hydroxl.engine.functions.aggregates import SUMMARIES
from hydroxl.engine.functions.criterion import read_criterion, test_of
from hydroxl.engine.functions.matching import count_meeting, numbers_at, places_meeting
from hydroxl.engine.functions.registry import function
from hydroxl.engine.references import Ref, reference
from hydroxl.engine.regions import chosen_region
from hydroxl.engine.values import Failure


class _Selection:
    """The cells that meet every pair of range and criterion, counted row by row."""

    def __init__(self, pairs: tuple[Any, ...], *others: Ref) -> None:
        ranges = [*map(reference, pairs[::2]), *others]
        if len({(each.height, each.width) for each in ranges}) > 1:
            raise Failure("#VALUE!", "its ranges differ in size")
        sizes = [each.used_size() for each in ranges]
        self.height, self.width = max(x for x, _ in sizes), max(x for _, x in sizes)
        self.criteria = list(map(read_criterion, pairs[1::2]))
        self.unused = ranges[0].height * ranges[0].width - self.height * self.width
        size = self.height, self.width
        self.spans = [span_of(each, size) for each in ranges[: len(self.criteria)]]

    def count(self) -> int:
        blanks_match = self.unused and all(test_of(*each)(None) for each in self.criteria)
        return count_meeting(self.spans, self.criteria) + (self.unused if blanks_match else 0)

    def numbers(self, cells: Ref) -> list[float]:
        used = cells.part(0, 0, self.height, self.width)
        return numbers_at(used, places_meeting(self.spans, self.criteria))


function("COUNTIF", "re")(lambda *pair: _Selection(pair).count())
function("COUNTIFS", "re re*")(lambda *pairs: _Selection(pairs).count())


def _declare(name: str) -> None:
    def with_several(cells: Any, *pairs: Any) -> float:
        values = reference(cells)
        # Down a long list, many rows ask the same question.
        question = (
            name,
            chosen_region.get(),
            *(x.place if type(x) is Ref else repr(x) for x in (values, *pairs)),
        )
        answers = values.run.answers
        if question not in answers:
            answers[question] = SUMMARIES[name](_Selection(pairs, values).numbers(values))
        return float(answers[question])

    def with_one(cells: Any, criterion: Any, values: Any = None) -> float:
        tested = reference(cells)
        first = tested if values is None else reference(values)
        if (first.height, first.width) != (tested.height, tested.width):
            first.run.engine.require_own(first.sheet, f"{name}IF")
        return with_several(first.part(0, 0, tested.height, tested.width), tested, criterion)

    function(f"{name}IFS", "rre re*")(with_several)
    if name in ("SUM", "AVERAGE"):
        function(f"{name}IF", "re r")(with_one)


for _name in ("SUM", "AVERAGE", "MIN", "MAX"):
    _declare(_name)
