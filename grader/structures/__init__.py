"""Reads structure files and answers their queries. This package joins `notation` to `mechanics`."""

from grader.structures.document import load_document
from grader.structures.fields import Field, FileError
from grader.structures.files import read_model
from grader.structures.frame_model import FrameModel
from grader.structures.model import Model, Result
from grader.structures.scope import Scope
from grader.structures.section_models import PlaneStressModel, SectionModel
from grader.structures.units import Units
from grader.structures.values import Value

__all__ = [
    "Field",
    "FileError",
    "FrameModel",
    "Model",
    "PlaneStressModel",
    "Result",
    "Scope",
    "SectionModel",
    "Units",
    "Value",
    "load_document",
    "read_model",
]
