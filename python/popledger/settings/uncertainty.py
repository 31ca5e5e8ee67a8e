from pydantic import Field

from popledger.settings._section import Section


class Uncertainty(Section):
    """Bootstrap intervals, and the checks on the attrition chain's assumptions."""

    replicates: int = Field(1000, ge=0, le=20_000)
    """How many times the members are resampled. Too few for the level (under 39 for 95%), or 0,
    gives no intervals, and so no checks that need them."""

    seed: int = Field(1, ge=0, lt=2**31)
    """The same seed and inputs give the same intervals."""

    confidence_level: float = Field(0.95, gt=0, lt=1)
    """The level of the bootstrap intervals."""

    sex_ratio_tolerance: float = Field(1.0, ge=0)
    """The shift in the sex ratio at 20-49, in percent, beyond which a check warns."""

    response_tolerance: float = Field(2.0, ge=0)
    """The shift in a response rate at 20-49, in percent, beyond which a check warns."""


SECTION = Uncertainty
