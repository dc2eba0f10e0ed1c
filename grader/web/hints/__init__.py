"""The hint for a wrong answer."""
