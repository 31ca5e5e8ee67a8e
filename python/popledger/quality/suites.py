"""Run the Great Expectations suites in expectations/.

Great Expectations cannot query DuckDB, so each entry of a suite gives a query whose small
result is checked as a pandas batch. Queries return aggregates, never a member's values.
"""

import os
from dataclasses import dataclass
from typing import Any, Literal

import pandas as pd

from popledger import project
from popledger.errors import BuildError
from popledger.quality.findings import EXAMPLES, Finding, describe_rows
from popledger.warehouse import Connection

Stage = Literal["inputs", "marts"]


@dataclass(frozen=True)
class Batch:
    stage: Stage
    rows: pd.DataFrame
    expectations: list[dict[str, Any]]


def fetch_batches(connection: Connection, stage: Stage) -> list[Batch]:
    return [
        Batch(stage, connection.sql(entry["query"]).df(), entry["expectations"])
        for path in sorted((project.ROOT / "expectations" / stage).glob("*.yml"))
        for entry in project.read_yaml(path)["batches"]
    ]


def validate(batches: list[Batch]) -> list[Finding]:
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    # Imported late: it takes seconds.
    import great_expectations as gx
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = {"globally": False}
    asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("batch")
    definition = asset.add_batch_definition_whole_dataframe("rows")
    findings = []
    for batch in batches:
        if batch.rows.empty:
            continue
        data = definition.get_batch({"dataframe": batch.rows})
        for entry in batch.expectations:
            expectation = ExpectationConfiguration(entry["type"], dict(entry["kwargs"]))
            result = data.validate(expectation.to_domain_obj(), result_format="SUMMARY")
            findings.append(_finding(batch, entry, result))
    return findings


def _finding(batch: Batch, entry: dict[str, Any], result: Any) -> Finding:
    # Great Expectations reports its own errors as ordinary failures.
    raised = result.exception_info or {}
    for info in [raised, *raised.values()]:
        if hasattr(info, "get") and info.get("raised_exception"):
            raise BuildError(f"The check {entry['name']} broke: {info['exception_message']}")
    positions = result.result.get("partial_unexpected_index_list") or []
    examples = batch.rows.loc[positions[:EXAMPLES]].to_dict("records")
    return Finding(
        check=entry["name"],
        stage=batch.stage,
        severity=entry["severity"],
        failures=0 if result.success else result.result.get("unexpected_count") or 1,
        message=" ".join(entry["message"].split()),
        examples="" if result.success else describe_rows(examples),
    )
