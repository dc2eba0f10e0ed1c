"""The Plane stress step."""
