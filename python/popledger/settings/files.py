from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field, field_validator

from popledger.settings._section import Section


def _as_text(given: object) -> object:
    """YAML reads `1` as a number and `yes` as true, and a code may be either."""
    return str(given).lower() if isinstance(given, int | float) else given


Code = Annotated[str, BeforeValidator(_as_text)]


class Files(Section):
    """How to read files that do not speak for themselves."""

    read_by_models: ClassVar = False

    encoding: str | None = None
    """The code page of text files that are not Unicode, such as `cp1252` or `cp1250`."""

    decimal_mark: Literal["point", "comma"] | None = None
    """The decimal mark of a column that could have either, such as one holding only 1.234."""

    date_order: Literal["day_first", "month_first"] | None = None
    """The order in a column that could have either, such as one holding only 01/02/1991."""

    two_digit_years_from: int | None = Field(default=None, ge=1800, le=2100)
    """The first of the hundred years that two digits stand for: with 1925, 25 is 1925 and 24 is
    2024. Without it, two-digit years are refused."""

    missing_markers: list[Code] = []
    """Values that mean "missing", besides blanks and the usual ones such as `:`, `[x]` and `NA`."""

    tables: dict[str, str] = {}
    """The table in a file or sheet of another name, such as `{people.csv: members}`."""

    columns: dict[str, dict[str, Code]] = {}
    """By table, your name for a column, such as `{members: {birth_date: dob}}`."""

    codes: dict[str, dict[Code, Code]] = {}
    """By column, what your codes mean, such as `{sex: {0: male, 1: female}}`."""

    @field_validator("encoding")
    @classmethod
    def _encoding_is_known(cls, name: str | None) -> str | None:
        try:
            "a".encode(name or "utf-8")
        except LookupError as error:
            raise ValueError(f"`{name}` is not the name of an encoding") from error
        return name


SECTION = Files
