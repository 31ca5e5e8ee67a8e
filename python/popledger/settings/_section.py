"""The base of every group of settings."""

from typing import ClassVar

from pydantic import BaseModel, ConfigDict


class Section(BaseModel):
    """A field's docstring is its entry in the manual."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, use_attribute_docstrings=True, allow_inf_nan=False
    )

    # False for a section that no model reads, which then gets no tables in the warehouse.
    read_by_models: ClassVar[bool] = True
    # The column names of the table that holds each list or mapping of plain values.
    table_columns: ClassVar[dict[str, tuple[str, ...]]] = {}
