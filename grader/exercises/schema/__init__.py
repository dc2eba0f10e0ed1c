"""JSON Schemas of templates and structure files, made from the readers' own tables."""
