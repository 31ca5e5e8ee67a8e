"""Settings from popledger.yml. Each public module here defines the section of its own name."""

from popledger.settings._file import FILE_NAME, Settings, read_settings, sections
from popledger.settings._section import Section
from popledger.settings._tables import write_settings
from popledger.settings._template import settings_template

__all__ = [
    "FILE_NAME",
    "Section",
    "Settings",
    "read_settings",
    "sections",
    "settings_template",
    "write_settings",
]
