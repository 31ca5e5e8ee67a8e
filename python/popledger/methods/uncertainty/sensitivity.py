"""The sex ratios and men added under each scenario."""

import json
from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from popledger.methods.uncertainty.adjustment import adjust
from popledger.methods.uncertainty.response import RateChanges, Response, respond
from popledger.methods.uncertainty.tally import Tally

_FIGURES = ["male_response_rate", "female_response_rate", "ls_ratio", "men_added"]
_SCHEMA = pa.schema(
    {
        "scenario": pa.string(),
        **dict.fromkeys(["census_year", "age_from"], pa.int32()),
        **dict.fromkeys(_FIGURES, pa.float64()),
    }
)


def run_scenarios(
    scenarios: pd.DataFrame, roles: pd.DataFrame, cohort_ages: pd.DataFrame, census: pd.DataFrame
) -> pa.Table:
    tables = [_SCHEMA.empty_table()]
    designs = dict(iter(roles.groupby(["base_year", "estimator"])))
    for scenario in scenarios.sort_values("scenario").to_dict("records"):
        own = designs.get((scenario["base_year"], scenario["estimator"]))
        response = None if own is None else _response(scenario, own, cohort_ages)
        for _, groups in _reweighted(census, scenario["weights"]).groupby("census_year"):
            adjusted = adjust(groups, response)
            if np.isnan(adjusted.ls_ratio).all():
                continue
            men_added = adjusted.men_added[scenario["method"]]
            figures = (*adjusted.response_rate[0], adjusted.ls_ratio[0], men_added[0])
            rows = groups.assign(
                scenario=scenario["scenario"], **dict(zip(_FIGURES, figures, strict=True))
            )
            tables.append(pa.Table.from_pandas(rows, _SCHEMA, preserve_index=False))
    return pa.concat_tables(tables)


def _response(scenario: dict[str, Any], roles: pd.DataFrame, cohort_ages: pd.DataFrame) -> Response:
    tally = Tally(roles, cohort_ages, np.arange(len(roles)), len(roles))
    changes = RateChanges(**{field.name: scenario[field.name] for field in fields(RateChanges)})
    return respond(tally, roles["members"].to_numpy(float)[None], scenario["estimator"], changes)


def _reweighted(census: pd.DataFrame, weights_as_json: str | None) -> pd.DataFrame:
    census = census.sort_values("age_from")
    if not isinstance(weights_as_json, str):
        return census
    weights = {int(age): weight for age, weight in json.loads(weights_as_json).items()}
    return census.assign(weight=census["age_from"].map(weights).fillna(0))
