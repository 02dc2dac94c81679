"""A workbook whose parts are being added, changed or removed."""

import io
import posixpath
import re
import zipfile
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from itertools import count
from typing import NamedTuple

from hydroxl.xlsx.document import Document
from hydroxl.xlsx.links import Link, with_stored
from hydroxl.xlsx.package import listing_of as listing_of
from hydroxl.xlsx.text import to_attribute, to_xml
from hydroxl.xlsx.zipping import zipped

_TYPES = "[Content_Types].xml"
_WORKSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_LINK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml"
_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_EMPTY_LINK = (
    '<externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
    f'<externalBook xmlns:r="{_LINKS}" r:id="rId1"/></externalLink>'
)
_LINK_LISTING = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    f'<Relationship Id="rId1" Type="{_LINKS}/externalLinkPath" Target="%s" TargetMode="External"/>'
    "</Relationships>"
)
_NAME = re.compile(r"""<((?:\w+:)?)definedName\s(?:"[^"]*"|[^>"])*?(?:/>|>[^<]*</\1definedName>)""")
# The elements that come before <calcPr>, last first.
_BEFORE_CALCULATION = ("definedNames", "externalReferences", "functionGroups", "sheets")


class NewName(NamedTuple):
    name: str
    formula: str
    comment: str
    sheet: int | None = None  # the place of the tab that it is local to


def _address(path: str) -> str:
    """A path of Windows, as Excel writes it in a link."""
    is_whole = re.match(r"[A-Za-z]:|\\\\", path)
    address = f"file:///{path}" if is_whole else path.replace("\\", "/")
    return to_attribute(address.replace("%", "%25").replace(" ", "%20").replace("#", "%23"))


def _without(xml: str, tag: str, attribute: str, value: str) -> str:
    pattern = (
        rf"""<((?:\w+:)?{tag})\s[^>]*?\b{attribute}=["']{re.escape(value)}["'][^>]*>(</\1>)?"""
    )
    return re.sub(pattern, "", xml)


def _appended(xml: str, parent: str, child: str) -> str:
    """`child` is an element whose tag takes the parent's namespace prefix."""
    return re.sub(rf"</((?:\w+:)?){parent}>", lambda end: f"<{end[1]}{child[1:]}{end[0]}", xml)


