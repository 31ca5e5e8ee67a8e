{# An aggregate over rows that each stand for a number of `members`. #}
{% macro members_where(condition) -%}
    cast(sum(case when {{ condition }} then members else 0 end) as bigint)
{%- endmacro %}
