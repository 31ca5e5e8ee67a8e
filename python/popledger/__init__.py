"""Check a census and estimate a population."""

__version__ = "0.1.0"
