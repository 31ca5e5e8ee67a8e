from support import built

MEMBERS = """
    member_id,sex,birth_date,born_abroad
    always,male,1950-01-01,false
    missed,male,1950-01-01,false
    away,male,1950-01-01,false
    back unannounced,male,1950-01-01,false
    died,male,1950-01-01,false
    once,male,1950-01-01,false
    arrived,male,1950-01-01,true
    unborn,male,1975-01-01,false
"""
FOUND = {
    "always": (1971, 1981, 1991),
    "missed": (1971, 1991),
    "away": (1971, 1991),
    "back unannounced": (1971, 1991),
    "died": (1971, 1981),
    "once": (1971,),
    "arrived": (1981, 1991),
    "unborn": (1981, 1991),
}
EVENTS = """
    member_id,event_type,event_date
    away,embarkation,1980-01-01
    back unannounced,re_entry,1985-01-01
    died,death,1991-04-21
    arrived,immigration,1975-01-01
"""


def test_only_those_who_should_have_been_there_are_missing():
    records = [f"{member},{year}" for member, years in FOUND.items() for year in years]
    counts = built(
        "members_missing_once",
        members=MEMBERS,
        census_records="\n".join(["member_id,census_year", *records]),
        events=EVENTS,
    ).sql("""
        select census_year, age_from, born_abroad, members, missing, known_absent, percent_missing
        from marts.members_missing_once order by all
    """)
    assert counts.fetchall() == [
        (1971, 20, False, 1, 0, 0, 0),
        (1971, 20, True, 0, 0, 1, None),
        (1981, 30, False, 2, 1, 2, 50),
        (1991, 40, False, 1, 0, 1, 0),
    ]
