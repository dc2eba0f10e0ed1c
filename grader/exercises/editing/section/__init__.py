"""Builds the cross-section."""
