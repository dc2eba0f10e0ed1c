"""Sets the questions."""
