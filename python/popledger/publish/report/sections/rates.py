"""Mortality and fertility for groups of members, and under each rule of follow-up."""

from popledger.publish.report.data import Data, Row, grouped
from popledger.publish.report.figures import (
    BLUE,
    ORANGE,
    TURQUOISE,
    Figure,
    Grid,
    Panel,
    Series,
    Style,
    View,
    figure,
)
from popledger.publish.report.wording import (
    COUNT,
    NOTHING_SHOWN,
    ONE_PLACE,
    SEXES,
    TEXT,
    TWO_PLACES,
    known,
    plain,
)

_SUMMARIES = "study_summaries"
_RULES: dict[str, tuple[str, Style]] = {
    "consistent": (BLUE, "solid"),
    "until_exit": (ORANGE, "dash"),
    "until_lost": (TURQUOISE, "dashdot"),
}
_LIMITS = ("lower", "upper")
_DEATH_RATE = "Deaths per 100,000"
_CHILDREN = "Children per woman"
_MOST_BARS = 40
_WHO = "if(sex = 'male', 'Men', 'Women') as who"
_GROUP = """if(attribute = 'all', 'Everyone', replace(attribute, '_', ' ') || ': ' || value)"""


def _by_group(data: Data, event: str, follow_up: str, measure: str) -> list[Row]:
    """All years pooled, with a column for each measure, of which `measure` is the one drawn."""

    def of(name: str, column: str = "estimate", condition: str = "true") -> str:
        return f"max({column}) filter (measure = '{name}' and {condition})"

    return data.rows(
        f"""select {_GROUP} as label, attribute, sex, {_WHO},
            min(year_from) as year_from, max(year_to) as year_to,
            {of(measure, "events")} as events, {of(measure)} as estimate,
            {of(measure, "estimate_lower")} as lower, {of(measure, "estimate_upper")} as upper,
            {of("smr")} as smr, {of("life_expectancy", condition="age_from = 0")} as life,
            {of("rate_ratio")} as ratio, {of("rate_ratio", "reference_value")} as reference
        from {_SUMMARIES}
        where event = '{event}' and follow_up = '{follow_up}' and period = 'all'
            and attribute not like '%trajectory_type%' and attribute not like '%births_so_far%'
        group by attribute, value, sex having count(*) filter (measure = '{measure}') > 0
        order by attribute != 'all', attribute, value, sex desc""",
        _SUMMARIES,
    )


def _bars(rows: list[Row], units: str, title: str = "") -> Panel:
    series = Series(units, known(rows, "estimate")[:_MOST_BARS], "estimate", BLUE, "bar", _LIMITS)
    return Panel("label", "", units, [series], title, {"horizontal": True, "from_zero": True})


def _widest_gap(rows: list[Row], what: str, form: str) -> str:
    """Between two groups of one attribute and sex, and only if their intervals are apart."""
    shown = known(rows, "estimate", *_LIMITS)
    pairs = [
        (high, low)
        for of_attribute in grouped(shown, "attribute").values()
        for own in grouped(of_attribute, "sex").values()
        for high in own
        for low in own
        if high["lower"] > low["upper"] and "unknown" not in high["label"] + low["label"]
    ]
    if not pairs:
        return f"No two groups clearly differ in their {what}." if shown else NOTHING_SHOWN
    high, low = max(pairs, key=lambda pair: pair[0]["lower"] / pair[1]["upper"])
    return (
        f"Among {high['who'].lower()}, the {what} is {high['estimate']:{form}} for "
        f"“{high['label']}” and {low['estimate']:{form}} for “{low['label']}”."
    )


def _years(rows: list[Row]) -> str:
    return f"{min(row['year_from'] for row in rows)} to {max(row['year_to'] for row in rows)}"


def mortality_by_group(data: Data) -> Figure:
    def view(rows: list[Row]) -> View:
        by_sex = grouped(rows, "sex")
        columns = [("Group", "label", TEXT), ("Sex", "who", TEXT), ("Deaths", "events", COUNT)]
        columns += [("Standardised rate", "estimate", COUNT)]
        columns += [("Lower", "lower", COUNT), ("Upper", "upper", COUNT), ("SMR", "smr", COUNT)]
        columns += [("Life expectancy", "life", ONE_PLACE), ("Rate ratio", "ratio", TWO_PLACES)]
        return View(
            _widest_gap(rows, "standardised death rate", COUNT),
            f"{_DEATH_RATE} a year, standardised for age, {_years(rows)}",
            Grid(rows, [*columns, ("Compared with", "reference", TEXT)]),
            [_bars(by_sex.get(sex, []), "Per 100,000", name) for sex, name in SEXES.items()],
        )

    rows = _by_group(data, "death", "until_lost", "standardised_rate")
    note = (
        "Rates are standardised to the 2013 European Standard Population, and the lines are their "
        "intervals. Members are followed until they leave, die or are lost."
    )
    return figure(data, "Mortality by group", _SUMMARIES, rows, view, note)


