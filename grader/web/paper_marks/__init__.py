"""Marks from paper: a grid to type them in, and their import from a spreadsheet."""
