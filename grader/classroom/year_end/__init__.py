"""The end of a course: its export, and its deletion."""
