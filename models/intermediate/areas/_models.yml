models:
  - name: int_area_series
    description: >
      The populations that are summed and recoded. One row a series, area, year, sex and age.
    config: {materialized: view}

  - name: int_recoded_areas
    description: >
      Each area's latest codes, and whether the series has every part of them. One row a series,
      year, area and latest code.

  - name: int_placed_areas
    description: >
      The areas that count towards each parent. One row a series, year, area, code in the hierarchy
      and parent.
    config: {materialized: view}

  - name: int_parent_areas
    description: >
      The same, with whether the parent is wholly covered. One row a series, year, area and parent.
