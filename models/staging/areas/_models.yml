models:
  - name: stg_area_steps
    description: >
      Boundary changes, with weights that add up to exactly one. One row an old and a new code.
    config: {materialized: view}

  - name: stg_area_paths
    description: >
      Every code that a code leads to, itself included. `latest_weight` is set where the changes
      end. One row a code and later code.

  - name: stg_input_areas
    description: The areas in the tables that are recoded. One row a table, year and area.

  - name: stg_working_areas
    description: >
      The area in which the chain counts each code. It is the code itself, unless the inputs go on
      under a later one. One row a code and working area.

  - name: stg_area_ancestors
    description: Every area that contains an area, itself included. One row an area and ancestor.
