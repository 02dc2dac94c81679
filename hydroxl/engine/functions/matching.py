"""Finds the cells that meet criteria, by index or by testing all of them at once."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from functools import reduce
from operator import and_
from typing import Any

import numpy as np

from hydroxl.engine.columns import LONG, Span, calculated_span
from hydroxl.engine.functions.aggregates import numbers_among
from hydroxl.engine.functions.criterion import (
    REGIONAL,
    Criterion,
    is_plain,
    label_in,
    likeness,
    near,
    test_of,
)
from hydroxl.engine.keys import COLUMN_STEP, key_of
from hydroxl.engine.references import Ref
from hydroxl.engine.regions import RegionNeeded, chosen_region

Places = np.ndarray[Any, np.dtype[np.int64]]  # counted row by row from the first cell of each range
_NONE = array("q")
_MOST_KEPT = 200


def _alike(span: Span, wanted: Any) -> tuple["array[int]", int, int]:
    index = span.column.index(label_in(chosen_region.get()))
    if type(wanted) is float and range(*span.among(index.get(REGIONAL, _NONE))):
        raise RegionNeeded
    places = index.get(likeness(wanted), _NONE)
    return places, *span.among(places)


def _places_alike(span: Span, wanted: Any) -> Places:
    places, low, high = _alike(span, wanted)
    return np.frombuffer(places[low:high], np.int64) - span.start


def _count_alike(span: Span, criterion: Criterion) -> int | None:
    """None unless the index alone says which cells meet the criterion."""
    sign, wanted = criterion
    if sign not in ("", "=") or not is_plain(wanted):
        return None
    _, low, high = _alike(span, wanted)
    return high - low


def _count_in_order(span: Span, criterion: Criterion) -> int | None:
    """Ranking a long list asks this of every row. Sorting pays from the second question on."""
    (sign, wanted), kept = criterion, span.column.kept
    if sign in ("", "=", "<>") or type(wanted) is not float:
        return None
    bounds, numbers = kept.get(sorted, (None, None))
    if bounds != span[1:]:
        kept[sorted] = span[1:], None
        return None
    if numbers is None:
        numbers = sorted(span.column.numbers[slice(*span.among(span.column.number_places))])
        kept[sorted] = bounds, numbers
    low, high = near(wanted)
    first, last = bisect_left(numbers, low), bisect_right(numbers, high)
    clearly = first if sign[0] == "<" else len(numbers) - last
    return clearly + sum(map(test_of(sign, wanted), numbers[first:last]))


def count_meeting(spans: Sequence[Span], criteria: Sequence[Criterion]) -> int:
    for shortcut in (_count_alike, _count_in_order) if len(spans) == 1 else ():
        if (count := shortcut(spans[0], criteria[0])) is not None:
            return count
    return len(places_meeting(spans, criteria))


def places_meeting(spans: Sequence[Span], criteria: Sequence[Criterion]) -> Places:
    pairs = list(zip(spans, criteria, strict=True))
    counts = [(n, i) for i, pair in enumerate(pairs) if (n := _count_alike(*pair)) is not None]
    if not counts:
        return reduce(and_, [_meets(x, *each) for x, each in pairs]).nonzero()[0]
    span, (_, wanted) = pairs.pop(min(counts)[1])
    places = _places_alike(span, wanted)
    for span, (sign, wanted) in pairs:
        if len(places) > LONG:
            places = places[_meets(span, sign, wanted)[places]]
        else:
            places = _passing(span, places, test_of(sign, wanted))
    return places


def _passing(span: Span, places: Places, test: Callable[[Any], bool]) -> Places:
    cells = span.column.cells
    return np.array(
        [place for place in places.tolist() if test(cells[span.start + place])], np.int64
    )


def _meets(span: Span, sign: str, wanted: Any) -> np.ndarray[Any, np.dtype[np.bool_]]:
    column, start, end = span
    test = test_of(sign, wanted)
    if sign in ("", "=", "<>") and is_plain(wanted):
        meets, places = np.full(end - start, sign == "<>"), _places_alike(span, wanted)
        if sign == "<>" and type(wanted) is float:  # a number stored as text differs from it
            places = places[~np.isnan(np.frombuffer(column.floats)[places + start])]
        meets[places] = sign != "<>"
        return meets
    if type(wanted) is float:
        numbers, (low, high) = np.frombuffer(column.floats[start:end]), near(wanted)
        meets = numbers < low if sign[0] == "<" else numbers > high
        close = np.flatnonzero((numbers >= low) & (numbers <= high))
        for number in set(numbers[close].tolist()):
            meets[close[numbers[close] == number]] = test(number)
        return meets
    known = column.kept.setdefault(_meets, {})
    if len(known) > _MOST_KEPT:
        known.clear()
    tested = known.setdefault((start, sign, wanted), bytearray())
    tested.extend(list(map(test, column.cells[start + len(tested) : end])))
    return np.frombuffer(tested[: end - start], bool)


def numbers_at(cells: Ref, places: Places) -> list[float]:
    """No other cell is calculated, so none makes a circle or casts a doubt."""
    is_many = len(places) > LONG and cells.width == 1
    span = calculated_span(cells, int(places[-1]) + 1) if is_many else None
    if span is None or range(*span.among(span.column.error_places)):
        first, width = key_of(cells.sheet, cells.top, cells.left), cells.width
        keys = [first + x // width + x % width * COLUMN_STEP for x in places.tolist()]
        return numbers_among(cells.run.read(keys))
    numbers = np.frombuffer(span.column.floats)[places + span.start]
    return numbers[~np.isnan(numbers)].tolist()  # type: ignore[no-any-return]
