"""The report's sections, in the order in which they are read."""

from collections.abc import Callable

from popledger.publish.report.data import Data
from popledger.publish.report.figures import Figure
from popledger.publish.report.sections import (
    adjustment,
    attrition,
    benchmark,
    fertility,
    population,
    quality,
    trajectories,
)

SECTIONS: dict[str, list[Callable[[Data], Figure]]] = {
    "Sex ratios": [adjustment.sex_ratios, attrition.response_rates, attrition.attrition_rates],
    "Adjustment": [
        adjustment.men_added,
        adjustment.sensitivity,
        adjustment.smoothing,
        adjustment.local_adjustment,
    ],
    "Benchmark": [benchmark.plausible_range, benchmark.verdict, benchmark.misfits],
    "Trajectories": [trajectories.types, trajectories.inconsistencies],
    "Fertility": [
        fertility.rates_by_sample,
        fertility.total_rates,
        fertility.representation,
        fertility.official_rates,
    ],
    "Population": [
        population.census_pyramid,
        population.mid_year_pyramid,
        population.components,
        population.rolled_forward,
    ],
    "Data quality": [quality.checks, quality.rows_read, quality.notes, quality.files],
}
