"""RescueRoute for QGIS: a thin client of the rescueroute program, which does all the solving."""

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import Plugin

    return Plugin(iface)
