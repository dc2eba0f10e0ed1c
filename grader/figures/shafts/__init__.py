"""Shafts in torsion: seen from the side, and across their section."""
