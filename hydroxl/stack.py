"""Room on Python's stack of frames, for work that goes in and out of deep calls."""

from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")
# Python maps a new block of 16 kB for each call that passes the end of its stack, and frees it on
# the return. A frame just over 256 kB gets a block of 512 kB, and the calls under it use the rest.
_WORDS = 33_000


def with_room(work: Callable[[], T]) -> T:
    return work()


with_room.__code__ = with_room.__code__.replace(co_stacksize=_WORDS)
