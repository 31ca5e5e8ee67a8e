from typing import Literal

from popledger.settings._section import Section

Estimator = Literal["published", "found_again"]


class Attrition(Section):
    """The attrition chain."""

    base_year: int | None = None
    """The census that opens the base decade. By default, the first one analysed."""

    estimator: Estimator = "published"
    """`published` is the paper's chain, which takes every loss as permanent. `found_again` allows
    for links that fail once, return migration and the exits of members whom a census missed."""


SECTION = Attrition
