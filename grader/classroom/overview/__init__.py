"""A course at a glance: where its work stands, and what needs its staff's attention."""
