"""Tells from a file's bytes what kind of workbook it is, whatever its name says."""

import io
import re
import struct
import zipfile
import zlib

from hydroxl.patterns import lazy_pattern

_COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"  # holds an .xls, or a workbook with a password
_ODS = b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet"
_FREE_SECTOR = b"\xff" * 4
# In an .xls, the record that begins the workbook is followed by the one that describes its key.
_XLS_KEY = lazy_pattern(rb"\x09\x08\x10\0\0\x06\x05\0.{12}(?:\x86\0\0\0)?\x2f\0", re.DOTALL)
_CONTENT_TYPES = {
    b"sheet.macroenabled.main": ".xlsm",
    b"template.macroenabled.main": ".xltm",
    b"spreadsheetml.template.main": ".xltx",
}
BINARY_WORKBOOK = "xl/workbook.bin"
LEGACY = (".xls", ".xlsb", ".ods")  # read through LibreOffice, and never written
MODERN = (".xlsx", *_CONTENT_TYPES.values())


def is_compound(data: bytes) -> bool:
    return data.startswith(_COMPOUND)


def _has_stream(data: bytes, name: str) -> bool:
    """An entry of a compound file's directory is a name in 64 bytes, and then its length."""
    stored = f"{name}\0".encode("utf-16-le")
    entry = re.escape(stored) + rb".{%d}" % (64 - len(stored)) + re.escape(bytes([len(stored)]))
    return re.search(entry, data, re.DOTALL | re.IGNORECASE) is not None


def legacy_kind(data: bytes) -> str | None:
    if is_compound(data):
        return ".xls" if _has_stream(data, "Workbook") or _has_stream(data, "Book") else None
    if BINARY_WORKBOOK.encode() in data and _small_part(data, BINARY_WORKBOOK):
        return ".xlsb"
    return ".ods" if data.startswith(b"PK") and _ODS in data[:200] else None


def is_encrypted(data: bytes) -> bool:
    if is_compound(data):
        return _has_stream(data, "EncryptedPackage") or _XLS_KEY.search(data) is not None
    return b"encryption-data" in _small_part(data, "META-INF/manifest.xml")


def is_cut_short(data: bytes) -> bool:
    """Whether a compound file lacks sectors that it uses. LibreOffice would open what is left."""
    if len(data) < 512 or data[30] not in (9, 12):
        return True
    size = 1 << data[30]
    sectors = -(-len(data) // size) - 1
    for place, table in enumerate(struct.unpack_from("<109i", data, 76)):
        entries = data[(table + 1) * size : (table + 2) * size]
        beyond = entries[4 * max(0, sectors - place * size // 4) :]
        if table >= 0 and (len(entries) < size or beyond.strip(_FREE_SECTOR)):
            return True
    return False


def modern_kind(data: bytes) -> str:
    """The ending that Excel insists on for this xlsx package."""
    types = _small_part(data, "[Content_Types].xml").lower()
    return next((kind for mark, kind in _CONTENT_TYPES.items() if mark in types), ".xlsx")


def _small_part(data: bytes, path: str) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open(path) as stream:
            return stream.read(10_000_000)
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, RuntimeError, ValueError):
        return b""
