"""How a workbook looks."""

from copy import copy
from typing import Any

from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils.indexed_list import IndexedList

from hydroxl.formula.arguments import Number
from hydroxl.formula.symbol import Symbol
from hydroxl.sheets.model.cells import MONEY, Cell

NAVY, GREY, AMBER, RED, GREEN = "1F3A5F", "666F7A", "9C5700", "B3261E", "2E6B34"
SERIES_COLOURS = (NAVY, "C77B30", "4F9DC4", GREEN, "8A5FA8", GREY, RED, "B5A642")
OTHER_COLUMNS_WIDTH = 15
# Where Verdana is missing DejaVu Sans stands in, with the same widths, so pages break alike.
FONT, SIZE, ROW_HEIGHT, ZOOM = "Verdana", 10, 12.75, 85

_RULE = Border(bottom=Side("thin", color="E3E7EC"))
_EDGE = Side("thin", color="D9C98A")
_BOX = Border(left=_EDGE, right=_EDGE, top=_EDGE, bottom=_EDGE)
_PARTED = Border(left=Side("medium", color="FFFFFF"))
_DECIMALS_BY_UNIT = {
    **dict.fromkeys((MONEY, "R$", "un", "gl", "kW", "kg", "kg/m³", "MWh"), 0),
    **dict.fromkeys(("m³", "m²", "t", "MVA"), 1),
    "-": 3,
}


def _style(
    colour: str = "1B1F24",
    *,
    size: int = SIZE,
    bold: bool = False,
    italic: bool = False,
    fill: str | None = None,
    align: str = "left",
    wrap: bool = False,
    shrink: bool = False,
    indent: int = 0,
    border: Border = _RULE,
    vertical: str = "center",
) -> dict[str, Any]:
    return {
        "font": Font(name=FONT, size=size, bold=bold, italic=italic, color=colour),
        "fill": PatternFill("solid", fgColor=fill) if fill else PatternFill(),
        "alignment": Alignment(
            align, vertical, wrap_text=wrap, shrink_to_fit=shrink, indent=indent
        ),
        "border": border,
    }


