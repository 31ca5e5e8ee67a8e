models:
  - name: int_move_counts
    description: >
      People whose area differs between two stocks, by whether that counts as a move. One row a pair
      of dates, origin, destination, sex, age and outcome.
    config: {tags: [person, counts]}

  - name: int_special_changes
    description: >
      Special populations as changes, with this year's stock in and last year's out. One row a stock
      cell and year that it changes.
    config: {materialized: view}

  - name: int_extra_changes
    description: >
      Late registrations, special populations and moves from address stocks, for periods that have
      components. Moves count only where the components have no internal migration. One row a change
      to a cell.

  - name: int_changes
    description: >
      Every change to the population, on working areas. One row a change to an area, year, period,
      sex and age.
    config: {materialized: view}

  - name: int_census_rolls
    description: >
      The censuses that are rolled to 30 June, and where their components come from. One row a
      working area, census and sex.

  - name: int_census_ageing
    description: >
      The census, and the people who change age by 30 June. One row a cell, and another for those
      who leave it.
    config: {materialized: view}

  - name: int_census_entries
    description: >
      Everything that takes a census to 30 June. One row an entry for an area, year, sex and age.
    config: {materialized: view}

  - name: int_chain_bases
    description: Where each area's chain starts and ends. One row a working area.
    config: {materialized: view}

  - name: int_chains
    description: The years and ages of each chain. One row a working area and sex.

  - name: int_mid_year_entries
    description: >
      What the chains are made from. `entry` is 0 for a change, 1 for a published figure and 2 for a
      census-based one. One row an entry.
    config: {materialized: view}

  - name: int_mid_year_chain
    description: >
      The chain, the one-year account and the rebased series. One row a chain, year and age.

  - name: int_missing_ages
    description: >
      Ages that a component lacks, as the user gave them. One row a working area, year, period, sex
      and component.
    config: {materialized: view}

  - name: int_missing_years
    description: >
      Years without components, up to the last year that any area has. One row a working area, year
      and sex.
    config: {materialized: view}

  - name: int_base_gaps
    description: >
      What the populations and censuses under the chains lack. One row a working area, year, period,
      sex and problem.
    config: {materialized: view}

  - name: int_component_gaps
    description: >
      Every gap in the inputs to the chain. One row a working area, year, period, sex, problem and
      component.

  - name: int_account_flows
    description: >
      Each account's components, from the totals or summed over ages. One row a working area, year
      and period.
    config: {materialized: view}

  - name: int_account_stocks
    description: >
      The populations that can open and close an account. One row a working area and year.
    config: {materialized: view}
