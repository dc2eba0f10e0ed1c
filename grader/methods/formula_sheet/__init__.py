"""The formula sheet. Each entry is integrated, solved or measured by the engine, in letters; none is typed in."""
