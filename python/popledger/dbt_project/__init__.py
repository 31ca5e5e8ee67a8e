"""Run the dbt project."""
