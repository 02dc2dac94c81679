"""The zip that an xlsx file is."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from typing import NamedTuple
from xml.etree import ElementTree

from hydroxl.errors import UnusableFile
from hydroxl.xlsx import limits
from hydroxl.xlsx.addresses import Position
from hydroxl.xlsx.zipping import zipped

_COMPRESSIONS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


class Relationship(NamedTuple):
    kind: str  # the last word of its type, such as "worksheet"
    target: str


def listing_of(path: str) -> str:
    """The part that lists what this part points to."""
    folder, name = posixpath.split(path)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _unzipped(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """No more is unpacked than the entry declares, even if it holds more."""
    if entry.compress_type not in _COMPRESSIONS:
        raise zipfile.BadZipFile
    with archive.open(entry) as stream:
        return stream.read(entry.file_size + 1)


class Package:
    """`name` is how messages refer to the file."""

    converted_from: str | None = None  # ".xls", ".xlsb" or ".ods"
    lost_saved_values = False  # whether the conversion may have calculated them afresh

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        # By sheet, why a converted cell may differ from its original.
        self.doubts: dict[str, dict[Position, str]] = {}
        self._checked: set[str] = set()
        if not data.startswith(b"PK"):
            raise self.damaged("it is another kind of file" if data else "it is empty")
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                entries = archive.infolist()
                limits.check_zip(name, entries)
                self.parts = {entry.filename: _unzipped(archive, entry) for entry in entries}
        except UnusableFile:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError):
            if data[6:7] and data[6] & 1:
                raise UnusableFile(f"{name}: is a password-protected zip archive") from None
            raise self.damaged("it is cut short, or is not a whole zip archive") from None
        limits.check_cells(name, list(self.parts.values()))

    def damaged(self, why: str) -> UnusableFile:
        return UnusableFile(f"{self.name}: is damaged or is not an Excel workbook ({why})")

    def part(self, path: str) -> bytes:
        if path not in self._checked:
            limits.check_nesting(self.name, self.unmeasured_part(path))
            self._checked.add(path)
        return self.parts[path]

    def unmeasured_part(self, path: str) -> bytes:
        """Its depth of nesting is for the caller to limit."""
        if path not in self.parts:
            raise self.damaged(f"{path} is missing")
        xml = self.parts[path]
        if b"\0" in xml[:4]:  # in UTF-16 a declaration of entities would pass unseen
            raise self.damaged(f"{path} is not UTF-8")
        if b"<!DOCTYPE" in xml:
            raise self.damaged(f"{path} declares XML entities")
        return xml

    def tree(self, path: str) -> ElementTree.Element:
        xml = self.part(path)
        try:
            return ElementTree.fromstring(xml)
        except (ElementTree.ParseError, LookupError, ValueError) as error:
            raise self.damaged(f"{path}: {error}") from None

    def relationships(self, path: str) -> dict[str, Relationship]:
        """What a part points to, by id. The package's own are under the path ""."""
        folder, listing = posixpath.dirname(path), listing_of(path)
        return {
            each.get("Id", ""): Relationship(
                each.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, each.get("Target", "")))[1:],
            )
            for each in (self.tree(listing) if listing in self.parts else [])
        }

    def with_parts(self, changed: Mapping[str, bytes]) -> bytes:
        """The file with these parts replaced and all others as they were."""
        return zipped((path, changed.get(path, data)) for path, data in self.parts.items())
