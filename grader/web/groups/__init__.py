"""Groups, their assistants, and their own dates in an assignment."""
