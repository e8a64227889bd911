"""What a browser needs in order to install the site as an app."""

import json
import struct
import zlib
from functools import cache

from fuzzyfrac_site.archives import Files

# The picture of icon.svg, on its grid of 32. Home screens take only bitmaps.
_BLUE = (0x1F, 0x5F, 0xBF)
_TOP, _BASE, _HALF_STROKE = 9, 23, 1.25
_SIDES = (192, 512)


def app_files() -> Files:
    icons = {side: f"icon-{side}.png" for side in _SIDES}
    # With no "id", the start address tells two copies on one origin apart.
    manifest = {
        "name": "fuzzyfrac",
        "description": "Fuzzy and fractional transportation problems, solved step by step",
        "start_url": "./",
        "scope": "./",
        "display": "standalone",
        "theme_color": f"#{bytes(_BLUE).hex()}",
        "icons": [
            {"src": name, "sizes": f"{side}x{side}", "type": "image/png"}
            for side, name in icons.items()
        ],
    }
    return {"manifest.json": json.dumps(manifest, indent=2).encode()} | {
        name: _icon(side) for side, name in icons.items()
    }


@cache
def _icon(side: int) -> bytes:
    centres = [(k + 0.5) * 32 / side for k in range(side)]
    rows = b"".join(b"\0" + bytes(_whiteness(x, y, side) for x in centres) for y in centres)
    palette = bytes(part + (255 - part) * k // 255 for k in range(256) for part in _BLUE)
    chunks = {
        b"IHDR": struct.pack(">IIBBBBB", side, side, 8, 3, 0, 0, 0),
        b"PLTE": palette,
        b"IDAT": zlib.compress(rows),
        b"IEND": b"",
    }
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in chunks.items()
    )


def _whiteness(x: float, y: float, side: int) -> int:
    """From 0 to 255: how much of the pixel the trapezoid's outline covers."""
    beyond_slope = (2 * (abs(x - 16) - 4) - (y - _TOP)) / 5**0.5
    distance = abs(max(_TOP - y, y - _BASE, beyond_slope))
    return round(255 * min(max((_HALF_STROKE - distance) * side / 32 + 0.5, 0), 1))
