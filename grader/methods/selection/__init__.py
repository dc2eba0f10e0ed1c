"""The choice of a rolled section from a catalogue."""

from grader.methods.core.method import Method
from grader.methods.selection import selection

METHODS = {"rolled-section": Method(selection.select_section, selection.OPTIONS)}