def fertility_by_group(data: Data) -> Figure:
    def view(rows: list[Row]) -> View:
        columns = [("Group", "label", TEXT), ("Births", "events", COUNT)]
        columns += [("TFR", "estimate", TWO_PLACES), ("Lower", "lower", TWO_PLACES)]
        columns += [("Upper", "upper", TWO_PLACES), ("Rate ratio", "ratio", TWO_PLACES)]
        return View(
            _widest_gap(rows, "total fertility rate", TWO_PLACES),
            f"Total fertility rate, in children per woman, {_years(rows)}",
            Grid(rows, [*columns, ("Compared with", "reference", TEXT)]),
            [_bars(rows, _CHILDREN)],
        )

    rows = _by_group(data, "live_birth", "consistent", "tfr")
    note = "The lines are intervals. Only members with consistent histories are counted."
    return figure(data, "Fertility by group", _SUMMARIES, rows, view, note)


def _by_rule(rows: list[Row]) -> list[Series]:
    own = grouped(rows, "follow_up")
    return [
        Series(plain(rule), own.get(rule, []), "estimate", colour, style, _LIMITS)
        for rule, (colour, style) in _RULES.items()
    ]


def _under_each_rule(data: Data, title: str, measure: str, units: str, form: str) -> Figure:
    def view(rows: list[Row]) -> View:
        by_sex = grouped(rows, "who")
        spreads = [
            (max(estimates) / min(estimates) - 1, who, years)
            for who, own in by_sex.items()
            for years, rules in grouped(known(own, "estimate"), "years").items()
            if min(estimates := [row["estimate"] for row in rules]) > 0
        ]
        finding = NOTHING_SHOWN
        if spreads:
            spread, who, years = max(spreads)
            finding = f"The rules differ by up to {spread:.0%}, for {who.lower()} in {years}."
        columns = [("Sex", "who", TEXT), ("Years", "years", TEXT), ("Rule", "follow_up", TEXT)]
        columns += [("Events", "events", COUNT), ("Rate", "estimate", form)]
        return View(
            finding,
            f"{units} by decade, allowing for age, under each rule of follow-up",
            Grid(rows, [*columns, ("Lower", "lower", form), ("Upper", "upper", form)]),
            [Panel("years", "", units, _by_rule(own), who) for who, own in by_sex.items()],
        )

    rows = data.rows(
        f"""select follow_up, year_from || '-' || year_to as years, events, estimate,
            estimate_lower as lower, estimate_upper as upper, {_WHO}
        from {_SUMMARIES}
        where attribute = 'all' and period = 'decade' and event != 'embarkation'
            and measure = '{measure}'
        order by who, year_from, follow_up""",
        _SUMMARIES,
    )
    note = (
        "“Consistent” counts only members whose records tell a coherent story, and it misses the "
        "deaths between 1 January and census day. “Until exit” keeps everyone at risk until an "
        "embarkation or death is recorded, so its rates run low. “Until lost” also drops members "
        "who are never seen again. Shading is the interval."
    )
    return figure(data, title, _SUMMARIES, rows, view, note)


def mortality_by_rule(data: Data) -> Figure:
    title = "Mortality by rule of follow-up"
    return _under_each_rule(data, title, "standardised_rate", _DEATH_RATE, COUNT)


def fertility_by_rule(data: Data) -> Figure:
    return _under_each_rule(data, "Fertility by rule of follow-up", "tfr", _CHILDREN, TWO_PLACES)


def completed_families(data: Data) -> Figure:
    def view(rows: list[Row]) -> View:
        shown = known([row for row in rows if row["follow_up"] == "consistent"], "estimate")
        finding = NOTHING_SHOWN
        if shown:
            last = shown[-1]
            finding = (
                f"Women born in {last['birth_year']} had {last['estimate']:.2f} children each."
            )
        columns = [("Born", "birth_year", TEXT), ("Rule", "follow_up", TEXT)]
        columns += [("Births", "births", COUNT), ("Children", "estimate", TWO_PLACES)]
        return View(
            finding,
            "Completed family size, in children per woman, by year of birth",
            Grid(rows, [*columns, ("Lower", "lower", TWO_PLACES), ("Upper", "upper", TWO_PLACES)]),
            [Panel("birth_year", "Year of birth", _CHILDREN, _by_rule(rows))],
        )

    source = "completed_family_size"
    rows = data.rows(
        f"""select follow_up, birth_year, births, family_size as estimate,
            family_size_lower as lower, family_size_upper as upper
        from {source} where attribute = 'all' order by birth_year, follow_up""",
        source,
    )
    note = "The finding is for members with consistent histories. Shading is the interval."
    return figure(data, "Completed family size", source, rows, view, note)


TITLE = "Rates by group"
ORDER = 75
FIGURES = [
    mortality_by_group,
    mortality_by_rule,
    fertility_by_group,
    fertility_by_rule,
    completed_families,
]
