"""Internal forces by cuts."""

from grader.methods.method import Method
from grader.methods.statics.cuts import cuts

METHODS = {"cuts": Method(cuts)}
