"""Draws the structure: nodes, members, supports, hinges and loads."""
