"""A course's home for its staff, and the table of its assignments."""
