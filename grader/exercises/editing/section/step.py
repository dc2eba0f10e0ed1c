"""The Cross-section step."""

from grader.exercises.editing.core.step import Step
from grader.exercises.editing.flattening import flatten
from grader.exercises.editing.section import composing, corners, forces, shaping
from grader.exercises.editing.section.following import follow_section
from grader.exercises.editing.section.handles import sheet
from grader.exercises.editing.section.panel import panel

STEP = Step(
    panel=panel,
    sheet=sheet,
    follow=follow_section,
    actions={
        "choose_shape": shaping.choose_shape,
        "resize": shaping.resize,
        "choose_unit": shaping.choose_unit,
        "stand_alone": shaping.stand_alone,
        "remove": shaping.remove,
        "move_corner": corners.move_corner,
        "add_corner": corners.add_corner,
        "remove_corner": corners.remove_corner,
        "add_hole": corners.add_hole,
        "remove_hole": corners.remove_hole,
        "add_part": composing.add_part,
        "change_part": composing.change_part,
        "remove_part": composing.remove_part,
        "set_force": forces.set_force,
        "take_forces": forces.take_forces,
        "flatten": flatten,
    },
)
