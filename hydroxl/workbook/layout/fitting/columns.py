"""The widths of a tab's columns, and where its pages end across."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from hydroxl.formula.arguments import Choice
from hydroxl.workbook.layout import styles
from hydroxl.workbook.layout.fitting.spreading import spread
from hydroxl.workbook.layout.fitting.text_size import Shown, longest_word, width_of
from hydroxl.workbook.layout.page import CHECK, LABEL, SOURCE, Entry, Page

_LEAST = dict(enumerate((22, 9, 11, 6, 10, 9, 9, 12), LABEL))
_LEAST_OTHER, _STATUS = 9, 50
_SNUG_LABELS, _SNUG_OTHER = 14, 6  # where a list is just too wide for its page
_USUAL_LABELS, _ROW_NUMBERS = 39, 12
_WIDEST_WORD, _WIDEST_TEXT = 18, 26


class Columns(NamedTuple):
    widths: dict[int, int]
    breaks: list[int]  # after these


def fit_columns(page: Page, cells: Sequence[Shown], last: int, rooms: Sequence[int]) -> Columns:
    """Columns up to `last` take the first of `rooms` that holds them. If none does and there are
    two, they run across several pages of the second, which each repeat column A."""
    if page.widths:
        return Columns(page.widths, [])
    cells = [each for each in cells if _is_seen(page, each.row, each.column)]
    needs, whole_words, wishes = _demands(page, cells)
    if len(rooms) > 1:  # it may take another page, so no word need be broken
        needs = _demands(page, cells, is_snug=True)[1]
    printed = range(LABEL, last + 1)
    cells = [each for each in cells if each.row <= page.print_end]
    for least in (whole_words, needs):
        if room := next((x for x in rooms if sum(least[each] for each in printed) <= x), 0):
            widths = spread(wishes | {x: least[x] for x in printed}, cells, printed, room)
            return Columns(_filled(widths, wishes, printed, room), [])
    if len(rooms) == 1:
        return Columns(wishes | {x: needs[x] for x in printed}, [])
    return _across_pages(needs, whole_words, wishes, cells, last, rooms[-1])


def _across_pages(
    needs: dict[int, int],
    whole_words: dict[int, int],
    wishes: dict[int, int],
    cells: Sequence[Shown],
    last: int,
    room: int,
) -> Columns:
    pages = len(_page_ends(needs, last, room))
    roomy = (whole_words | {LABEL: x} for x in range(wishes[LABEL], whole_words[LABEL] - 1, -1))
    least = next(x for x in (*roomy, needs) if len(_page_ends(x, last, room)) == pages)
    header = sum(least[column] for column in range(LABEL, CHECK + 1))
    evenest = (_page_ends(least, last, x) for x in range(min(header, room), room + 1))
    ends = next(each for each in evenest if len(each) == pages)
    if len({x.row for x in cells if x.entry.style == "column label"}) > 1:
        ends = _page_ends(least, last, room)  # the narrower of several tables may fit the first
    widths = wishes | {column: least[column] for column in range(LABEL, last + 1)}
    for before, end in zip([LABEL, *ends], ends, strict=False):
        widths = spread(widths, cells, range(before + 1, end + 1), room - widths[LABEL])
    return Columns(widths, ends[:-1])


def _page_ends(widths: Mapping[int, int], last: int, room: int) -> list[int]:
    def ends() -> Iterator[int]:
        used = widths[LABEL]
        for column in range(LABEL + 1, last + 1):
            if used + widths[column] > room:
                yield column - 1
                used = widths[LABEL]
            used += widths[column]

    return [*ends(), last]


def _filled(
    widths: dict[int, int], wishes: Mapping[int, int], printed: range, room: int
) -> dict[int, int]:
    """What no text asks for goes to longer ones that may be typed."""
    for step in range(room - sum(widths[each] for each in printed)):
        neediest = min(printed, key=lambda column: widths[column] / wishes[column])
        if widths[neediest] < wishes[neediest]:
            widths[neediest] += 1
        elif printed[-1] == CHECK:
            widths[(LABEL, SOURCE)[step % 2]] += 1
    return widths


def _is_seen(page: Page, row: int, column: int) -> bool:
    """What is folded does not take room from what is printed."""
    is_working = (row in page.outlined or row in page.folded_rows) and column <= CHECK
    return not (is_working or page.is_folded(column))


def _keeps_to_its_column(column: int, entry: Entry) -> bool:
    return entry.last_column <= column and entry.style not in styles.OVERFLOWING


def _demands(page: Page, cells: Sequence[Shown], is_snug: bool = False) -> list[dict[int, int]]:
    """What each column needs so that nothing is cut, so that no word is broken, and so that
    nothing wraps."""
    columns = range(LABEL, max(x for _, x in page.entries if not page.is_folded(x)) + 1)
    filled = {x for (_, x), entry in page.entries.items() if entry.style not in styles.OVERFLOWING}
    needs: dict[int, float] = {x: _LEAST_OTHER if x in filled else _STATUS for x in columns}
    needs |= _LEAST
    if is_snug:
        needs |= dict.fromkeys(filled & {*columns}, _SNUG_OTHER) | {LABEL: _SNUG_LABELS}
    words: dict[int, float] = defaultdict(float)
    wishes: dict[int, float] = defaultdict(float, {LABEL: _USUAL_LABELS})
    for (row, column), entry in page.entries.items():
        held = entry.format_of
        if held and _is_seen(page, row, column) and _keeps_to_its_column(column, entry):
            options = held.argument.options if isinstance(held.argument, Choice) else ()
            longest = (longest_word(each, entry.style) for each in options)
            needs[column] = max(needs[column], styles.width_needed(held) - 2 * is_snug, *longest)
    own = [each for each in cells if _keeps_to_its_column(each.column, each.entry)]
    for row, column, entry, text, is_number in own:
        need = word = whole = width_of(text, entry.style)
        if entry.style in styles.WRAPPED_STYLES and not is_number:
            word = min(longest_word(text, entry.style), _WIDEST_TEXT + 4)
            need = 0 if entry.style == "column name" else min(word, _WIDEST_WORD)
            whole = word if entry.style == "column label" else min(whole, _WIDEST_TEXT)
        needs[column] = max(needs[column], need)
        wishes[column] = max(wishes[column], whole)
        if row <= page.print_end:
            words[column] = max(words[column], word)
    if not any(x.column == LABEL and x.entry.style in ("label", "text input") for x in own):
        needs[LABEL] = wishes[LABEL] = _ROW_NUMBERS
    found = [{column: math.ceil(need) for column, need in needs.items()}]
    for more in (words, wishes):
        found.append({x: max(least, math.ceil(more[x])) for x, least in found[-1].items()})
    return found
