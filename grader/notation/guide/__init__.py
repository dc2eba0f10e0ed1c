"""The page that tells students what they can type."""

from pathlib import Path


def student_guide(lang: str) -> str:
    """In Markdown, with tables."""
    return (Path(__file__).parent / f"{lang}.md").read_text(encoding="utf-8")
