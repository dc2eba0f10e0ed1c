"""Codes that are short enough to be read from paper or a screen, and typed."""

import hashlib
import secrets
import unicodedata

# No two of these look alike: 0, O, Q, 1, I and L are left out, and so is one sign of each pair below.
ALPHABET = "23456789ACDEFHJKMNPRTVWXY"
_LOOK_ALIKES = str.maketrans("ZSGBU", "2568V")


def random_code(length: int) -> str:
    return _spelt(secrets.randbelow(len(ALPHABET) ** length), length)


def derived_code(secret: str, length: int) -> str:
    """Return a code that is always the same for this secret."""
    return _spelt(int.from_bytes(hashlib.sha256(secret.encode()).digest()), length)


def in_groups(code: str, size: int) -> str:
    return "-".join(code[start : start + size] for start in range(0, len(code), size))


def read(typed: str) -> str:
    """Return a code whatever its case, spaces and hyphens. A letter that no code has is read as its look-alike."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", typed))).upper().translate(_LOOK_ALIKES)


def digest(code: str) -> str:
    """Return a slower hash than a long secret needs. It has no salt of its own, since a code is looked up by it."""
    return hashlib.pbkdf2_hmac("sha256", code.encode(), b"grader short code", 1000).hex()


def _spelt(number: int, length: int) -> str:
    return "".join(ALPHABET[number // len(ALPHABET) ** place % len(ALPHABET)] for place in range(length))
