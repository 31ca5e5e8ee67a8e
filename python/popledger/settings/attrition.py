from popledger.settings._section import Section


class Attrition(Section):
    """The attrition chain."""

    base_year: int | None = None
    """The census that opens the base decade. By default, the first one analysed."""


SECTION = Attrition
