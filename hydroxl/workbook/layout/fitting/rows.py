"""Which of a tab's rows are folded, and how tall the others are."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from hydroxl.workbook.layout import styles
from hydroxl.workbook.layout.fitting.text_size import Shown, height_of, lines_of
from hydroxl.workbook.layout.page import HEADER_ROWS, Page, Spare
from hydroxl.xlsx.addresses import Area

ValueAt = Callable[[int, int], Any]

_GAP = 6  # points
# Excel does not make a row taller for a calculated text, so these have lines to grow into.
_LEAST_LINES, _SPARE_LINES = {"summary": 2}, {"findings": 1, "all findings": 5}


def last_used(area: Area, value_at: ValueAt) -> int:
    """The row above the area if it is empty."""
    columns = range(area.left, area.right + 1)
    rows = range(area.bottom, area.top - 1, -1)
    used = (row for row in rows if any(value_at(row, x) not in (None, "") for x in columns))
    return next(used, area.top - 1)


def spare_rows(page: Page, value_at: ValueAt) -> set[int]:
    spare: set[int] = set()
    for area, kind, heading in page.folding:
        columns, rows = range(area.left, area.right + 1), range(area.top, area.bottom + 1)
        if kind is Spare.AFTER_LAST_TYPED:
            end = last_used(area, value_at)
            spare.update(range(end + 1 - (heading if end < area.top else 0), area.bottom + 1))
        else:
            nothing = (None, "", 0) if kind is Spare.BLANK_OR_ZERO else (None, "")
            empty = (row for row in rows if all(value_at(row, x) in nothing for x in columns))
            spare.update(row for row in empty if row > area.top or not kind.is_calculated)
    return spare


def fit_rows(page: Page, cells: Sequence[Shown], widths: Mapping[int, int]) -> dict[int, float]:
    heights = dict.fromkeys(range(1, page.last_row + 1), styles.ROW_HEIGHT)
    taken = {row for (row, column) in page.entries if not page.is_folded(column)}
    for area in (*(x for x, _ in page.charts), *(x.area for x in page.folding)):
        taken.update(range(area.top, area.bottom + 1))
    gaps = heights.keys() - taken - page.folded_rows
    heights |= {row: _GAP for row in gaps if HEADER_ROWS < row <= page.last_entry}
    for (row, _), entry in page.entries.items():
        if lines := _LEAST_LINES.get(entry.style, 1 + _SPARE_LINES.get(entry.style, -1)):
            heights[row] = max(heights[row], height_of(lines, entry.style))
    for row, column, entry, text, is_number in cells:
        if entry.style in styles.WRAPPED_STYLES and not is_number:
            width = sum(widths[x] for x in range(column, max(column, entry.last_column) + 1))
            lines = lines_of(text, entry.style, width) + _SPARE_LINES.get(entry.style, 0)
            if row == page.verdict:  # as its formula reckons them
                lines = max(lines, text.count("\n") + len(text) // page.letters_in_a_line)
            heights[row] = max(heights[row], height_of(lines, entry.style))
    for rows in filter(None, page.ranked):
        heights |= dict.fromkeys(rows, max(heights[row] for row in rows))
    return heights
