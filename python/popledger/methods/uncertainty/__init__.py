"""The method from history patterns to men added, on arrays, so that it can be rerun cheaply.

Which part a pattern plays is decided in SQL, and the recursion is the pipeline's own. The sums,
rates and adjustments between them repeat SQL models, and tests hold the two equal.
"""
