"""What the plugin keeps in the user's QGIS profile."""

from __future__ import annotations

import os
from dataclasses import asdict, dataclass, fields

from qgis.core import QgsSettings

SAMPLE = "sample"


@dataclass
class Settings:
    region: str = ""  # a region file, SAMPLE, or a server's address
    server: str = ""  # the last address, kept while another region is chosen
    token: str = ""  # for that server, and sent to no other
    program: str = ""  # empty to look for it

    @classmethod
    def load(cls) -> Settings:
        stored = QgsSettings()
        return cls(**{f.name: stored.value(f"rescueroute/{f.name}", "", type=str) for f in fields(cls)})

    def save(self) -> None:
        stored = QgsSettings()
        for name, value in asdict(self).items():
            stored.setValue(f"rescueroute/{name}", value)
        stored.sync()


def is_address(region: str) -> bool:
    return region.lower().startswith(("http://", "https://"))


def canonical(region: str) -> str:
    """Gives each region one spelling."""
    region = region.strip()
    if is_address(region):
        return region.rstrip("/")
    return region if region in ("", SAMPLE) else os.path.abspath(os.path.expanduser(region))
