"""Adds the texts of the released workbooks to those that `upgrade` knows are not the user's notes.

`python -m tests.releases.texts [FOLDER...]` also takes untouched workbooks that a release made in
other languages or with other structures. Nothing is ever taken out.
"""

import struct
import sys
from pathlib import Path

from hydroxl.workbook.original.known_texts import FILE, check_sum, released
from hydroxl.workbook.recalculation import open_document
from tests.releases.record import FOLDER


def texts_in(path):
    sheets = open_document(path).sheets.values()
    cells = (cell for sheet in sheets for cell in sheet.cells.values())
    return {cell.value for cell in cells if isinstance(cell.value, str) and not cell.formula}


if __name__ == "__main__":
    paths = [path for folder in (FOLDER, *sys.argv[1:]) for path in Path(folder).rglob("*.xlsx")]
    sums = sorted(released() | {check_sum(text) for path in paths for text in texts_in(path)})
    FILE.write_bytes(struct.pack(f"<{len(sums)}I", *sums))
