"""Euler's linear buckling of a structure in its plane."""
