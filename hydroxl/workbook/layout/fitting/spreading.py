"""Gives a page's spare width to the columns in which it saves most lines."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from hydroxl.workbook.layout import styles
from hydroxl.workbook.layout.fitting.text_size import Shown, lines_of, longest_word, width_of

_BROKEN_WORD = 12  # is as bad as so many lines
_WEIGHTS = {
    "key label": 3,
    "heading right": 3,
    "heading price": 3,
    "column label": 0.3,
}  # the last share one row


def spread(
    widths: Mapping[int, int], cells: Sequence[Shown], columns: range, room: int
) -> dict[int, int]:
    """Widens `columns`, to `room` in all at most."""
    widths = dict(widths)
    spare = room - sum(widths[each] for each in columns)
    savings = _savings(widths, cells, columns, spare)

    def best_step(column: int) -> tuple[float, int, int]:
        gains: dict[int, float] = defaultdict(float)
        for span in (each for each in savings if column in each):
            now = sum(widths[each] for each in span)
            for width, lines in savings[span].items():
                gains[width - now] += lines
        best, saved = (0.0, 0, column), 0.0
        for more in sorted(each for each in gains if 0 < each <= spare):
            saved += gains[more]
            best = max(best, (saved / more, more, column))
        return best

    while (step := max(map(best_step, columns)))[0]:
        widths[step[2]] += step[1]
        spare -= step[1]
    return widths


def _savings(
    widths: Mapping[int, int], cells: Sequence[Shown], columns: range, spare: int
) -> dict[range, dict[int, float]]:
    """For each run of columns that holds texts, the lines that it saves on reaching a width."""
    savings: dict[range, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    texts = Counter(
        (range(x.column, max(x.column, x.entry.last_column) + 1), x.text, x.entry.style)
        for x in cells
        if x.column in columns and x.entry.style in styles.WRAPPED_STYLES and not x.is_number
    )
    for (span, text, style), count in texts.items():
        now, whole = sum(widths[each] for each in span), math.ceil(width_of(text, style))
        if whole <= now or len(span) > 3:
            continue
        savings[span][math.ceil(longest_word(text, style))] += _BROKEN_WORD * count
        lines = lines_of(text, style, now)
        for width in range(now + 1, min(whole, now + spare) + 1):
            if whole <= width * (lines - 1) and (fewer := lines_of(text, style, width)) < lines:
                savings[span][width] += (lines - fewer) * count * _WEIGHTS.get(style, 1)
                lines = fewer
    return savings
