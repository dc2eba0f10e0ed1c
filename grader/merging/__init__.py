"""Makes one student of two entries in a class list. It follows every table, so it sits above them all."""
