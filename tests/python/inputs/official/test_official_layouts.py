"""Other editions, as small invented files."""

import pytest

from inputs.official.official_files import (
    AGES,
    AUTHORITIES,
    EVERYONE,
    HOLDS,
    Loaded,
    mye2_book,
    people,
    write,
)

SEXES = ("males", "females")
CELLS = [(area, sex, age) for area in AUTHORITIES for sex in SEXES for age in AGES]
NOMIS = "ONS Crown Copyright Reserved [from Nomis on 1 May 2024]"


def aged(age):
    return {0: "Aged under 1 year", 90: "Aged 90 years and over"}.get(age, f"Aged {age} years")


def myeb1(male, female, title=()):
    codes = {"males": male, "females": female}
    return [
        *title,
        ["ladcode23", "laname23", "country", "sex", "age", "population_2019"],
        *([a, f"Place {a}", a[0], codes[sex], age, people(a, sex)] for a, sex, age in CELLS),
    ]


def indented(sex):
    return [
        ["Mid-2019 Population Estimates: Single year of age and sex for local authorities"],
        ["Area Codes", "Area Names", "", "All Ages", *AGES],
        *([a, "Whole", "", 91 * people(a, sex), *[people(a, sex)] * 91] for a in HOLDS),
        *([a, "", "Part", 91 * people(a, sex), *[people(a, sex)] * 91] for a in AUTHORITIES),
    ]


def nomis_areas_down(sex):
    return [
        ["Population estimates - local authority based by single year of age"],
        [NOMIS],
        ["Date       :", "2019"],
        ["Gender     :", sex[:-1].title()],
        [],
        ["Area", "mnemonic", "Aged 0 to 15", *(f"Age {age}" for age in range(90)), "Aged 90+"],
        [],
        *([f"lad:{a}", a, 16 * people(a, sex), *[people(a, sex)] * 91] for a in AUTHORITIES),
        ["Column Total", "", 1, *[people("K04000001", sex)] * 91],
        [],
    ]


def nomis_area_blocks(area):
    return [
        ["Population estimates - local authority based by single year of age"],
        [NOMIS],
        ["area type", "local authorities: district / unitary (as of April 2023)"],
        ["area name", f"{area} : Place"],
        ["date", 2019],
        [],
        ["Age", "Total", "Male", "Female"],
        *([aged(age), *(people(area, sex) for sex in ("persons", *SEXES))] for age in AGES),
        [],
    ]


