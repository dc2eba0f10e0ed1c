"""Picture files for tests."""

from base64 import b64decode, b64encode
from io import BytesIO
from random import Random

from PIL import Image


def file_of(image, file_format="PNG", **options):
    file = BytesIO()
    image.save(file, file_format, **options)
    return file.getvalue()


def noise(width, height):
    """Return a picture that no format can compress."""
    return Image.frombytes("RGB", (width, height), Random(1).randbytes(3 * width * height))


def in_base64(content):
    return b64encode(content).decode()


def opened(picture):
    return Image.open(BytesIO(b64decode(picture.base64)))


def with_picture(text, content, description="{en: A footbridge, fr: Une passerelle}"):
    return f"{text}picture:\n  description: {description}\n  data: {in_base64(content)}\n"
