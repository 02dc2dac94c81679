"""Writes a zip quickly. zipfile cannot be handed another compressor."""

import struct
from collections.abc import Iterable

try:
    from isal import isal_zlib as zlib  # several times as quick
except ImportError:
    import zlib  # type: ignore[no-redef]

_VERSION, _UTF_8_NAME, _DEFLATED = 20, 0x800, 8
_FIRST_DAY = 0, 0x21  # 1 January 1980, as Excel dates its parts
# zlib's default level takes three times as long, for a file a sixth smaller.
_LEVEL, _NO_HEADER = 1, -15


def zipped(parts: Iterable[tuple[str, bytes]]) -> bytes:
    """Within the sizes of limits.py, which need no Zip64."""
    pieces, directory, offset = [], [], 0
    for path, data in parts:
        name, packed = path.encode(), zlib.compress(data, _LEVEL, _NO_HEADER)
        flags = 0 if path.isascii() else _UTF_8_NAME
        sizes = zlib.crc32(data), len(packed), len(data), len(name), 0
        entry = struct.pack("<5H3L2H", _VERSION, flags, _DEFLATED, *_FIRST_DAY, *sizes)
        header = b"PK\3\4" + entry + name
        pieces += [header, packed]
        place = struct.pack("<3H2L", 0, 0, 0, 0, offset)
        directory.append(b"PK\1\2" + struct.pack("<H", _VERSION) + entry + place + name)
        offset += len(header) + len(packed)
    count, size = len(directory), sum(map(len, directory))
    end = b"PK\5\6" + struct.pack("<4H2LH", 0, 0, count, count, size, offset, 0)
    return b"".join([*pieces, *directory, end])
