"""Breaks a tab into as few pages as it can, evenly filled, and between sections if possible."""

import math
from bisect import bisect_right
from collections.abc import Container, Mapping
from itertools import accumulate

from hydroxl.sheets.model.cells import cell_of
from hydroxl.workbook.layout.page import LABEL, Page, Spare

# What a break costs, against that of a page and of leaving a whole page empty.
_PAGE, _EMPTY, _NEVER = 1000, 30, 5000
_THIN, _THIN_FILL = 100, 0.35  # a page of a few lines, and the share of it that they fill
_BEFORE = {"heading": 0, "table title": 1, "fold title": 1, "part": 2}
_IN_A_SECTION, _IN_A_TABLE, _IN_THE_BILL = 10, 20, 2200
_NO_HEADINGS = 1100  # in a section whose headings would not be repeated
_WIDOW = 15  # before the last two rows of a section
_STAY_WITH_HEADING = 3
_HEADINGS = ("heading", "table title", "part", "column label", "column name")


def page_ends(
    page: Page, heights: Mapping[int, float], room: float, groups: Container[int]
) -> list[int]:
    """The last row of each page. `heights` are those of the rows that are printed, and `groups`
    are the rows of a table that head others."""
    rows, costs = list(heights), _break_costs(page, list(heights))
    for place, row in enumerate(rows):
        costs[place] += _WIDOW * (row - 1 in groups) - _IN_A_SECTION / 2 * (row in groups)
    above = [0.0, *accumulate(heights.values())]
    best: list[tuple[float, int]] = [(0, 0)]  # to end a page before each row: cost, its start
    for end in range(1, len(rows) + 1):
        options: list[tuple[float, int]] = []
        for start in range(end - 1, -1, -1):
            fill = (above[end] - above[start] + repeated(page, heights, rows[start])) / room
            if fill > 1 and options:
                break
            cost = best[start][0] + costs[start] + _PAGE + _EMPTY * (1 - fill) ** 2
            cost += _THIN * (fill < _THIN_FILL)
            options.append((cost, start))
        best.append(min(options))
    ends, end = [], len(rows)
    while end:
        ends.append(rows[end - 1])
        end = best[end][1]
    return ends[::-1]


def sections_cut(page: Page, heights: Mapping[int, float], ends: list[int]) -> int:
    rows = list(heights)
    costs = _break_costs(page, rows)
    return sum(costs[rows.index(end) + 1] >= _IN_A_SECTION for end in ends[:-1])


def repeated(page: Page, heights: Mapping[int, float], first_row: int) -> float:
    """The height of the headings that are printed again above a page."""
    again = page.repeated_rows
    return math.fsum(heights.get(row, 0) for row in again) if again and first_row > again[0] else 0


def _break_costs(page: Page, rows: list[int]) -> list[float]:
    """Of starting a page at each row."""
    kinds: dict[int, str] = {}
    for (row, column), entry in page.entries.items():
        if column == LABEL or (entry.style in _HEADINGS and row not in kinds):
            kinds[row] = entry.style
    in_table = {
        row
        for x in page.folding
        if x.spare is not Spare.NOT_TYPED
        for row in range(x.area.top, x.area.bottom + 1)
    }
    in_a_table = _IN_THE_BILL if page.tab.bill else _IN_A_TABLE  # a structure's repeat no headings
    in_a_section = _IN_A_SECTION if page.is_view or page.growing else _NO_HEADINGS
    costs: list[float] = [
        _BEFORE.get(kinds.get(row, ""), in_a_table if row in in_table else in_a_section)
        for row in rows
    ]
    starts = [place for place, row in enumerate(rows) if kinds.get(row) in _BEFORE]
    for place in {x - back for x in (*starts, len(rows)) for back in (1, 2)} - {*starts}:
        costs[max(place, 0)] += _WIDOW
    if page.tab.bill:  # it stays whole, and with its total
        first = bisect_right(rows, page.regions[page.tab.bill.costs].top)
        after = bisect_right(rows, page.places[cell_of(page.tab["cost"])][0])
        costs[first:after] = [_IN_THE_BILL + cost / 100 for cost in costs[first:after]]
    in_chart = {row for area, _ in page.charts for row in range(area.top + 1, area.bottom + 1)}
    held = 0
    for place, row in enumerate(rows):
        kind = kinds.get(row)
        if (
            row in in_chart
            or (held and kind not in ("heading", "fold title"))
            or row == page.verdict
        ):
            costs[place] = _NEVER
        held = _STAY_WITH_HEADING - (kind == "part") if kind in _HEADINGS else max(held - 1, 0)
    return [0, *costs[1:]]
