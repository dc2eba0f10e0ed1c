"""A state of plane stress: its element, and Mohr's circle."""
