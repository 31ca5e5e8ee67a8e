with

chain as (
    select * from {{ ref('int_mid_year_chain') }}
),

chains as (
    select * from {{ ref('int_chains') }}
),

gaps as (
    select * from {{ ref('int_component_gaps') }}
),

first_gaps as (
    select
        chains.chain_id,
        min(gaps.year) as year
    from chains
    inner join gaps on chains.area_code = gaps.area_code and chains.sex = gaps.sex
    where
        case
            when gaps.period = 'census_to_mid_year'
                then chains.base = 'census' and gaps.year = chains.base_year
            when gaps.problem in ('population_lacks_ages', 'oldest_age_taken_as_open')
                then gaps.year = chains.base_year
            else gaps.year > chains.base_year
        end
    group by chains.chain_id
)

select
    chains.area_code,
    chain.year,
    chains.sex,
    chain.age,
    chain.age = chains.top_age as is_open_age,
    chain.population,
    chain.published,
    chain.unexplained,
    chains.base,
    chains.base_year,
    coalesce(chain.year >= first_gaps.year, false) as follows_gap
from chain
inner join chains on chain.chain_id = chains.chain_id
left join first_gaps on chain.chain_id = first_gaps.chain_id
