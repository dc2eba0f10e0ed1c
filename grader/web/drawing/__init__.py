"""The surface on which diagrams, free bodies, cuts and structures are drawn. It has scripts and no routes."""
