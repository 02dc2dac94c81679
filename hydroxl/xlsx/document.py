"""A workbook as it is stored: its sheets and its names."""

from typing import NamedTuple
from xml.etree.ElementTree import Element
from xml.parsers import expat

from hydroxl.errors import UnusableFile
from hydroxl.xlsx.addresses import Area
from hydroxl.xlsx.limits import check_formulas
from hydroxl.xlsx.links import read_link
from hydroxl.xlsx.package import Package
from hydroxl.xlsx.quick_reader import read_worksheet
from hydroxl.xlsx.text import from_xml
from hydroxl.xlsx.worksheet import Table, Worksheet


class NamedRange(NamedTuple):
    sheet: Worksheet
    area: Area


class DefinedName(NamedTuple):
    scope: str | None  # the sheet it is local to
    name: str
    formula: str


class Iteration(NamedTuple):
    """Excel repeats a circular reference `rounds` times, or until it moves less than `change`."""

    rounds: int
    change: float


def _pointer(element: Element) -> str:
    return next((value for key, value in element.items() if key.endswith("}id")), "")


class Document:
    def __init__(self, package: Package) -> None:
        self.package = package
        self._ranges: dict[str, NamedRange | None] = {}
        roots = [x.target for x in package.relationships("").values() if x.kind == "officeDocument"]
        if not roots:
            raise package.damaged("it has no main part")
        self.path = roots[0]
        root = package.tree(self.path)
        related = package.relationships(self.path)
        strings = [
            from_xml("".join(x.text or "" for x in (*si.findall("{*}t"), *si.findall("{*}r/{*}t"))))
            for each in related.values()
            if each.kind == "sharedStrings"
            for si in package.tree(each.target)
        ]
        options = {
            name: {"true": "1", "false": "0"}.get(value, value)
            for tag in ("workbookPr", "calcPr")
            for each in root.findall("{*}" + tag)
            for name, value in each.items()
        }
        self.counts_from_1904 = options.get("date1904") == "1"
        self.precision_as_displayed = options.get("fullPrecision") == "0"
        self.iteration: Iteration | None = None
        listed = root.findall("{*}sheets/{*}sheet")
        self.tab_count = len(listed)  # charts too
        self.sheets: dict[str, Worksheet] = {}
        try:
            if options.get("iterate") == "1":
                count, change = options.get("iterateCount", 100), options.get("iterateDelta", 0.001)
                self.iteration = Iteration(int(count), float(change))
            for entry in listed:
                name, (kind, path) = entry.attrib["name"], related[_pointer(entry)]
                if kind == "worksheet":
                    sheet = read_worksheet(package, name, path, strings, self.counts_from_1904)
                    self.sheets[name], sheet.doubts = sheet, package.doubts.get(name, {})
                    self._read_tables(sheet)
            self.defined_names = [
                DefinedName(
                    listed[int(scope)].get("name") if (scope := x.get("localSheetId")) else None,
                    x.attrib["name"],
                    x.text or "",
                )
                for x in root.findall("{*}definedNames/{*}definedName")
            ]
        except UnusableFile:
            raise
        except (expat.ExpatError, LookupError, ValueError) as error:
            raise package.damaged(f"a sheet cannot be read: {error}") from None
        if not self.sheets:
            raise package.damaged("it has no worksheet")
        check_formulas(package.name, self.sheets.values())
        self.links = [
            read_link(package, related[pointer].target if pointer in related else "")
            for pointer in map(_pointer, root.findall("{*}externalReferences/*"))
        ]

    def _read_tables(self, sheet: Worksheet) -> None:
        for kind, path in self.package.relationships(sheet.path).values():
            if kind != "table":
                continue
            root = self.package.tree(path)
            if area := Area.parse(root.get("ref", "")):
                columns = [from_xml(x.attrib["name"]) for x in root.findall("*/{*}tableColumn")]
                rows = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
                sheet.tables.append(Table(root.attrib["displayName"], area, (*columns,), *rows))
                if root.find("{*}autoFilter/{*}filterColumn/*") is not None:
                    sheet.filtered.append(area)

    def range_of(self, defined: DefinedName) -> NamedRange | None:
        """The cells that a name stands for, if it stands for one plain range."""
        if defined.formula not in self._ranges:
            self._ranges[defined.formula] = self._range_in(defined.formula)
        return self._ranges[defined.formula]

    def _range_in(self, formula: str) -> NamedRange | None:
        sheet, _, cells = formula.rpartition("!")
        if sheet.startswith("'"):
            sheet = sheet[1:-1].replace("''", "'")
        area = Area.parse(cells)
        return NamedRange(self.sheets[sheet], area) if area and sheet in self.sheets else None
