"""Practice that students choose for themselves, and what their work says of each topic."""
