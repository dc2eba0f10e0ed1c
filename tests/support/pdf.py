"""Reads a PDF back with Poppler."""

import shutil
import subprocess

from tests.support.processes import absent


def pages(pdf):
    """The text of each page, with plain single spaces."""
    if shutil.which("pdftotext") is None:
        absent("pdftotext")
    text = subprocess.run(["pdftotext", "-raw", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]
