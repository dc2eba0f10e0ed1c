"""A teacher lets students in here: by slips, by email, or by the join link on a screen."""
