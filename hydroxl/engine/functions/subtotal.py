"""SUBTOTAL and AGGREGATE, which can leave out other subtotals, hidden rows and errors."""

import re
from functools import partial
from itertools import product
from typing import Any

from hydroxl.engine.columns import is_long, span_of
from hydroxl.engine.functions.aggregates import OF_SPANS
from hydroxl.engine.functions.registry import FUNCTIONS, function
from hydroxl.engine.references import Ref, Several, contents, reference
from hydroxl.engine.values import Failure, Grid, Unverified
from hydroxl.errors import CellError

_BY_CODE = (
    *("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT"),
    *("STDEV", "STDEVP", "SUM", "VAR", "VARP"),
)
_BY_LATER_CODE = (
    *("MEDIAN", "MODE", "LARGE", "SMALL"),
    *("PERCENTILE", "QUARTILE", "PERCENTILE.EXC", "QUARTILE.EXC"),
)
_FIRST_RANKED = 14
_ALSO_HIDDEN = 100
_NO_CELL = 0  # a key
_NESTED = re.compile(r"(?<![\w\"])(?:SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)


@function("SUBTOTAL", "nr r*")
def subtotal(code: float, *arguments: Any) -> Any:
    skips_hidden, kind = divmod(int(code), _ALSO_HIDDEN)
    if skips_hidden not in (0, 1) or not 1 <= kind <= len(_BY_CODE):
        raise Failure("#VALUE!")
    ranges = [x for each in arguments for x in (each if type(each) is Several else [each])]
    if any(type(each) is Several and each[0].sheet != each[-1].sheet for each in arguments):
        raise Failure("#VALUE!")
    name = _BY_CODE[kind - 1]
    if name in OF_SPANS and len(ranges) == 1 and is_long(ranges[0]):
        return OF_SPANS[name](span_of(ranges[0], read=_READERS[skips_hidden]))
    cells = [cell for each in ranges for cell in _counted(reference(each), bool(skips_hidden))]
    return FUNCTIONS[name].body(Grid([*cells, None], 1))


@function("AGGREGATE", "nna a*")
def aggregate(code: float, options: float, *arguments: Any) -> Any:
    if not (1 <= code < 20 and 0 <= options < 8):
        raise Failure("#VALUE!")
    name, skips = (*_BY_CODE, *_BY_LATER_CODE)[int(code) - 1], int(options)
    ranked = code >= _FIRST_RANKED
    ranges, rank = (
        (arguments[:1], list(map(contents, arguments[1:]))) if ranked else (arguments, [])
    )
    if list(map(type, rank)) != [float] * ranked:
        raise Unverified("its AGGREGATE has something else where one number is expected")
    cells: list[Any] = []
    for each in ranges:
        if ranked and type(each) is Grid:
            cells += each.cells
            continue
        source = reference(each)
        if source.run.engine.sheets[source.sheet].filtered and not skips & 1:
            raise Unverified("its AGGREGATE is to count hidden rows on a tab with a filter")
        cells += _counted(source, bool(skips & 1), skips_nested=skips < 4)
    kept = [x for x in cells if not (skips & 2 and type(x) is CellError)]
    return FUNCTIONS[name].body(Grid([*kept, None], 1), *rank)


def _counted(cells: Ref, skips_hidden: bool, skips_nested: bool = True) -> list[Any]:
    """With a blank for each cell that is left out, which is not calculated."""
    cells.run.engine.require_own(cells.sheet, "subtotal")
    sheet = cells.run.engine.sheets[cells.sheet]
    height, width = cells.used_size()
    rows, keys = range(cells.top, cells.top + height), [*cells.part(0, 0, height, width).keys()]
    for row in filter(sheet.hidden_rows.__contains__, rows):
        if skips_hidden or any(area.top < row <= area.bottom for area in sheet.filtered):
            start = (row - cells.top) * width
            keys[start : start + width] = [_NO_CELL] * width
        elif sheet.filtered:
            raise Unverified(f"the file does not say whether a filter hides row {row}")
    formulas = sheet.formulas_at(product(rows, range(cells.left, cells.left + width)))
    if skips_nested and _is_nested(" ".join(filter(None, formulas))):
        keys = [
            _NO_CELL if x and _is_nested(x) else key for key, x in zip(keys, formulas, strict=True)
        ]
    return cells.run.read(keys)


def _is_nested(formula: str) -> bool:
    upper = formula.upper()
    return ("SUBTOTAL(" in upper or "AGGREGATE(" in upper) and bool(_NESTED.search(formula))


_READERS = [partial(_counted, skips_hidden=each) for each in (False, True)]
