"""The picture that an author adds to a statement."""

import json
import struct
import zlib
from base64 import b64decode

import pytest
from PIL import Image, PngImagePlugin
from ruamel.yaml import YAML

from grader.exercises import Variant, generate, load_template
from grader.exercises.rendering.page import page
from grader.exercises.templates.picture import picture_of
from grader.messages import GraderError
from grader.paper.booklets import Booklet, Copy, sheets_pdf, solutions_pdf
from grader.structures.yaml_events import yaml_events
from tests.support.pictures import file_of, in_base64, noise, opened, with_picture
from tests.support.school import TEMPLATE

RED = Image.new("RGB", (40, 20), "red")


def picture_from(content, **options):
    return picture_of(load_template(with_picture(TEMPLATE, content, **options)))


def png_claiming(width, height):
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    content = file_of(RED)
    return content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]


def test_a_stored_variant_shows_its_picture_with_the_statement():
    template = load_template(with_picture(TEMPLATE, file_of(RED), description="'A \"red\" <beam>'"))
    variant = Variant.from_json(json.loads(json.dumps(generate(template, 1).to_json())))
    assert opened(variant.picture).convert("RGB").getpixel((0, 0)) == (255, 0, 0)
    assert f'src="{variant.picture.url}" alt="A &quot;red&quot; &lt;beam&gt;"' in page([variant], "fr")


def test_metadata_and_trailing_bytes_never_reach_a_student():
    text = PngImagePlugin.PngInfo()
    text.add_text("Author", "a secret")
    exif = Image.Exif()
    exif[0x010F] = "a secret"
    for content in (file_of(RED, pnginfo=text), file_of(RED, "JPEG", exif=exif, comment="a secret")):
        assert b"a secret" in content
        assert b"a secret" not in b64decode(picture_from(content + b"<script>a secret").base64)


def test_a_photograph_is_turned_the_way_that_the_camera_was_held():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert opened(picture_from(file_of(RED, "JPEG", exif=exif))).size == (20, 40)


@pytest.mark.parametrize(
    ("image", "file_format", "colour"),
    [
        (Image.new("CMYK", (8, 8), (255, 0, 0, 0)), "JPEG", (0, 255, 255)),
        (Image.new("I;16", (8, 8), 0x8080), "PNG", (128, 128, 128)),
        (Image.new("RGBA", (8, 8), (0, 0, 0, 0)), "PNG", (255, 255, 255)),
        (Image.new("LA", (8, 8), (0, 128)), "PNG", (127, 127, 127)),
        (Image.new("1", (3000, 1), 0), "PNG", (0, 0, 0)),
    ],
)
def test_any_sort_of_pixel_keeps_its_look_on_a_white_page(image, file_format, colour):
    copy = opened(picture_from(file_of(image, file_format))).convert("RGB")
    assert copy.getpixel((0, 0)) == pytest.approx(colour, abs=3)


def test_a_picture_is_scaled_down_to_its_budget():
    content = file_of(noise(600, 400), "JPEG", quality=45)
    picture = picture_from(content)
    assert len(b64decode(picture.base64)) <= 48_000 < len(content)
    assert picture.width / picture.height == pytest.approx(1.5, abs=0.01)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (file_of(RED, "GIF"), "PNG or JPEG"),
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "PNG or JPEG"),
        (file_of(noise(40, 40))[:900], "damaged"),
        (file_of(noise(40, 40), "JPEG")[:100], "damaged"),
        (png_claiming(60_000, 60_000), "60000 × 60000 pixels"),
        (file_of(RED) + bytes(140_000), "140 kB"),
    ],
    ids=["gif", "svg", "cut png", "cut jpeg", "bomb", "large"],
)
def test_a_bad_file_is_refused_at_its_line(content, cause):
    with pytest.raises(GraderError, match=rf"picture\.data.*{cause}"):
        picture_from(content)


def test_a_picture_needs_a_description():
    with pytest.raises(GraderError, match="Describe the picture"):
        picture_from(file_of(RED), description="''")


def test_a_printout_holds_one_copy_of_the_picture_for_the_whole_class():
    content = file_of(noise(200, 150), "JPEG")
    text = with_picture(TEMPLATE + "notes: [{after: reactions, en: Check `R_A`.}]\n", content)
    variant = generate(load_template(text), 1)
    booklet = Booklet("Statics", "Test", "en", [Copy(name, "", [variant]) for name in ("Ada", "Bob")])
    for pdf in (sheets_pdf(booklet), solutions_pdf(booklet)):
        assert pdf.count(b64decode(variant.picture.base64)) == 1


def test_a_long_word_is_parsed_as_the_plain_parser_would():
    word = in_base64(bytes(range(256)) * 5)
    text = f'a: {word}\nb: [{word}, "\\n{word}"] # {word}\nc: |\n  {word}\nd: last\n'

    def outline(events):
        return [(getattr(one, "value", None), one.start_mark.index, one.end_mark.index) for one in events]

    assert outline(yaml_events(text)) == outline(YAML(typ="safe", pure=True).parse(text))
