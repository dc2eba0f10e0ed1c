"""Members in tension and compression: a stepped bar, a bar between walls, and a rigid beam on rods."""

from grader.methods.axial.bar import axial_bar
from grader.methods.axial.free_elongation import STRAIN_LOADS
from grader.methods.axial.rigid_beam import rigid_beam
from grader.methods.core.method import Method

METHODS = {
    "axial-bar": Method(axial_bar, further_loads=STRAIN_LOADS),
    "rigid-beam": Method(rigid_beam, further_loads=STRAIN_LOADS),
}
