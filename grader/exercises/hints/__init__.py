"""The hint for one question, taken from its step of the worked solution, with nothing that gives a key."""
