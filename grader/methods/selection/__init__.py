"""The choice of a rolled section from a catalogue."""

from grader.methods.core.method import Method, only_when_named_or_chained
from grader.methods.selection import selection

METHODS = {
    "rolled-section": Method(selection.select_section, selection.OPTIONS, may_be_chosen=only_when_named_or_chained)
}
