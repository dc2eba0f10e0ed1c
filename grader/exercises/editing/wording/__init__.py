"""Writes the statement, and the author's own words and picture."""
