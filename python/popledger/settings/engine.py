import re
from typing import Any

from pydantic import Field, field_validator

from popledger.settings._section import Section

_SIZE = re.compile(r"(\d+(?:\.\d+)?) *([MGT])(I?)B", re.IGNORECASE)
_LEAST_MEMORY = 100_000_000


class Engine(Section):
    """How much of the machine a run may use. None of these changes a figure."""

    read_by_models = False

    memory: str | None = None
    """The memory that the database may fill before it spills to disk, such as `4GB` or `500MB`.
    Python and dbt need about 1 GB besides. By default, 80% of the machine's."""

    threads: int | None = Field(None, ge=1, le=1024, strict=True)
    """The number of threads that work on the data. By default, one for each core."""

    spill_folder: str | None = Field(None, min_length=1)
    """An existing folder for work that does not fit in memory, which may hold members' records.
    A relative path starts at the input folder. A run uses a subfolder that only its owner can
    open, and deletes it. By default, the output folder."""

    @field_validator("memory", mode="before")
    @classmethod
    def _is_a_size(cls, given: Any) -> Any:
        if given is not None and _bytes(str(given)) < _LEAST_MEMORY:
            raise ValueError("must be a size of at least 100MB, with its unit, such as 4GB")
        return given

    @property
    def memory_bytes(self) -> int | None:
        return _bytes(self.memory) if self.memory else None


def _bytes(size: str) -> int:
    if not (parts := _SIZE.fullmatch(size.strip())):
        return 0
    unit = (1024 if parts[3] else 1000) ** (2 + "MGT".index(parts[2].upper()))
    return min(int(float(parts[1]) * unit), 2**60)


SECTION = Engine
