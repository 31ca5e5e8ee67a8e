"""Disclosure control. docs/disclosure-control.md gives the method and its limits."""
