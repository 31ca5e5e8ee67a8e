"""What one spelling in a column turns out to be."""

from dataclasses import dataclass
from enum import Enum


@dataclass(frozen=True)
class Bad:
    # Follows the value in a message, as in "is not a number".
    cause: str


class Marker(Enum):
    MISSING = "missing"
    TOTAL = "total"


# A tuple has a value for each column of `raw` that the input column makes.
Outcome = tuple[object, ...] | Bad | Marker
