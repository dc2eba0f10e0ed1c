"""Examination day: who is sitting, more time, the access code, handing in early, and releasing marks."""
