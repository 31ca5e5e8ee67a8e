from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from popledger.settings._section import Section

AgeGroup = Annotated[int, Field(ge=0, le=110, multiple_of=5)]
Weights = dict[AgeGroup, Annotated[float, Field(ge=0, le=1)]]
Method = Literal["weighted_sex_ratio", "male_shortfall"]


class Adjustment(Section):
    """The national adjustment for men missed by the census estimate."""

    table_columns: ClassVar = {
        "weights": ("age_from", "weight"),
        "control_totals": ("census_year", "men_added"),
    }

    method: Method = "weighted_sex_ratio"
    """The method used in 2011 (`weighted_sex_ratio`) or in 2001 (`male_shortfall`)."""

    weights: Weights = {}
    """The weight of the LS ratio by an age group's first age; groups left out get none.
    By default, 1 at 20-24, falling by sixths to 1/6 at 45-49."""

    shortfall_from_age: AgeGroup = 25
    """The first age that `male_shortfall` adjusts."""

    shortfall_to_age: int = 49
    """The last age that `male_shortfall` adjusts."""

    shortfall_averaged_from_age: AgeGroup = 35
    """From this age, each group of `male_shortfall` takes the mean of these groups' counts."""

    control_totals: dict[int, float] = {}
    """By census year, the total to which `male_shortfall` is scaled."""

    @model_validator(mode="after")
    def _shortfall_covers_whole_groups(self) -> Self:
        if self.shortfall_to_age % 5 != 4 or self.shortfall_to_age < self.shortfall_from_age:
            raise ValueError("shortfall_to_age must end a five-year group after shortfall_from_age")
        return self


SECTION = Adjustment