_PLAIN, _PALE = Border(), "EAF0F7"
_STYLES = {
    "title": _style(NAVY, size=14, bold=True, wrap=True, border=_PLAIN),
    "sheet id": _style(NAVY, bold=True, border=_PLAIN),
    "subtitle": _style(GREY, wrap=True, border=_PLAIN),
    "summary": _style(GREEN, bold=True, wrap=True, border=_PLAIN),
    "alert": _style(RED, bold=True, border=_PLAIN),
    "findings": _style(GREEN, wrap=True, border=_PLAIN, vertical="top"),
    "all findings": _style(GREEN, wrap=True, border=_PLAIN, vertical="top"),
    "hint": _style(GREY, italic=True, indent=1, border=_PLAIN),
    "fold title": _style(NAVY, bold=True, wrap=True, border=_PLAIN),
    "fold state": _style(GREY, italic=True, align="right", border=_PLAIN),
    "line text": _style(border=_PLAIN),
    "line value": _style(align="right", shrink=True, border=_PLAIN),
    "key label": _style(NAVY, fill=_PALE, align="right", wrap=True, border=_PLAIN),
    "key figure": _style(NAVY, bold=True, fill=_PALE, align="right", shrink=True, border=_PLAIN),
    "heading": _style("FFFFFF", bold=True, fill=NAVY, wrap=True, border=_PLAIN),
    "heading column": _style("FFFFFF", bold=True, fill=NAVY, indent=1, border=_PLAIN),
    "heading right": _style(
        "FFFFFF", bold=True, fill=NAVY, align="right", wrap=True, border=_PLAIN
    ),
    "heading price": _style(
        "FFFFFF", bold=True, fill=NAVY, align="right", wrap=True, indent=1, border=_PLAIN
    ),
    "note": _style(GREY, italic=True, wrap=True, border=_PLAIN),
    "label": _style(wrap=True),
    "total label": _style(bold=True, wrap=True),
    "symbol": _style(GREY, wrap=True, indent=1),
    "account": _style(GREY, indent=1),
    "account input": _style("0B3FBF", fill="FFF8DC", indent=1, border=_BOX),
    "part": _style(NAVY, bold=True, border=_PLAIN),
    "link": _style("0B3FBF", indent=1, border=_PLAIN),
    "tab link": _style("0B3FBF", indent=1),
    "input": _style("0B3FBF", fill="FFF8DC", align="right", shrink=True, border=_BOX),
    "words input": _style("0B3FBF", fill="FFF8DC", align="center", wrap=True, border=_BOX),
    "text input": _style("0B3FBF", fill="FFF8DC", wrap=True, indent=1, border=_BOX),
    "value": _style(align="right", shrink=True),
    "price": _style(align="right", shrink=True, indent=1),  # clear of a cost that fills its cell
    "words": _style(align="center", wrap=True),
    "total": _style(bold=True, fill=_PALE, align="right", shrink=True),
    "unit": _style(GREY, indent=1),
    "source": _style(GREY, wrap=True),
    "check": _style(GREEN, indent=1, border=_PLAIN),
    "long check": _style(GREEN, indent=1),
    "remark": _style(AMBER, wrap=True, indent=1),
    "state": _style(GREEN, shrink=True, indent=1),
    "basis mixed": _style(GREY, indent=1),
    "basis input": _style(GREY, indent=1),
    "basis printed": _style(GREY, indent=1),
    "basis derived": _style(NAVY, italic=True, indent=1),
    "basis assumed": _style(AMBER, indent=1),
    "table title": _style(NAVY, bold=True, wrap=True, border=_PLAIN),
    "column label": _style(NAVY, fill=_PALE, align="center", wrap=True, border=_PARTED),
    "column basis": _style(GREY, italic=True, fill=_PALE, align="center", border=_PARTED),
    "column name": _style(GREY, fill=_PALE, align="center", wrap=True, border=_PARTED),
    "row name": _style(wrap=True, indent=1),
    "row number": _style(GREY, align="right", indent=1, border=_PLAIN),
}
WRAPPED_STYLES = frozenset(name for name, x in _STYLES.items() if x["alignment"].wrap_text)
# These run on into the empty cells beside them.
OVERFLOWING = frozenset(("check", "long check", "part", "hint", "link", "line text", "fold state"))
# For cells whose kind changes with their value, such as the rows of the budget's table.
LOOKS = {
    "passed": DifferentialStyle(Font(color=GREEN)),
    "unseen": DifferentialStyle(
        Font(color="FFFFFF"), NumberFormat(200, ";;;"), PatternFill(bgColor="FFFFFF")
    ),
    "item": DifferentialStyle(border=_RULE),
    "group": DifferentialStyle(Font(bold=True), border=_RULE),
    "main": DifferentialStyle(Font(bold=True, color=NAVY), fill=PatternFill(bgColor=_PALE)),
}


def font_and_alignment(style: str) -> tuple[Any, Any]:
    return _STYLES[style]["font"], _STYLES[style]["alignment"]


def aligned(style: str, across: str) -> Any:
    alignment = copy(_STYLES[style]["alignment"])
    alignment.horizontal = across
    return alignment


def style_name(style: str) -> str:
    return f"hydroxl {style}"  # Excel has its own Input, Title, Total and Note


def add_styles(workbook: Any) -> None:
    # The first font is the unit of the columns' widths, and openpyxl has no call to set it.
    normal = Font(name=FONT, size=SIZE)
    workbook._fonts = IndexedList([normal])
    workbook._named_styles["Normal"].font = normal
    for name, parts in _STYLES.items():
        workbook.add_named_style(NamedStyle(style_name(name), **parts))


def number_format(cell: Cell) -> str:
    if cell.unit == "%":
        return f"0.{'0' * (cell.decimals or 1)}%"
    if cell.unit == "year" and cell.decimals is None:
        return "0"  # a calendar year; a duration is in "years"
    decimals = cell.decimals
    if decimals is None:
        if cell.workbook_only or (isinstance(cell.argument, Number) and cell.argument.whole):
            decimals = 0
        elif isinstance(cell.rule, Symbol):
            decimals = _DECIMALS_BY_UNIT.get(cell.unit, 2)
        elif cell.is_input and cell.unit not in (MONEY, "R$", "m") and "$/" not in cell.unit:
            return "General"  # shows every digit that was typed
        else:
            decimals = _DECIMALS_BY_UNIT.get(cell.unit, 2)
    return "#,##0" + (f".{'0' * decimals}" if decimals else "")


def width_needed(cell: Cell) -> int:
    """Of a cell that is still empty. A longer number is shrunk to fit."""
    return 12 if cell.unit in (MONEY, "R$") else 0
