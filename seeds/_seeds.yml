seeds:
  - name: census_days
    description: The census days of England and Wales. One row a census.
    config:
      column_types: {census_year: integer, census_day: date}

  - name: five_year_ages
    description: The first age of each five-year group. One row a group.
    config:
      column_types: {age_from: integer}

  - name: residence_event_types
    description: >
      The events that start or end residence. `letter` stands for one in a sequence.
      `event_digit` stands for it in a history pattern, and orders events on one day.
      One row a type.
    config:
      column_types: {event_type: string, letter: string, event_digit: integer}

  - name: trajectory_types
    description: >
      The consistent residence trajectories of Figures 1 and 2 of "Estimating fertility rates
      using the ONS Longitudinal Study". N is a new entry, E an embarkation, R a re-entry and
      D a death. One row a type.
    config:
      column_types:
        trajectory_type: integer
        found_at_opening: boolean
        event_sequence: string
        found_at_closing: boolean
        label: string

  - name: published_weights
    description: >
      The weight given to the LS sex ratio in 2011, in sixths, from "Sex ratios and Residual
      Bias adjustment for 2021 Census". One row for each age group that has a weight.
    config:
      column_types: {age_from: integer, sixths: integer}
