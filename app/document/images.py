"""Whether bytes are a whole PNG or JPEG picture, and its size, without loading Qt."""

import struct
import zlib
from functools import lru_cache

from solvers.problems.errors import Invalid, TooLarge

MAX_PIXELS = 50_000_000

_PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_JPEG_START, _JPEG_END = b"\xff\xd8", b"\xff\xd9"
_JPEG_FRAMES = (0xFFC0, 0xFFC1, 0xFFC2)  # baseline, extended and progressive; each states the size
_JPEG_PADDING = 0xFFFF


@lru_cache(maxsize=8)
def image_size(data: bytes, place: str) -> tuple[int, int]:
    """Width and height in pixels. A damaged or huge picture is refused, under the name `place`."""
    try:
        size = _png(data) if data.startswith(_PNG_SIGNATURE) else _jpeg(data)
    except struct.error:
        size = None
    if size is None or not all(size):
        raise Invalid(f"{place}: this is not a whole PNG or JPEG picture. Remove it, or lay it under again.")
    width, height = size
    if width * height > MAX_PIXELS:
        raise TooLarge(f"{place}: the picture has over {MAX_PIXELS // 10**6} million pixels. Scale it down.")
    return size


def _png(data: bytes) -> tuple[int, int] | None:
    """Each chunk is its length, a type of four letters, its data, and a checksum of the last two."""
    at = len(_PNG_SIGNATURE)
    seen: set[bytes] = set()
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
    """Each segment is a marker that begins with FF, its length, and its data."""
    if not data.startswith(_JPEG_START):
        return None
    at = len(_JPEG_START)
    while True:
        marker, length = struct.unpack_from(">HH", data, at)
        if marker in _JPEG_FRAMES:
            height, width = struct.unpack_from(">HH", data, at + 5)
            return (width, height) if _JPEG_END in data[at:] else None
        if marker >> 8 != 0xFF:
            return None
        at += 1 if marker == _JPEG_PADDING else length + 2