class Draft:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.parts = dict(document.package.parts)
        self.related = document.package.relationships(document.path)
        root = re.search(r"<((?:\w+:)?)workbook\b", self._text(document.path))
        self._prefix = root[1] if root else ""

    def to_bytes(self, quickly: bool = False) -> bytes:
        if quickly:
            return zipped(self.parts.items())
        output = io.BytesIO()
        with zipfile.ZipFile(output, "w") as archive:
            for path, data in self.parts.items():
                archive.writestr(zipfile.ZipInfo(path), data, zipfile.ZIP_DEFLATED)
        return output.getvalue()

    def remove_part(self, link: str) -> None:
        """Remove a part that the workbook points to, by the id of that relationship."""
        path = self.related.pop(link).target
        self.parts.pop(path, None)
        self.parts.pop(listing_of(path), None)
        self._edit(_TYPES, lambda xml: _without(xml, "Override", "PartName", f"/{path}"))
        self._edit(
            listing_of(self.document.path), lambda x: _without(x, "Relationship", "Id", link)
        )

    def remove_external_link(self, link: str) -> None:
        def unlisted(xml: str) -> str:
            xml = _without(xml, "externalReference", "id", link)
            return re.sub(r"<((?:\w+:)?externalReferences)\b[^>]*>\s*</\1>", "", xml)

        self.remove_part(link)
        self._edit(self.document.path, unlisted)

    def add_external_links(self, links: Sequence[Link]) -> None:
        """To a workbook that has none."""
        book, p, entries = self.document.path, self._prefix, ""
        for number, link in enumerate(links, 1):
            file = f"externalLinks/externalLink{number}.xml"
            path = posixpath.join(posixpath.dirname(book), file)
            self.parts[path] = with_stored(_EMPTY_LINK.encode(), link)
            self.parts[listing_of(path)] = (_LINK_LISTING % _address(link.target)).encode()
            kind = f'<Override PartName="/{path}" ContentType="{_LINK_TYPE}"/>'
            self._edit(_TYPES, partial(_appended, parent="Types", child=kind))
            pointer = (
                f'<Relationship Id="link{number}" Type="{_LINKS}/externalLink" Target="{file}"/>'
            )
            self._edit(listing_of(book), partial(_appended, parent="Relationships", child=pointer))
            entries += f'<{p}externalReference xmlns:r="{_LINKS}" r:id="link{number}"/>'
        if entries:
            listed = f"<{p}externalReferences>{entries}</{p}externalReferences>"
            self._edit(book, lambda xml: self._inserted(xml, _BEFORE_CALCULATION[2:], listed))

    def set_options(self, tag: str, **options: float) -> None:
        """The workbook must have an element of this tag."""

        def changed(element: re.Match[str]) -> str:
            kept = re.sub(rf"""\s(?:{"|".join(options)})=["'][^"']*["']""", "", element[2])
            return element[1] + "".join(f' {name}="{x}"' for name, x in options.items()) + kept

        pattern = rf"(<{self._prefix}{tag}\b)([^>]*)"
        self._edit(self.document.path, lambda xml: re.sub(pattern, changed, xml, count=1))

    def forget_calculation_order(self) -> None:
        """Excel refuses a stored order that is out of date."""
        for link in [link for link, each in self.related.items() if each.kind == "calcChain"]:
            self.remove_part(link)

    def calculate_on_opening(self) -> None:
        self.forget_calculation_order()

        def asked(xml: str) -> str:
            xml = re.sub(r"""\sfullCalcOnLoad=["']\w*["']""", "", xml)
            if f"<{self._prefix}calcPr" not in xml:
                xml = self._inserted(xml, _BEFORE_CALCULATION, f"<{self._prefix}calcPr/>")
            return xml.replace(
                f"<{self._prefix}calcPr", f'<{self._prefix}calcPr fullCalcOnLoad="1"'
            )

        self._edit(self.document.path, asked)

    def change_names(
        self, formulas: dict[int, str], removed: Collection[int], added: Iterable[NewName]
    ) -> None:
        """Names are known by their place in the document's `defined_names`."""
        p, places = self._prefix, count()

        def changed(element: re.Match[str]) -> str:
            place = next(places)
            if place in formulas:
                opening = element[0][: element[0].rindex("<")]
                opening = re.sub(r"""^((?:"[^"]*"|[^>"])*>).*""", r"\1", opening, flags=re.DOTALL)
                return f"{opening}{to_xml(formulas[place])}</{p}definedName>"
            return "" if place in removed else element[0]

        new = "".join(
            f'<{p}definedName name="{x.name}" comment="{to_attribute(x.comment)}"'
            + f' localSheetId="{x.sheet}"' * (x.sheet is not None)
            + f">{to_xml(x.formula)}</{p}definedName>"
            for x in added
        )

        def edited(xml: str) -> str:
            xml, end = _NAME.sub(changed, xml), f"</{p}definedNames>"
            xml = re.sub(rf"<{p}definedNames\s*(?:/>|>\s*{end})", "", xml)
            if not new or end in xml:
                return xml.replace(end, new + end)
            return self._inserted(xml, _BEFORE_CALCULATION, f"<{p}definedNames>{new}{end}")

        self._edit(self.document.path, edited)

    def unused_title(self, wanted: str) -> str:
        listed = self.document.package.tree(self.document.path).findall("{*}sheets/{*}sheet")
        taken = {each.get("name", "").lower() for each in listed}
        titles = (wanted if number == 1 else f"{wanted} {number}" for number in count(1))
        return next(title for title in titles if title.lower() not in taken)

    def add_sheet(self, title: str, content: str) -> None:
        """Add a last tab. `content` is the XML inside its <worksheet>."""
        book, folder = self.document.path, posixpath.dirname(self.document.path)
        namespace = self.document.package.tree(book).tag[1:].partition("}")[0]
        sheet = self.document.package.tree(book).find("{*}sheets/{*}sheet")
        assert sheet is not None
        links = next(key for key in sheet.attrib if key.endswith("}id"))[1:].partition("}")[0]
        number = 1 + max(map(int, re.findall(r"""\bsheetId=["'](\d+)""", self._text(book))))
        files = (f"worksheets/sheet{each}.xml" for each in count(number))
        file = next(each for each in files if posixpath.join(folder, each) not in self.parts)
        path, listing = posixpath.join(folder, file), self._text(listing_of(book))
        link = next(f"rId{each}" for each in count(1) if not re.search(rf"rId{each}\b", listing))

        self.parts[path] = f'<worksheet xmlns="{namespace}">{content}</worksheet>'.encode()
        kind = f'<Override PartName="/{path}" ContentType="{_WORKSHEET_TYPE}"/>'
        self._edit(_TYPES, lambda xml: _appended(xml, "Types", kind))
        pointer = f'<Relationship Id="{link}" Type="{links}/worksheet" Target="{file}"/>'
        self._edit(listing_of(book), lambda xml: _appended(xml, "Relationships", pointer))
        entry = f'<sheet xmlns:r="{links}" name="{title}" sheetId="{number}" r:id="{link}"/>'
        self._edit(book, lambda xml: _appended(xml, "sheets", entry))

    def _inserted(self, xml: str, after: tuple[str, ...], element: str) -> str:
        end = next(end for tag in after if (end := f"</{self._prefix}{tag}>") in xml)
        return xml.replace(end, end + element)

    def _text(self, path: str) -> str:
        try:
            return self.parts[path].decode()
        except (KeyError, UnicodeDecodeError):
            raise self.document.package.damaged(f"{path} is missing or is not UTF-8") from None

    def _edit(self, path: str, change: Callable[[str], str]) -> None:
        self.parts[path] = change(self._text(path)).encode()
