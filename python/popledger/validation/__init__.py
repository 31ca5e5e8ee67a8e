"""Measure the method's error against the known truth of simulated studies."""
