"""The worst that a moving load does anywhere on a beam: Barré's theorem, and envelopes."""

from grader.methods.core.method import Method, RigidMembers, only_when_named_or_chained
from grader.methods.envelopes.barre import by_barre
from grader.methods.envelopes.envelope import by_envelopes

METHODS = {
    "barre": Method(by_barre, rigid=RigidMembers.TAKEN, may_be_chosen=only_when_named_or_chained),
    "envelope": Method(
        by_envelopes, ("uniform", "divisions"), rigid=RigidMembers.TAKEN, may_be_chosen=only_when_named_or_chained
    ),
}
