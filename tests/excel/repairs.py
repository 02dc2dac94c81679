"""What would make Excel offer to repair a file.

The orders are ECMA-376's, and the limits are from Microsoft's "Excel specifications and limits".
"""

import posixpath
import re
from collections import Counter
from xml.etree import ElementTree

from openpyxl.utils import FORMULAE, column_index_from_string
from openpyxl.worksheet.cell_range import CellRange

from hydroxl.methods import all_functions
from tests.excel.files import parts_of

ORDER = {
    "workbook": "fileVersion fileSharing workbookPr workbookProtection bookViews sheets"
    " functionGroups externalReferences definedNames calcPr extLst",
    "worksheet": "sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetProtection"
    " autoFilter mergeCells conditionalFormatting dataValidations hyperlinks printOptions"
    " pageMargins pageSetup headerFooter rowBreaks colBreaks ignoredErrors drawing legacyDrawing"
    " tableParts extLst",
}
LONGEST = {"error": 255, "prompt": 255, "errorTitle": 32, "promptTitle": 32, "comment": 255}
TEXT = re.compile(r'"((?:[^"]|"")*)"')
IN_2013 = FORMULAE | {"DATEDIF", "_xlfn.ISFORMULA", "_xlfn.SHEET", "_xlfn.SHEETS"}
IN_365 = {"_xlfn.LAMBDA", "_xlfn.LET", "_xlfn.ISOMITTED"}


def faults_in(data, form=None):
    """`form` is that of an export; a plain one may call only Excel's own, older functions."""
    known = IN_2013 if form == "plain" else IN_2013 | all_functions().keys()
    known = known | IN_365 if form == "lambda" else known
    parts = parts_of(data)
    trees = {x: ElementTree.fromstring(parts[x]) for x in parts if x.endswith((".xml", ".rels"))}
    found = list(_package_faults(parts, trees))
    for path, tree in trees.items():
        if _tag(tree) in ORDER:
            faults = [*_order_faults(tree), *_name_faults(tree), *_sheet_faults(tree)]
            found += [f"{path}: {x}" for x in (*faults, *_formula_faults(tree, known))]
    return found


def _tag(element):
    return element.tag.rpartition("}")[2]


def _package_faults(parts, trees):
    types = trees["[Content_Types].xml"]
    typed = {each.get("PartName")[1:] for each in types.findall("{*}Override")}
    endings = {each.get("Extension") for each in types.findall("{*}Default")} - {"xml"}
    yield from (f"{path} has a type but is missing" for path in typed - parts.keys())
    for path in parts.keys() - typed - {"[Content_Types].xml"}:
        if path.rpartition(".")[2] not in endings:
            yield f"{path} has no type"
    for path in (each for each in trees if each.endswith(".rels")):
        for link in (each for each in trees[path] if each.get("TargetMode") != "External"):
            target = posixpath.normpath(posixpath.join("/", path, "../..", link.get("Target")))
            if target[1:] not in parts:
                yield f"{path} points to the missing {target}"


def _order_faults(tree):
    order, tags = ORDER[_tag(tree)].split(), [_tag(each) for each in tree]
    if tags != sorted(tags, key=order.index):
        yield f"elements are out of order: {tags}"
    lists = ("mergeCells", "dataValidations", "cols", "hyperlinks")
    yield from (f"{_tag(x)} is empty" for x in tree if _tag(x) in lists and not len(x))
    for element in tree.findall("*/{*}definedName") + tree.findall("*/{*}dataValidation"):
        yield from (f"{x} is too long" for x in LONGEST if len(element.get(x, "")) > LONGEST[x])


def _name_faults(tree):
    tabs = [each.get("name") for each in tree.findall("{*}sheets/{*}sheet")]
    yield from (f"a tab is called {x}" for x in tabs if not re.fullmatch(r"[^][:*?/\\]{1,31}", x))
    names = Counter(
        (each.get("name").upper(), each.get("localSheetId"))
        for each in tree.findall("*/{*}definedName")
    )
    for (name, _), count in names.items():
        cell = re.fullmatch(r"([A-Z]{1,3})\d+", name)
        if (
            count > 1
            or not re.fullmatch(r"[^\W\d][\w.]{0,254}", name)
            or re.fullmatch(r"(R\d*)?(C\d*)?|[RC]\d.*|TRUE|FALSE", name)
            or (cell and column_index_from_string(cell[1]) <= 16384)
        ):
            yield f"{name} cannot be a name"


def _sheet_faults(tree):
    merged = Counter(
        cell for x in tree.findall("*/{*}mergeCell") for cell in CellRange(x.get("ref")).cells
    )
    yield from (f"merges overlap at {cell}" for cell, count in merged.items() if count > 1)
    if len(tree.findall("{*}rowBreaks/{*}brk")) > 1026:
        yield "too many page breaks"
    for value in tree.findall("*/*/{*}c/{*}v"):
        if value.text in ("nan", "inf", "-inf"):
            yield f"a cell holds {value.text}"


def _formula_faults(tree, known):
    tags = ("f", "formula", "formula1", "formula2", "definedName")
    for text in {x.text for tag in tags for x in tree.iterfind(f".//{{*}}{tag}") if x.text}:
        if len(text) > 8192 or any(len(each) > 255 for each in TEXT.findall(text)):
            yield f"too long: {text[:60]}"
        called = set(re.findall(r"(?<![\w.])([\w.]+)\(", TEXT.sub("", text)))
        yield from (f"{name} is not known" for name in called - known)
