"""Gives lengths and loads their ranges."""
