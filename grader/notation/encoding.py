"""Files as editors and spreadsheets really save them."""

import codecs

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(data: bytes) -> str:
    """Follow a byte-order mark; else try UTF-16, UTF-8, then Windows-1252. Never raises."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if 4 * max(even, odd) > len(head):
        return data.decode("utf-16-be" if even > odd else "utf-16-le", errors="replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # A stray byte in a UTF-8 file must not garble every accent in it.
        text = data.decode("utf-8", errors="replace")
        strays = text.count("\ufffd")
        return (
            text if sum(not char.isascii() for char in text) > 2 * strays else data.decode("cp1252", errors="replace")
        )
