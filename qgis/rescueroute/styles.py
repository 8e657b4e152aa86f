"""How results look. The colours are Okabe and Ito's, which colour-blind readers can tell apart."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol, QgsLineSymbol, QgsMarkerSymbol, QgsPalLayerSettings, QgsRuleBasedRenderer, QgsSymbol,
    QgsTextFormat, QgsVectorLayer, QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

_RED, _GREEN, _ORANGE, _BLUE, _GREY = "#C1121F", "#009E73", "#E69F00", "#0072B2", "#555555"

# Colour and width in mm. The wide lie below the narrow, so that all three show on a road that they share.
_SIZES = {"small": (_BLUE, 0.6), "medium": (_ORANGE, 1.4), "large": ("#CC79A7", 2.2)}

# From the quickest band to the slowest: the lighter part of viridis.
_RAMP = ("#2c728e", "#28ae80", "#addc30", "#fde725")


class _Legend:
    """Rules in the order of the legend. An earlier rule is drawn on top."""

    def __init__(self) -> None:
        self._root = QgsRuleBasedRenderer.Rule(None)

    def add(self, label: str, condition: str, symbol: QgsSymbol) -> None:
        self._root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))

    def apply(self, layer: QgsVectorLayer) -> None:
        for level, rule in enumerate(reversed(self._root.children())):
            for part in rule.symbol().symbolLayers():
                part.setRenderingPass(level)
        layer.setRenderer(QgsRuleBasedRenderer(self._root))


def _line(colour: str, width_mm: float, **more: str) -> QgsLineSymbol:
    return QgsLineSymbol.createSimple(
        {"color": colour, "width": str(width_mm), "capstyle": "round", "joinstyle": "round", **more}
    )


def _marker(shape: str, colour: str, size_mm: float) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {"name": shape, "color": colour, "size": str(size_mm), "outline_color": "white", "outline_width": "0.4"}
    )


def _label(layer: QgsVectorLayer, expression: str) -> None:
    text = QgsTextFormat()
    text.setSize(9)
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.8)
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression, settings.dist, settings.priority = expression, True, 2.5, 10
    settings.setFormat(text)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _band_colours(minutes: list[float]) -> dict[float, str]:
    colours = {}
    for i, band in enumerate(minutes):
        position = i * (len(_RAMP) - 1) / max(len(minutes) - 1, 1)
        below = min(int(position), len(_RAMP) - 2)
        ends = zip(QColor(_RAMP[below]).getRgb(), QColor(_RAMP[below + 1]).getRgb())
        colours[band] = QColor(*(round(a + (b - a) * (position - below)) for a, b in ends)).name()
    return colours


def route(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    for size in layer.uniqueValues(layer.fields().indexOf("size")):
        legend.add(size, f"size = '{size}'", _line(_SIZES[size][0], 1.4))
    legend.apply(layer)


def dispatch(layer: QgsVectorLayer) -> None:
    """Stage 1 is solid and on the road. Stage 2 is dashed and beside it, a lane to each size."""
    stages, legend = layer.uniqueValues(layer.fields().indexOf("stage")), _Legend()
    if 1 in stages:
        for size, (colour, width) in _SIZES.items():
            legend.add(f"Rescue, {size}", f"stage = 1 AND size = '{size}'", _line(colour, width))
    if 2 in stages:
        for lane, (size, (colour, _)) in enumerate(_SIZES.items()):
            symbol = _line(colour, 0.6, line_style="dash", offset=str(1.7 + 0.75 * lane))
            legend.add(f"Reconstruction, {size}", f"stage = 2 AND size = '{size}'", symbol)
    legend.apply(layer)


def marks(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    legend.add("Site", "kind = 'site'", _marker("star", _RED, 7))
    legend.add("Cannot get further", "kind = 'obstacle'", _marker("triangle", "black", 4.5))
    legend.add("Depot that sends", "kind = 'depot'", _marker("square", _BLUE, 3.4))
    legend.apply(layer)
    _label(layer, "wordwrap(label, 36)")


def coverage_areas(layer: QgsVectorLayer, minutes: list[float]) -> None:
    legend = _Legend()
    for band, colour in _band_colours(minutes).items():
        fill = QgsFillSymbol.createSimple({"color": colour, "outline_style": "no"})
        legend.add(f"Within {band:g} min", f"minutes = {band}", fill)
    legend.apply(layer)
    layer.setOpacity(0.55)


def coverage_roads(layer: QgsVectorLayer, minutes: list[float]) -> None:
    legend = _Legend()
    for band, colour in _band_colours(minutes).items():
        legend.add(f"Within {band:g} min", f"minutes = {band}", _line(colour, 0.7))
    legend.add("Later", "minutes IS NULL AND time_min IS NOT NULL", _line(_GREY, 0.5))
    legend.add("Not reached", "time_min IS NULL", _line(_RED, 0.5))
    legend.apply(layer)


def coverage_places(layer: QgsVectorLayer, minutes: list[float]) -> None:
    legend = _Legend()
    for band, colour in _band_colours(minutes).items():
        legend.add(f"Within {band:g} min", f"minutes = {band}", _marker("circle", colour, 3))
    legend.add("Later", "minutes IS NULL AND time_min IS NOT NULL", _marker("diamond", _GREY, 4))
    legend.add("Not reached", "time_min IS NULL", _marker("triangle", _RED, 4))
    legend.apply(layer)


def readiness(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    legend.add("No road", "status = 'no_road'", _marker("square", "black", 4))
    legend.add("Shortfall", "status = 'shortfall'", _marker("triangle", _RED, 5.5))
    legend.add("Late", "status = 'late'", _marker("diamond", _ORANGE, 5))
    legend.add("On time", "status = 'on_time'", _marker("circle", _GREEN, 3.6))
    legend.apply(layer)
    _label(layer, "coalesce(name, id) || coalesce('\\n' || format_number(last_arrival_min, 1) || ' min', '')")


def new_depots(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    legend.add("New depot", "", _marker("star", _GREEN, 7))
    legend.apply(layer)
    _label(layer, "rank || '. ' || coalesce(name, id)")
