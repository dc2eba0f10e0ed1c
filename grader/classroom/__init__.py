"""Tables and use cases. A use case takes a session, commits its own work, and leaves access checks to its caller."""
