"""A popledger.yml in which every setting is described, and commented out at its default."""

import textwrap
from collections.abc import Mapping
from typing import Any

import yaml

from popledger.settings._file import Settings

_WIDTH = 96
_INTRODUCTION = (
    "Settings for popledger, each shown at its default. To change one, delete the `# ` at the "
    "start of its lines, and keep the spaces before it."
)


def settings_template(chosen: Mapping[str, Mapping[str, Any]]) -> str:
    """The settings in `chosen`, by section, are written in force."""
    lines = _comment(_INTRODUCTION, "")
    for name, section in Settings(chosen).by_name.items():
        lines += ["", *_comment(type(section).__doc__, ""), f"{name}:"]
        defaults = section.model_dump(mode="json", exclude_none=True)
        for field, info in type(section).model_fields.items():
            start = "  " if field in chosen.get(name, {}) else "  # "
            lines += _comment(info.description, "  ")
            lines += [start + line for line in _as_yaml(field, defaults.get(field))] + [""]
    return "\n".join(lines)


def _comment(text: str | None, indent: str) -> list[str]:
    return [f"{indent}## {line}" for line in textwrap.wrap(" ".join((text or "").split()), _WIDTH)]


def _as_yaml(field: str, default: Any) -> list[str]:
    style = None if isinstance(default, dict | list) else False
    text = yaml.safe_dump({field: default}, default_flow_style=style, sort_keys=False, width=_WIDTH)
    return text.splitlines()
