"""Official tables as they are downloaded, recognised by what they say.

`blocks` finds the tables on a sheet, and `figures` lists each one's numbers with what the title,
heading and row label say of them. `choice` picks those that fill an input table, `cleaning` sets
aside whatever would count someone twice, and `totals` checks the rest. `overlaps` compares files.
"""

from popledger.inputs.official.files import Recognised, recognise
from popledger.inputs.official.overlaps import reconcile

__all__ = ["Recognised", "recognise", "reconcile"]
