{# Age last birthday. Someone born on 29 February has a birthday on 1 March in other years. #}
{% macro age_on(birth_date, on_date) -%}
    cast(
        year({{ on_date }}) - year({{ birth_date }}) - case
            when 100 * month({{ on_date }}) + day({{ on_date }})
                < 100 * month({{ birth_date }}) + day({{ birth_date }}) then 1
            else 0
        end as integer
    )
{%- endmacro %}

{# Counted on from the first of the month, so that 29 February runs over to 1 March. #}
{% macro birthday_in(birth_date, year) -%}
    (make_date({{ year }}, month({{ birth_date }}), 1) + cast(day({{ birth_date }}) - 1 as integer))
{%- endmacro %}

{# The first age of the five-year group. The last group is open, and the first takes the unborn. #}
{% macro age_group(age) -%}
    cast(
        least(
            5 * floor(greatest({{ age }}, 0) / 5),
            (select max(oldest_age_group) from {{ source('settings', 'study') }})
        ) as integer
    )
{%- endmacro %}
