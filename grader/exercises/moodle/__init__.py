"""Writes variants as Moodle XML, for a school that can install nothing."""
