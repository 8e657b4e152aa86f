"""The language that QGIS runs in. QGIS must restart to change it, so texts may be translated on import."""

from __future__ import annotations

from qgis.core import QgsApplication

from .chinese import TEXTS


def _locale() -> str:
    """Only the QGIS window knows its translation, which follows the option --lang too."""
    application = QgsApplication.instance()
    return str((application and application.translation()) or QgsApplication.locale())


LANGUAGE = "zh" if _locale().startswith("zh") else "en"


def tr(english: str, *values: object) -> str:
    """Returns a text in the user's language, with the values put in as by str.format."""
    text = TEXTS.get(english, english) if LANGUAGE == "zh" else english
    return text.format(*values)


SIZE_NAMES = {"small": tr("small"), "medium": tr("medium"), "large": tr("large")}
_SIDES = {
    "north": tr("north"), "north-east": tr("north-east"), "east": tr("east"), "south-east": tr("south-east"),
    "south": tr("south"), "south-west": tr("south-west"), "west": tr("west"), "north-west": tr("north-west"),
}


def portal_name(label: str) -> str:
    """Puts a portal's label, such as "west" or "west 2", into words."""
    side, _, number = label.partition(" ")
    return f"{tr('{} portal', _SIDES.get(side, side))} {number}".strip()
