{# The limits from a row of int_intervals, widened if need be to hold the figure itself. #}
{% macro interval_columns(value, name) -%}
    if(intervals.lower_limit + {{ value }} is null, null, least(intervals.lower_limit, {{ value }}))
        as {{ name }}_lower,
    if(intervals.upper_limit + {{ value }} is null, null, greatest(intervals.upper_limit, {{ value }}))
        as {{ name }}_upper
{%- endmacro %}
