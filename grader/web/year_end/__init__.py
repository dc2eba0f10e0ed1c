"""A course is archived, brought back, exported and deleted here."""
