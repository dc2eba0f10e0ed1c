"""Pins the parameters to a book's numbers, and records its answers."""
