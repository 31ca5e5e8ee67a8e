with

components as (
    select * from {{ ref('stg_components') }}
),

component_years as (
    select * from {{ ref('stg_component_years') }}
),

chains as (
    select * from {{ ref('int_chains') }}
),

stock_periods as (
    select * from {{ ref('stg_stock_periods') }}
),

-- A stream of migration is expected everywhere once it is given anywhere.
expected as (
    select
        given.*,
        coalesce(given.open_age, greatest(given.oldest_age, chains.top_age)) as last_age,
        unnest(['deaths', 'internal', 'international']) as component,
        unnest([given.deaths_ages, given.internal_ages, given.international_ages]) as ages_given,
        unnest([
            true,
            given.gives_internal
            or (bool_or(given.gives_internal) over () and stock_periods.year is null),
            bool_or(given.gives_international) over ()
        ]) as is_expected
    from component_years as given
    left join chains on given.working_code = chains.area_code and given.sex = chains.sex
    left join stock_periods
        on given.year = stock_periods.year and given.period = stock_periods.period
    where not given.is_grouped
),

wanted as (
    select
        *,
        unnest(generate_series(first_age, last_age)) as age
    from expected
    where is_expected and ages_given <= last_age
)

select
    wanted.working_code as area_code,
    wanted.year,
    wanted.period,
    wanted.sex,
    wanted.component,
    array_to_string(list_sort(list(distinct wanted.age - wanted.first_age)), ' ') as ages
from wanted
left join components
    on
        (wanted.area_code, wanted.year, wanted.period, wanted.sex, wanted.age)
        = (components.area_code, components.year, components.period, components.sex, components.age)
where
    case wanted.component
        when 'deaths' then components.deaths is null
        when 'internal' then components.has_internal is not true
        else components.has_international is not true
    end
group by all
