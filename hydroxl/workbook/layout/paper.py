"""The sheet of A4 that a tab is printed on. Lengths are in points."""

import math
from typing import Any

from openpyxl.worksheet.worksheet import Worksheet

from hydroxl.workbook.layout import styles

A4 = 9  # Excel's number for it
# The scale is fixed, not fitted to the page, so that no printer makes the type smaller.
SCALE = math.floor(100 * 7 / styles.SIZE) + 1  # per cent; just over 7 pt

_SIZE, _INCH = (595, 842), 72
_SIDE, _TOP, _BOTTOM, _FOOTER = 20, 22, 32, 18
_DIGIT = 0.636 * styles.SIZE
_USED_ACROSS, _USED_DOWN = 0.99, 0.985  # printers differ, and a page that overflows makes two


def width_in_digits(is_landscape: bool) -> int:
    return int((_SIZE[is_landscape] - 2 * _SIDE) * _USED_ACROSS / (_DIGIT * SCALE / 100))


def height_in_points(is_landscape: bool, scale: int) -> float:
    return (_SIZE[not is_landscape] - _TOP - _BOTTOM) * _USED_DOWN / (scale / 100)


def scale_for(digits: int) -> int:
    """Of an upright page. Only numbers too long for it are printed smaller than the rest."""
    return min(SCALE, SCALE * width_in_digits(False) // digits)


def set_up_paper(sheet: Worksheet, heading: str, is_landscape: bool = False) -> None:
    sheet.page_setup.paperSize = A4
    sheet.page_setup.orientation = "landscape" if is_landscape else "portrait"
    sheet.print_options.horizontalCentered = True
    margins = sheet.page_margins
    margins.left = margins.right = round(_SIDE / _INCH, 3)
    margins.top, margins.bottom = round(_TOP / _INCH, 3), round(_BOTTOM / _INCH, 3)
    margins.header, margins.footer = 0, round(_FOOTER / _INCH, 3)
    footer: Any = sheet.oddFooter
    for part, text in (
        (footer.left, heading.replace("&", "&&")),
        (footer.right, "&F, &A, &P / &N"),
    ):
        part.text, part.font, part.size = text, f"{styles.FONT},Regular", styles.SIZE
