"""Makes the manual's pictures and its gallery. `make pictures` runs it."""
