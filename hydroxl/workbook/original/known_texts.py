"""Tells the texts that earlier releases wrote in cells, by their check sums.

`python -m tests.releases.texts` adds a release's to the file.
"""

import re
import struct
import zlib
from functools import cache
from pathlib import Path

FILE = Path(__file__).with_name("known-texts.bin")
_COPY_NUMBER = re.compile(r"\b(57\d[a-z][a-z0-9]*)_\d+")


def check_sum(text: str) -> int:
    """The same for a plant's second dam as for its first, and however spaces were saved."""
    return zlib.crc32(" ".join(_COPY_NUMBER.sub(r"\1", text).split()).encode(errors="replace"))


@cache
def released() -> frozenset[int]:
    return frozenset(each for (each,) in struct.iter_unpack("<I", FILE.read_bytes()))
