"""Gives HC_ calls their plain spelling, whichever program or add-in stored them."""

import re

from hydroxl.methods import all_functions
from hydroxl.patterns import lazy_pattern
from hydroxl.xlsx.calls import MARK, QUOTED, TEXT, calls_in

# _xll., _xludf. and a VBA module's name end in a point; Office.js writes _xldudf_ and a namespace.
_OUR_NAME = lazy_pattern(r"(?:[\w.]*\.|_xldudf_(?:\w*?_)??)?(HC_\w+)", re.IGNORECASE)
_MENTIONED = lazy_pattern("hc_", re.IGNORECASE)
_SINGLE = ("_XLFN.SINGLE", "SINGLE")
_ONE_VALUE = lazy_pattern(rf"\s*(?:{TEXT}|[-+\d.E%]*|(?:(?:{QUOTED}|\w+)!)?\$?[A-Z]+\$?\d+)\s*")


def mentions_hydroxl(formula: str) -> bool:
    """A quick test: a formula that fails it has no HC_ call."""
    return _MENTIONED.search(formula) is not None


def plain_calls(formula: str) -> str:
    """The formula with `[1]!HC_X(`, `_xll.HC_X(`, `hc_x(` and their like written as `HC_X(`.

    Names that hydroxl does not define are left alone, since they may be the user's own.
    """
    if not mentions_hydroxl(formula):
        return formula
    formula = MARK.sub(_plain_name, formula)
    while "SINGLE(" in formula.upper() and (shorter := _without_a_single(formula)):
        formula = shorter
    return formula


def _plain_name(mark: re.Match[str]) -> str:
    ours = _OUR_NAME.fullmatch(mark["name"] or "")
    return f"{ours[1].upper()}(" if ours and ours[1].upper() in all_functions() else mark[0]


def _without_a_single(formula: str) -> str | None:
    """Excel stores `@HC_X()` as SINGLE(HC_X()), which takes the first of several results."""
    for single in calls_in(formula):
        if single.name.upper() not in _SINGLE or len(single.arguments) != 1:
            continue
        text = single.arguments[0].strip()
        inner = next((x for x in calls_in(text) if (x.start, x.end) == (0, len(text))), None)
        if inner is None or inner.name not in all_functions():
            continue
        before, after = formula[: single.start], formula[single.end :]
        alone = not (before + after).strip("= ") and ":" not in text
        one_result = all_functions()[inner.name].native and all(
            _ONE_VALUE.fullmatch(each) for each in inner.arguments
        )
        return before + (text if alone or one_result else f"INDEX({text},1,1)") + after
    return None
