"""The course's hand methods, each giving a list of steps."""
