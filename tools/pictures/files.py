"""Where the pictures go, and how they are kept small."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).parents[2] / "docs"
PICTURES = DOCS / "pictures"


def save_figures(folder: str, figures: Mapping[str, str]) -> None:
    """Replace the folder's SVG files by these, so that none is left of a template that has gone."""
    (PICTURES / folder).mkdir(exist_ok=True)
    for stale in (PICTURES / folder).glob("*.svg"):
        stale.unlink()
    for name, svg in figures.items():
        (PICTURES / folder / f"{name}.svg").write_text(f"{svg}\n", encoding="utf-8")


def save_screenshot(lang: str, name: str, png: bytes) -> None:
    """Save a screenshot with a palette, which makes it much smaller."""
    (PICTURES / lang).mkdir(exist_ok=True)
    image = Image.open(BytesIO(png)).convert("RGB")
    reduced = image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    reduced.save(PICTURES / lang / f"{name}.png", optimize=True)
