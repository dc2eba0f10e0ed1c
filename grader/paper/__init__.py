"""Variants as PDF files: the students' sheets, their keys and their worked solutions."""

from grader.paper.booklets import Booklet, Copy, keys_pdf, sheets_pdf, solutions_pdf

__all__ = ["Booklet", "Copy", "keys_pdf", "sheets_pdf", "solutions_pdf"]
