from typing import Self

from pydantic import Field, model_validator

from popledger.settings._section import Section


class Fertility(Section):
    """Fertility rates from the study."""

    youngest_age: int = Field(15, ge=10, le=60)
    """The youngest age at which women and births are counted."""

    oldest_age: int = Field(49, ge=10, le=60)
    """The oldest age at which women and births are counted."""

    confidence_level: float = Field(0.95, gt=0, lt=1)
    """The level of the Poisson and gamma intervals."""

    @model_validator(mode="after")
    def _ages_are_in_order(self) -> Self:
        if self.youngest_age > self.oldest_age:
            raise ValueError("youngest_age is above oldest_age")
        return self


SECTION = Fertility