ESTIMATES = {
    "mye2.xlsx": mye2_book(),
    "top age without plus.xlsx": mye2_book(ages=AGES),
    "indented.xlsx": {f"Mid-2019 {sex}": indented(sex) for sex in SEXES},
    "myeb1 coded.csv": myeb1(1, 2),
    "myeb1 letters.xlsx": {"MYEB1 (2023 Geography)": myeb1("M", "F", [["MYEB1: mid-2011 on"]])},
    "small areas.xlsx": {
        "Mid-2019 LSOA 2021": [
            ["Estimates by single year of age and sex for areas in England and Wales, mid-2019"],
            ["LAD 2021 Code", "Total", *(f"{sex}{age}" for sex in "MF" for age in AGES)],
            *(
                [a, 91 * people(a, "persons"), *(people(a, sex) for sex in SEXES for _ in AGES)]
                for a in AUTHORITIES
            ),
        ]
    },
    "nomis.csv": [row for sex in SEXES for row in nomis_areas_down(sex)],
    "nomis blocks.xlsx": {"Data": [row for a in AUTHORITIES for row in nomis_area_blocks(a)]},
    "nomis api.csv": [
        [
            *("DATE", "DATE_NAME", "GEOGRAPHY", "GEOGRAPHY_NAME", "GEOGRAPHY_CODE"),
            *("GEOGRAPHY_TYPE", "GENDER", "GENDER_NAME", "C_AGE", "C_AGE_NAME", "C_AGE_CODE"),
            *("C_AGE_TYPE", "MEASURES", "MEASURES_NAME", "OBS_VALUE", "OBS_STATUS"),
            *("OBS_STATUS_NAME", "RECORD_COUNT"),
        ],
        *(
            [
                *(2019, 2019, 18119, f"Place {a}", a, "districts", SEXES.index(sex) + 1, sex[:-1]),
                *(101 + age, aged(age), 101 + age, "Individual age", *measure, "A", "Normal", 9),
            ]
            for a, sex, age in CELLS
            for measure in ((20100, "Value", people(a, sex)), (20301, "Percent", 1.1))
        ),
    ],
    "ons dataset.csv": [
        [
            *("v4_0", "calendar-years", "Time", "administrative-geography", "Geography"),
            *("sex", "Sex", "single-year-of-age", "Age"),
        ],
        *(
            [people(a, sex), 2019, 2019, a, "Place", sex[:-1], sex[:-1], *["90+"] * 2]
            if age == 90
            else [people(a, sex), 2019, 2019, a, "Place", sex[:-1], sex[:-1], age, age]
            for a, sex, age in CELLS
        ),
    ],
}
CENSUSES = {
    "custom.csv": [
        [
            *("Lower tier local authorities Code", "Lower tier local authorities"),
            *("Sex (2 categories) Code", "Sex (2 categories)"),
            *("Age (91 categories) Code", "Age (91 categories)", "Observation"),
        ],
        *(
            [a, f"Place {a}", 2 - SEXES.index(sex), sex[:-1], age, aged(age), people(a, sex)]
            for a, sex, age in CELLS
        ),
    ],
    "codes only.csv": [
        ["ltla code", "Sex (2 categories) Code", "Age (91 categories) Code", "Observation"],
        *([a, 2 - SEXES.index(sex), age, people(a, sex)] for a, sex, age in CELLS),
    ],
    "bulk 2011.csv": [
        ["date", "geography", "geography code", "Rural Urban"]
        + [
            f"Residence Type: {homes}; Sex: {sex}; Age: {aged(age)}; measures: Value"
            for homes in ("All categories: Residence type", "Lives in a household")
            for sex in SEXES
            for age in AGES
        ],
        *(
            [2011, "Place", a, kind, *(people(a, s) // n for s in SEXES for _ in AGES), *[1] * 182]
            for a in AUTHORITIES
            for kind, n in (("Total", 1), ("Urban (total)", 2))
        ),
    ],
}


def summary(table, year, value):
    return (
        f"select list(distinct {year}), count(distinct area_code), sum({value}), max(age_to), "
        f"sum({value}) filter (sex = 'female') - sum({value}) filter (sex = 'male') "
        f"from raw.{table}"
    )


@pytest.mark.parametrize("name", ESTIMATES)
def test_every_layout_of_estimates_gives_the_same_people(tmp_path, name):
    loaded = Loaded(write(tmp_path, {name: ESTIMATES[name]}))
    expected = ([2019], 4, EVERYONE, 89, 4 * 91)
    assert loaded.one(summary("population", "year", "population")) == expected
    assert loaded.notes == ""


@pytest.mark.parametrize("name", CENSUSES)
def test_every_layout_of_a_census_gives_the_same_people(tmp_path, name):
    loaded = Loaded(write(tmp_path, {name: CENSUSES[name]}))
    expected = ([2011 if "2011" in name else 2021], 4, EVERYONE, 89, 4 * 91)
    assert loaded.one(summary("census", "census_year", "estimated")) == expected


@pytest.mark.parametrize("is_long", [False, True])
def test_detailed_components_give_flows_and_population(tmp_path, is_long):
    flows = {
        "births": 5,
        "deaths": 1,
        **{"internal_in": 4, "internal_out": 3, "internal_net": 1},
        **{"international_in": ":", "international_out": ":", "international_net": -2},
        **{"special_change": 0, "unattrib": 1, "other_adjust": -1, "population": 9},
    }
    cells = [("E06000001", "Place", "E", age, sex) for age in AGES for sex in (1, 2)]
    labels = ["ladcode18", "laname18", "country", "age", "sex"]

    def values(cell):
        return [0 if name == "births" and cell[3] else value for name, value in flows.items()]

    if is_long:
        rows = [[*labels, "year", "component", "value"]] + [
            [*cell, year, *pair]
            for cell in cells
            for year in (2012, 2013)
            for pair in zip(flows, values(cell), strict=True)
        ]
    else:
        header = [*labels, *(f"{name}_{year}" for year in (2012, 2013) for name in flows)]
        rows = [header, *([*cell, *values(cell) * 2] for cell in cells)]
    loaded = Loaded(write(tmp_path, {"myeb2.csv": rows}))
    totals = "select component, sum(value) / 2 from raw.components where year = 2013 group by all"
    assert dict(loaded.rows(totals)) == {
        **{"births": 5, "deaths": 91, "internal_in": 4 * 91, "internal_out": 3 * 91},
        **{"international_net": -182, "special_change": 0, "unattributable": 91, "other": -91},
    }
    assert loaded.one("select sum(population), max(age_to) from raw.population") == (9 * 364, 89)


def test_a_workbook_on_two_sets_of_boundaries_gives_the_later(tmp_path):
    def sheet(*areas):
        header = ["ladcode", "sex", "age", "population_2022"]
        return [header] + [[area, sex, age, n] for area, n in areas for sex in "MF" for age in AGES]

    book = {
        "MYEB1 (2021 Geography)": sheet(("E06000001", 1), ("E07000026", 2), ("E07000028", 3)),
        "MYEB1 (2023 Geography)": sheet(("E06000001", 1), ("E06000063", 5)),
    }
    loaded = Loaded(write(tmp_path, {"series.xlsx": book}))
    assert loaded.one("select count(distinct area_code), sum(population) from raw.population") == (
        2,
        6 * 182,
    )


def test_counties_are_kept_where_their_districts_are_not_given(tmp_path):
    book = mye2_book(areas=[*HOLDS, "E06000001", "W06000001"])
    loaded = Loaded(write(tmp_path, {"upper tier.xlsx": book}))
    assert loaded.one("select sum(population) from raw.population") == EVERYONE


def test_a_national_life_table_is_for_its_middle_year(tmp_path):
    columns = ["age", "mx", "qx", "lx", "dx", "ex"]
    sheet = [
        ["National Life Tables, United Kingdom, period expectation of life, based on 2020-2022"],
        ["This worksheet contains two tables, presented horizontally"],
        ["Males", *[""] * 6, "Females"],
        [*columns, "", *columns],
        *([age, 0.5, 0.25, 1e5, 9, 70, "", age, 0.5, 0.125, 1e5, 9, 75] for age in range(101)),
    ]
    loaded = Loaded(write(tmp_path, {"nlt.xlsx": {"2020-2022": sheet}}))
    assert loaded.rows(
        "select year, sex, max(death_probability), max(age_to) from raw.life_tables "
        "group by all order by all"
    ) == [(2021, "female", 0.125, 100), (2021, "male", 0.25, 100)]
    assert "is for United Kingdom, and stands in for England and Wales" in loaded.notes


def test_births_with_mothers_ages_across_the_top(tmp_path):
    sheet = [
        ["Table 1: Live births by age of mother, 1938 to 2019, England and Wales"],
        ["Year", "Age of mother at birth"],
        ["", "All ages", "Under 20", "20 to 29", "30 and over"],
        [2019, "6,003", "1,001", "2,001", "3,001"],
        ["2018 [note 2]", 66, 11, 22, 33],
    ]
    loaded = Loaded(write(tmp_path, {"mothers.csv": sheet}))
    assert loaded.rows(
        "select year, count(*), sum(births) from raw.registered_births group by all order by all"
    ) == [(2018, 3, 66), (2019, 3, 6003)]


def test_deaths_by_single_age_with_a_sheet_for_each_sex(tmp_path):
    def sheet(sex, deaths):
        return [
            [f"Deaths by single year of age, {sex}, 1974 to 2022, England and Wales"],
            ["Age", 2022, 2021],
            ["All ages", *[106 * deaths] * 2],
            *([age, deaths, deaths] for age in (*range(105), "105 and over")),
        ]

    book = {"4": sheet("males", 3), "5": sheet("females", 2)}
    loaded = Loaded(write(tmp_path, {"registered.xlsx": book}))
    assert loaded.rows(
        "select area_code, sex, sum(deaths) from raw.deaths where year = 2021 "
        "group by all order by all"
    ) == [("K04000001", "female", 212), ("K04000001", "male", 318)]


def test_lookups_between_levels_and_between_years(tmp_path):
    files = {
        "regions.csv": [
            ["FID", "RGN21CD", "RGN21NM", "LAD21CD", "LAD21NM"],
            [1, "E12000002", "North West", "E07000026", "Allerdale"],
            [2, "E12000002", "North West", "E07000028", "Carlisle"],
        ],
        "changes.csv": [
            ["LAD23CD", "LAD21CD"],
            ["E06000063", "E07000026"],
            ["E06000063", "E07000028"],
        ],
    }
    loaded = Loaded(write(tmp_path, files))
    assert loaded.one("select distinct parent_code from raw.area_hierarchy") == "E12000002"
    assert loaded.one("select distinct new_code from raw.area_changes") == "E06000063"
