"""The marts, and the inputs that each one needs."""

from collections.abc import Set
from dataclasses import dataclass
from functools import cache

from popledger import project


@dataclass(frozen=True)
class Mart:
    name: str
    description: str
    # Any one of these sets is enough. An input is `table` or `table.optional_column`.
    needs: tuple[tuple[str, ...], ...]
    is_person_level: bool

    def still_needs(self, supplied: Set[str]) -> str | None:
        """What is lacking, in words, or None if the mart can be built."""
        gaps = [[need for need in option if need not in supplied] for option in self.needs]
        if not gaps or not all(gaps):
            return None
        smallest = [gap for gap in gaps if not any(set(other) < set(gap) for other in gaps)]
        return "; or ".join(dict.fromkeys(", ".join(gap) for gap in smallest))


@cache
def marts() -> dict[str, Mart]:
    return {
        model["name"]: Mart(
            name=model["name"],
            description=model["description"],
            needs=tuple(tuple(option) for option in project.meta(model)["needs"]),
            is_person_level="person" in model["config"].get("tags", []),
        )
        for model in project.properties("models/marts", "models")
    }
