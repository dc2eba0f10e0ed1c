"""Makes a small, plain copy of a PNG or JPEG file. Nothing but its pixels reaches the copy.

Pillow is imported when first needed, since most templates have no picture.
"""

from __future__ import annotations

import struct
from collections.abc import Iterator
from io import BytesIO
from typing import TYPE_CHECKING, NamedTuple

from grader.messages import GraderError, Message

if TYPE_CHECKING:
    from PIL.Image import Image

MAX_BYTES = 140_000  # In base64, this still fits in a template.
MAX_PIXELS = 16_000_000
BUDGET = 48_000  # A copy has at most this many bytes, since every stored variant holds it.

_PNG, _JPEG = b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff"
_LONGEST_SIDES = (1000, 850, 700, 560, 450, 350, 250, 150)
_JPEG_QUALITIES = (85, 70, 55)
_PNG_COLOURS = 128


class EncodedPicture(NamedTuple):
    media_type: str
    content: bytes
    width: int
    height: int


def reencoded(content: bytes) -> EncodedPicture:
    """Return the largest and sharpest copy that fits the budget."""
    if not content.startswith((_PNG, _JPEG)):
        raise GraderError(Message("wording.picture_format"))
    if len(content) > MAX_BYTES:
        raise GraderError(Message("wording.picture_bytes", limit=MAX_BYTES // 1000))
    try:
        image = _on_white(_upright(content))
    except (OSError, SyntaxError, ValueError, EOFError, struct.error):  # Pillow raises all of these for a bad file.
        raise GraderError(Message("wording.picture_damaged")) from None
    copies = _copies(image, may_be_a_drawing=content.startswith(_PNG))
    return next(copy for copy in copies if len(copy.content) <= BUDGET)


def _upright(content: bytes) -> Image:
    """Decode the file, unless its header tells of too many pixels, and turn it the way that the camera was held."""
    from PIL import ImageOps
    from PIL.JpegImagePlugin import JpegImageFile
    from PIL.PngImagePlugin import PngImageFile

    image = (PngImageFile if content.startswith(_PNG) else JpegImageFile)(BytesIO(content))
    if image.width * image.height > MAX_PIXELS:
        limit = MAX_PIXELS // 1_000_000
        raise GraderError(Message("wording.picture_pixels", width=image.width, height=image.height, limit=limit))
    return ImageOps.exif_transpose(image)


def _on_white(image: Image) -> Image:
    """Return the pixels in a new RGB image, which has no metadata. What was transparent is white, like the page."""
    from PIL.Image import new

    if image.mode.startswith("I"):  # Pillow would clip a grey of 16 bits, and not scale it.
        image = image.point(lambda grey: grey / 257).convert("L")
    pixels = image.convert("RGBA")
    page = new("RGB", image.size, "white")
    page.paste(pixels, mask=pixels)
    return page


def _copies(image: Image, *, may_be_a_drawing: bool) -> Iterator[EncodedPicture]:
    """Yield copies from the best to the smallest. PNG comes first for a drawing, whose lines it keeps sharp."""
    for side in dict.fromkeys(min(side, max(image.size)) for side in _LONGEST_SIDES):
        scaled = image.copy()
        scaled.thumbnail((side, side))
        if may_be_a_drawing:
            yield _saved(scaled.quantize(_PNG_COLOURS), "png")
        for quality in _JPEG_QUALITIES:
            yield _saved(scaled, "jpeg", quality=quality, optimize=True)


def _saved(image: Image, file_format: str, **options: int) -> EncodedPicture:
    file = BytesIO()
    image.save(file, file_format, **options)
    return EncodedPicture(f"image/{file_format}", file.getvalue(), image.width, image.height)
