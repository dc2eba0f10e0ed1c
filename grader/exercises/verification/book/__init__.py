"""Compares a template's keys with the answers that its `checks` quote from a book."""
