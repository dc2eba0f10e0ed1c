"""The visual editor's work: each action changes a template's text in place, and each step shows a view of it."""
