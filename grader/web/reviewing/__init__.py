"""Reviewing one student's work: their record, and the staff's own marks on questions."""
