"""Write the scores of a validation to a folder, and set them out for the terminal."""

import json
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

import pandas as pd

from popledger import __version__
from popledger.errors import InputError
from popledger.validation.conditions import CONDITIONS
from popledger.validation.scores import Scores

RECORD = "validation.json"
TABLES = {field.name: f"{field.name}.csv" for field in fields(Scores)}


def prepare(out: Path) -> None:
    """Refuse a wrong folder before the slow work, not after."""
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: is a file. --out needs a folder.")
    record = out / RECORD
    if not (record.is_file() and b'"popledger"' in record.read_bytes()):
        for name in (RECORD, *TABLES.values()):
            if (out / name).exists():
                raise InputError(
                    f"{out / name}: was not written by `popledger validate`, which would replace "
                    "it. Move it, or choose another --out."
                )
    out.mkdir(parents=True, exist_ok=True)


def write(out: Path, scores: Mapping[str, Scores], arguments: Mapping[str, Any]) -> None:
    conditions = {
        name: CONDITIONS[name].scenario.model_dump(mode="json", exclude={*arguments, "areas"})
        for name in scores
    }
    record = {"popledger": __version__, "synthetic": True, **arguments, "conditions": conditions}
    (out / RECORD).write_text(json.dumps(record, indent=2) + "\n", encoding="utf-8")
    for table, file_name in TABLES.items():
        rows = pd.concat({name: getattr(own, table) for name, own in scores.items()})
        rows = rows.droplevel(1).rename_axis("condition")
        rows.to_csv(out / file_name, float_format="%.6g", lineterminator="\n")


def headlines(scores: Mapping[str, Scores]) -> str:
    lines = [
        "Sex ratios at 20-49 against the population's, in men per 100 women, at the censuses after",
        "the base decade. Error is the mean absolute error; coverage is that of the 95% intervals.",
        "",
        f"{'':<26}{'published':^24}{'found_again':^24}",
        f"{'condition':<26}{'    bias  error coverage' * 2}   warned",
    ]
    for name, own in scores.items():
        ratios = own.summary[own.summary["measure"] == "ls_ratio"].set_index("estimator")
        ratios = ratios.reindex(["published", "found_again"])
        line = f"{name:<26}"
        for row in ratios.itertuples():
            line += _cell(row.bias, "+.2f", 8) + _cell(row.mean_absolute_error, ".2f", 7)
            line += _cell(row.coverage, ".1%", 9)
        lines.append(line + _cell(own.warnings["share_warned"].iloc[-1], ".0%", 9))
    return "\n".join(line.rstrip() for line in lines)


def _cell(value: float, form: str, width: int) -> str:
    return ("-" if pd.isna(value) else format(value, form)).rjust(width)
