"""An LTI 1.3 tool: launches, Deep Linking, grades (AGS), class lists (NRPS) and registration."""
