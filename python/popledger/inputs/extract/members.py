"""Members and their census records, from a table such as CORE1."""

from collections.abc import Iterator

from popledger.inputs.extract import codes
from popledger.inputs.extract.records import UNKNOWN, LeftOut, Records
from popledger.inputs.source import Source
from popledger.inputs.words import name_key

# The data dictionary suggests several codes for "present" in these, and does not list them.
_SEVERAL_CODES_FOR_PRESENT = ("hiscen91", "hiscen01")
_WITHOUT = {
    "traced": "every member is taken as traced",
    "deleted": "no record is taken as deleted",
    "birth_month": "only years of birth are read",
    "born_abroad": "nobody's place of birth is known",
}
_DELETED = "member's record is deleted"


def members(records: Records) -> tuple[Source, LeftOut]:
    variables, place = records.file.of_members, records.file.grid.place
    parts = map(variables.get, ("birth_date", "birth_year", "birth_month", "birth_day"))
    columns = {
        "sex": records.known(variables["sex"], codes.SEX),
        "birth_date": records.date(*parts),
    }
    reasons = (
        records.reasons(LeftOut())
        .mask(columns["birth_date"] == "", "member has no year of birth")
        .mask(columns["sex"] == "", "member has no sex")
    )
    if "deleted" in variables:
        reasons = reasons.mask(
            records.known(variables["deleted"], codes.DELETED) == "true", _DELETED
        )
    if "traced" in variables:
        columns["traced"] = records.known(variables["traced"], codes.TRACED) == "true"
    if "born_abroad" in variables:
        columns["born_abroad"] = records.known(variables["born_abroad"], codes.BORN_ABROAD)
    for role, result in _WITHOUT.items():
        if (name := getattr(records.names, role)) and role not in variables:
            records.notes.append(f"{place}: has no {name}, so {result}.")
    for why, count in reasons[reasons != ""].value_counts().items():
        records.notes.append(f"{place}: {count:,} rows set aside, with their events: {why}.")
    if len(reasons) and (reasons != "").all() and not records.faults:
        records.faults.append(f"{place}: every member is set aside. Check extract.codes.")

    # A merged table may give a member's details on only one of their rows.
    gone = (reasons != "") & ~records.ids.isin(records.ids[reasons == ""]) if reasons.any() else []
    why_gone = dict(zip(records.ids[gone], reasons[gone], strict=True))
    left_out = LeftOut(why_gone, records.ids_are_numbers)
    return records.source("members", None, "study extract: members", columns, reasons), left_out


def census_records(records: Records, left_out: LeftOut) -> Iterator[Source]:
    reasons = records.reasons(left_out)
    for year, variable in records.file.census_flags.items():
        found = records.decoded(variable, codes.PRESENT)
        # Where nobody is absent, a second code is more likely to mean that.
        if name_key(variable) in _SEVERAL_CODES_FOR_PRESENT and found.isin(["", "false"]).any():
            if others := int((found == UNKNOWN).sum()):
                records.notes.append(
                    f"{records.file.grid.place}, column {variable}: {others:,} rows with a further "
                    f"code were taken as present. Confirm each code as extract.codes.{variable}."
                )
            found = found.replace(UNKNOWN, "true")
        records.refuse_unknown(variable, found, codes.PRESENT)
        yield records.source(
            "census_records",
            variable,
            f"study extract: found at the {year} census",
            {"census_year": year},
            reasons.mask((reasons == "") & (found != "true"), "not found at this census"),
        )
