"""A seeded, synthetic longitudinal study with matching official tables and a known truth."""

from popledger.simulate.members import MemberChunk, simulate_members
from popledger.simulate.population import Population, simulate_population
from popledger.simulate.scenario import Scenario
from popledger.simulate.study import write_study

__all__ = [
    "MemberChunk",
    "Population",
    "Scenario",
    "simulate_members",
    "simulate_population",
    "write_study",
]
