"""Puts together the fit of one tab, on screen and on A4."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from hydroxl.workbook.layout import paper, styles
from hydroxl.workbook.layout.fitting.columns import fit_columns
from hydroxl.workbook.layout.fitting.pages import page_ends, repeated, sections_cut
from hydroxl.workbook.layout.fitting.rows import ValueAt, fit_rows, last_used, spare_rows
from hydroxl.workbook.layout.fitting.text_size import TALLEST, Shown, displayed, lines_in, width_of
from hydroxl.workbook.layout.page import LABEL, TABLE_HEADINGS, Page
from hydroxl.xlsx.addresses import Area

_WIDEST_SPACING = 1.35
_FULL_SIZE = 100  # per cent
_FOR_LATER_WARNINGS = 7 * styles.ROW_HEIGHT
_STARTS = ("heading", "table title", "fold title", "column label")


class Fit(NamedTuple):
    widths: dict[int, int]
    heights: dict[int, float]
    outlined: set[int]  # the rows that are folded under a + in the margin
    is_landscape: bool
    scale: int  # per cent
    printed: list[Area]  # side by side
    row_breaks: list[int]  # after these
    repeated_rows: range
    verdict_lines: int


def fit(page: Page, value_at: ValueAt) -> Fit:
    cells = list(_shown(page, value_at))
    last_column = page.last_printed_column()
    upright, lying = paper.width_in_digits(False), paper.width_in_digits(True)
    rooms = [upright] if page.stays_upright else [upright, lying]
    widths, column_breaks = fit_columns(page, cells, last_column, rooms)
    across = sum(widths[column] for column in range(LABEL, last_column + 1))
    is_landscape = across > upright and not page.stays_upright
    scale = paper.SCALE if is_landscape else paper.scale_for(across)

    outlined = page.outlined | spare_rows(page, value_at)
    heights = fit_rows(page, cells, widths)
    room = paper.height_in_points(is_landscape, scale)
    if page.fills_page:
        spacing = min(max(0.97 * room / sum(heights.values()), 1), _WIDEST_SPACING)
        heights = {row: round(height * spacing, 2) for row, height in heights.items()}
    shown = {row: x for row, x in heights.items() if row not in outlined | page.folded_rows}
    *breaks, end = _pages(page, shown, value_at, room)
    cut = {x.row for x in cells if column_breaks and _needs_more_than_column_a(x, widths[LABEL])}
    printed = _printed_areas(page, column_breaks, last_column, [x for x in shown if x <= end], cut)
    height = sum(x for row, x in shown.items() if row <= end)
    is_short = height <= paper.height_in_points(True, _FULL_SIZE)
    is_method = not any(tab.kind for tab in page.tab.book.tabs.values())
    if is_short and is_method and not is_landscape:  # a few rows fill a page on its side
        is_landscape, scale = True, _FULL_SIZE
    again = page.repeated_rows
    if not again or again[0] > end:  # those of an empty list are not printed
        again = _headings_for_last_page(page, shown, breaks, end, room) or again
    is_above_a_list = page.growing and not page.end_if_empty
    if page.verdict and not is_above_a_list and scale <= paper.SCALE:
        free = room - _height_of_page(page.verdict, shown, [0, *breaks, end])
        more = min(max(free - sum(shown.get(row, 0) for row in again), 0), _FOR_LATER_WARNINGS)
        heights[page.verdict] = min(heights[page.verdict] + int(more), TALLEST)
    lines = lines_in(heights[page.verdict], "findings") if page.verdict else 0
    return Fit(widths, heights, outlined, is_landscape, scale, printed, breaks, again, lines)


def _height_of_page(row: int, heights: Mapping[int, float], ends: list[int]) -> float:
    """Of the one that holds this row."""
    before, end = next((x for x in pairwise(ends) if row <= x[1]), (0, 0))
    return sum(height for each, height in heights.items() if before < each <= end)


def _last_printed_row(page: Page, value_at: ValueAt) -> int:
    if not page.growing:
        return page.print_end
    end = last_used(page.growing, value_at)
    return page.end_if_empty if end < page.growing.top and page.end_if_empty else end


def _headings_for_last_page(
    page: Page, heights: Mapping[int, float], breaks: list[int], end: int, room: float
) -> range:
    """Those of what runs on to it, if they fit. Excel would repeat them on any later page too."""
    if not breaks:
        return range(0)
    rows = [row for row in heights if breaks[-1] < row <= end]
    for headings in _headings_above(page, rows[0]):
        if sum(heights.get(row, 0) for row in (*headings, *rows)) <= room:
            return headings
    return range(0)


def _headings_above(page: Page, row: int) -> Iterator[range]:
    """Of the calculated table or the section that a page starting here cuts, the fullest first."""
    kinds = {at: entry.style for (at, column), entry in page.entries.items() if column == LABEL}
    for area, spare, _ in page.folding:
        if spare.is_calculated and area.top < row <= area.bottom:
            top = area.top - TABLE_HEADINGS
            title = max((at for at in kinds if at < top and kinds[at] != "note"), default=0)
            if kinds.get(title) in ("heading", "table title"):
                yield range(title, area.top)
            yield range(top, area.top)
            return
    start = max((at for at, kind in kinds.items() if at < row and kind in _STARTS), default=0)
    if kinds.get(row) == "label" and kinds.get(start) == "heading":
        yield range(start, start + 1)


def _shown(page: Page, value_at: ValueAt) -> Iterator[Shown]:
    for (row, column), entry in page.entries.items():
        if entry.content is not None and not page.is_folded(column):
            value = value_at(row, column)
            if text := displayed(value, entry):
                yield Shown(row, column, entry, text, isinstance(value, float))


def _needs_more_than_column_a(cell: Shown, width: int) -> bool:
    runs_on = cell.entry.last_column > LABEL and width_of(cell.text, cell.entry.style) > width
    return cell.column == LABEL and (runs_on or cell.entry.style == "column label")


def _printed_areas(
    page: Page, breaks: list[int], last: int, rows: list[int], cut: set[int]
) -> list[Area]:
    """The pages across after the first hold only the tables that reach them, and none of the
    rows that would be `cut` at the end of column A."""
    first, *rights = *breaks, last
    areas, printed = [Area(1, LABEL, rows[-1], first)], set(rows)
    for before, right in zip(breaks, rights, strict=True):
        tops = sorted({row for row, x in page.column_headings() if before < x <= right})
        used = {
            row
            for (row, column), entry in page.entries.items()
            if before < column <= right and row in printed and not entry.style.startswith("heading")
        }
        for top, following in pairwise([*tops, rows[-1] + 1]):
            if not (held := [row for row in used if top <= row < following]):
                continue
            above = areas[-1]
            if above.left == before + 1 and cut.isdisjoint(range(above.bottom + 1, top)):
                top = areas.pop().top
            areas.append(Area(top, before + 1, max(held), right))
    return areas


def _pages(page: Page, heights: Mapping[int, float], value_at: ValueAt, room: float) -> list[int]:
    end, column = _last_printed_row(page, value_at), page.blank_in_groups
    groups = {row for row in heights if column and not value_at(row, column)}

    def up_to(last: int) -> list[int]:
        return page_ends(page, {row: x for row, x in heights.items() if row <= last}, room, groups)

    ends = up_to(end)
    for last in reversed(page.print_if_room if not page.growing else []):
        longer = up_to(last)
        is_as_tidy = sections_cut(page, heights, longer) <= sections_cut(page, heights, ends)
        if len(longer) == len(ends) and is_as_tidy:
            return longer
    if page.growing and page.is_view:  # its empty rows are white, so they may fill the last page
        first = ends[-2] + 1 if len(ends) > 1 else 1
        used = sum(heights.get(row, 0) for row in range(first, end + 1))
        free = int((room - used - repeated(page, heights, first)) / styles.ROW_HEIGHT)
        ends[-1] = min(end + free, page.growing.bottom)
    return ends
