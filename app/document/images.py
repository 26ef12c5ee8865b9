"""Whether bytes are a whole PNG or JPEG picture, and its size, without loading Qt."""

import struct
import zlib
from functools import lru_cache

from solvers.problems.errors import Invalid, TooLarge

MAX_PIXELS = 50_000_000


@lru_cache(maxsize=8)
def image_size(data: bytes, place: str) -> tuple[int, int]:
    try:
        size = _png(data) if data.startswith(b"\x89PNG\r\n\x1a\n") else _jpeg(data)
    except struct.error:
        size = None
    if size is None or not all(size):
        raise Invalid(f"{place}: this is not a whole PNG or JPEG picture. Remove it, or lay it under again.")
    if size[0] * size[1] > MAX_PIXELS:
        raise TooLarge(f"{place}: the picture has over {MAX_PIXELS // 10**6} million pixels. Scale it down.")
    return size


def _png(data: bytes) -> tuple[int, int] | None:
    at, seen = 8, set()
    while b"IEND" not in seen:
        (length,) = struct.unpack_from(">I", data, at)
        chunk = data[at + 4 : at + 8 + length]
        if struct.unpack_from(">I", data, at + 8 + length) != (zlib.crc32(chunk),):
            return None
        seen.add(chunk[:4])
        at += length + 12
    width, height = struct.unpack_from(">II", data, 16)
    return (width, height) if {b"IHDR", b"IDAT"} <= seen else None


def _jpeg(data: bytes) -> tuple[int, int] | None:
    if not data.startswith(b"\xff\xd8"):
        return None
    at = 2
    while True:
        marker, length = struct.unpack_from(">HH", data, at)
        if marker in (0xFFC0, 0xFFC1, 0xFFC2):
            height, width = struct.unpack_from(">HH", data, at + 5)
            return (width, height) if b"\xff\xd9" in data[at:] else None
        if marker >> 8 != 0xFF:
            return None
        at += 1 if marker == 0xFFFF else length + 2
