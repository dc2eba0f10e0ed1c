"""Likely duplicates in a class list, and merging them."""
