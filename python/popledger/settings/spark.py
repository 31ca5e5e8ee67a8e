import re
from typing import Any

from pydantic import Field, JsonValue, field_serializer, field_validator

from popledger.settings._section import Section

# Any other key of a connection may hold a secret.
PUBLIC_KEYS = ("method", "schema")


class Spark(Section):
    """Where `popledger run --engine spark` finds Spark. By default, it starts one of its own."""

    read_by_models = False

    connection: dict[str, JsonValue] | None = Field(None, repr=False)
    """The keys of a dbt-spark profile, such as `method`, `host`, `port`, `schema` and
    `server_side_parameters`. Only the values of `method` and `schema` are recorded."""

    secrets: dict[str, str] | None = None
    """More keys of the connection, each with the name of the environment variable that holds its
    value, such as `{token: SPARK_TOKEN}`."""

    shared_folder: str | None = Field(None, min_length=1)
    """For a cluster: a folder that both it and this machine can read and write. Members' records
    pass through it as Parquet, and are deleted after the run."""

    shared_folder_url: str | None = Field(None, min_length=1, repr=False)
    """The same folder as the cluster names it, such as `hdfs:///popledger`, if that differs."""

    @field_validator("connection")
    @classmethod
    def _is_usable(cls, given: dict[str, Any] | None) -> dict[str, Any] | None:
        keys = given or {}
        if not re.fullmatch(r"[A-Za-z]\w*", str(keys.get("schema", "a")), re.ASCII):
            raise ValueError("schema must be letters, digits and underscores")
        if not isinstance(keys.get("server_side_parameters", {}), dict):
            raise ValueError("server_side_parameters must be a set of keys and values")
        return given

    @field_serializer("connection")
    def _without_secrets(self, given: dict[str, Any] | None) -> dict[str, Any] | None:
        return given and {key: given[key] if key in PUBLIC_KEYS else "withheld" for key in given}

    @field_serializer("shared_folder_url")
    def _without_password(self, url: str | None) -> str | None:
        return url and re.sub(r"//.*@", "//withheld@", url).partition("?")[0]


SECTION = Spark
