models:
  - name: int_trajectory_counts
    description: >
      Members counted by their history in a decade. An age is negative before birth. One row a
      decade, sex, pair of census ages and kind of history.
    config: {tags: [person, counts]}

unit_tests:
  - name: a_leap_day_birthday_falls_on_1_march_in_other_years
    model: int_trajectory_counts
    given:
      - input: ref('stg_trajectories')
        rows:
          - {opening_year: 1991, birth_date: 1972-02-29}
          - {opening_year: 1991, birth_date: 1972-02-28}
      - input: ref('stg_decades')
        rows: [{opening_year: 1991, opening_day: 1991-02-28, closing_day: 2001-03-01}]
    expect:
      rows:
        - {opening_age: 18, closing_age: 29, members: 1}
        - {opening_age: 19, closing_age: 29, members: 1}
