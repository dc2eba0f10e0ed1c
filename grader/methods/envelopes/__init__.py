"""The worst that a moving load does anywhere on a beam: Barré's theorem, and envelopes."""

from grader.methods.core.method import Method
from grader.methods.envelopes.barre import by_barre
from grader.methods.envelopes.envelope import by_envelopes

METHODS = {"barre": Method(by_barre), "envelope": Method(by_envelopes, ("uniform", "divisions"))}
