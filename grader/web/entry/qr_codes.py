"""QR codes, drawn into the page, since an image's own address would carry the link's secret."""

from markupsafe import Markup


def svg(url: str) -> Markup:
    import segno  # Deferred, since few requests need it.

    # Choosing the best mask takes most of the time, and a random secret leaves no pattern for one to hide.
    return Markup(segno.make_qr(url, error="m", mask=2).svg_inline(omitsize=True, light="#fff", border=4))
