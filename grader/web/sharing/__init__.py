"""Teachers download, upload and copy templates here, and export problems for Moodle."""
