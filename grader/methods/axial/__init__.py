"""Members in tension and compression: a stepped bar, a bar between walls, and a rigid beam on rods."""

from grader.methods.axial.after_forces import asks_of_members
from grader.methods.axial.bar import axial_bar
from grader.methods.axial.free_elongation import STRAIN_LOADS
from grader.methods.axial.rigid_beam import rigid_beam
from grader.methods.core.method import Method, RigidMembers

METHODS = {
    "axial-bar": Method(axial_bar, further_loads=STRAIN_LOADS, rigid=RigidMembers.TAKEN, may_be_chosen=asks_of_members),
    "rigid-beam": Method(rigid_beam, further_loads=STRAIN_LOADS, rigid=RigidMembers.TAKEN),
}
