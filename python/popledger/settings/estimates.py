from typing import Literal

from pydantic import Field

from popledger.settings._section import Section


class Estimates(Section):
    """Rolling a population forward from mid-year to mid-year."""

    base: Literal["auto", "population", "census"] = "auto"
    """What each area's chain starts from: published figures, or a census rolled to 30 June.
    `auto` takes the earliest that components follow, and the published figures on a tie."""

    base_year: int | None = Field(None, ge=1000, le=2999)
    """The mid-year at which the chain starts. By default, the earliest that components follow."""

    use_adjustment: bool = True
    """Whether a census that has a local adjustment is rolled forward with it."""

    component_age: Literal["end_of_year", "start_of_year"] = "end_of_year"
    """When the ages in `components` were measured. ONS gives age at the end of the year."""

    stock_date_tolerance_days: int = Field(31, ge=0, le=90)
    """How far an address stock's date may lie from the 30 June or census day that it stands for."""


SECTION = Estimates
