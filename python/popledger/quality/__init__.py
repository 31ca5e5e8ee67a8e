"""Checks on the inputs and the marts."""
