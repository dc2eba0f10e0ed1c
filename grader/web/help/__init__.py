"""Short pages of help, for teachers and for students."""
