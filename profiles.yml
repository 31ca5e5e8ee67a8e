popledger:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: "{{ env_var('POPLEDGER_WAREHOUSE', 'warehouse.duckdb') }}"
      threads: 2
      # Left open, the file stays locked for anyone who calls dbt from Python.
      keep_open: "{{ env_var('POPLEDGER_KEEP_OPEN', 'False') | as_bool }}"
      config_options:
        autoinstall_known_extensions: false
      plugins:
        - module: popledger.dbt_project.plugin
