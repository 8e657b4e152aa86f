"""How results look. The colours are Okabe and Ito's, which colour-blind readers can tell apart."""

from __future__ import annotations

from qgis.core import (
    QgsFillSymbol, QgsGeometryGeneratorSymbolLayer, QgsLineSymbol, QgsMarkerLineSymbolLayer, QgsMarkerSymbol,
    QgsPalLayerSettings, QgsRuleBasedRenderer, QgsSimpleLineSymbolLayer, QgsSymbol, QgsSymbolLayer, QgsTextFormat,
    QgsVectorLayer, QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from .language import SIZE_NAMES, tr

LIKELY_PCT = 80  # the least chance at which a rescue is plainly called on time, as in the program

_RED, _GREEN, _ORANGE, _BLUE, _GREY = "#C1121F", "#009E73", "#E69F00", "#0072B2", "#555555"
_EDGE = "#2b2b2b"
_DOT_GAP_MM = 4  # from one dot to the next
_TOP_LEVEL = 99

# Colour and width in mm. The wide lie below the narrow, so that all three show on a road that they share.
_SIZES = {"small": (_BLUE, 1.1), "medium": (_ORANGE, 2.2), "large": ("#CC79A7", 3.3)}

# From the quickest band to the slowest, dark to light.
_RAMP = ("#2c728e", "#28ae80", "#7fc241", "#e6c800")

# The label, colour and marker of each change against a baseline.
_CHANGES = {
    "cut_off": (tr("Cut off"), _RED, "triangle"),
    "slower": (tr("Slower"), _ORANGE, "diamond"),
    "newly_reached": (tr("Newly reached"), _GREEN, "star"),
    "quicker": (tr("Quicker"), _BLUE, "circle"),
    "unreached": (tr("Not reached either way"), _EDGE, "square"),
    "same": (tr("The same"), "#aaaaaa", "circle"),
}


class _Legend:
    """Rules in the order of the legend. An earlier one is drawn over a later one, and all edges below them all."""

    def __init__(self) -> None:
        self._root = QgsRuleBasedRenderer.Rule(None)

    def add(self, label: str, condition: str, symbol: QgsSymbol, on_top: bool = False) -> None:
        level = _TOP_LEVEL if on_top else _TOP_LEVEL - 1 - len(self._root.children())
        symbol.symbolLayer(symbol.symbolLayerCount() - 1).setRenderingPass(level)
        self._root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))

    def apply(self, layer: QgsVectorLayer) -> None:
        layer.setRenderer(QgsRuleBasedRenderer(self._root))


def _stroke(colour: str, width_mm: float) -> QgsSimpleLineSymbolLayer:
    return QgsSimpleLineSymbolLayer.create(dict(color=colour, width=str(width_mm), capstyle="round", joinstyle="round"))


def _stacked(*parts: QgsSymbolLayer) -> QgsLineSymbol:
    """The constructor takes parts too, but Python would still free them."""
    symbol = QgsLineSymbol()
    for part in parts:
        symbol.appendSymbolLayer(part)
    symbol.deleteSymbolLayer(0)
    return symbol


def _line(colour: str, width_mm: float) -> QgsLineSymbol:
    return _stacked(_stroke(colour, width_mm))


def _marker(shape: str, colour: str, size_mm: float, edge_mm: float = 0.4) -> QgsMarkerSymbol:
    return QgsMarkerSymbol.createSimple(
        {"name": shape, "color": colour, "size": str(size_mm), "outline_color": "white", "outline_width": str(edge_mm)}
    )


def _label(layer: QgsVectorLayer, expression: str) -> None:
    text = QgsTextFormat()
    text.setSize(9)
    text.buffer().setEnabled(True)
    text.buffer().setSize(0.8)
    settings = QgsPalLayerSettings()
    settings.fieldName, settings.isExpression, settings.dist, settings.priority = expression, True, 3, 10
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


def _cased(colour: str, width_mm: float) -> QgsLineSymbol:
    """A dark edge tells a route from the road below it."""
    return _stacked(_stroke(_EDGE, width_mm + 0.5), _stroke(colour, width_mm))


def _dots(colour: str, first_mm: float, apart_mm: float) -> QgsMarkerLineSymbolLayer:
    dots = QgsMarkerLineSymbolLayer(False, apart_mm)
    dots.setOffsetAlongLine(first_mm)
    dots.setSubSymbol(_marker("circle", colour, 2.1, edge_mm=0.25))
    return dots


def _dotted(colour: str, slot: int) -> QgsLineSymbol:
    """Each size has its slot among the dots. They count from the site, so routes that share a road agree."""
    from_site = QgsGeometryGeneratorSymbolLayer.create({"geometryModifier": "reverse($geometry)", "SymbolType": "Line"})
    from_site.setSubSymbol(_stacked(_dots(colour, (slot + 1.5) * _DOT_GAP_MM, len(_SIZES) * _DOT_GAP_MM)))
    for_legend = _dots(colour, 2, 1e6)  # which is too short to show the others
    return _stacked(_stroke(_EDGE, 0.35), for_legend, from_site)


def route(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    for size in layer.uniqueValues(layer.fields().indexOf("size")):
        legend.add(SIZE_NAMES[size], f"size = '{size}'", _cased(_SIZES[size][0], 1.4))
    legend.apply(layer)


def dispatch(layer: QgsVectorLayer) -> None:
    stages, legend = layer.uniqueValues(layer.fields().indexOf("stage")), _Legend()
    if 1 in stages:
        for size, (colour, width) in _SIZES.items():
            legend.add(tr("Rescue, {}", SIZE_NAMES[size]), f"stage = 1 AND size = '{size}'", _cased(colour, width))
    if 2 in stages:
        for slot, (size, (colour, _)) in enumerate(_SIZES.items()):
            label = tr("Reconstruction, {}", SIZE_NAMES[size])
            legend.add(label, f"stage = 2 AND size = '{size}'", _dotted(colour, slot), on_top=True)
    legend.apply(layer)


def marks(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    legend.add(tr("Site"), "kind = 'site'", _marker("star", _RED, 7))
    legend.add(tr("Cannot get further"), "kind = 'obstacle'", _marker("triangle", _RED, 5))
    legend.add(tr("Depot that sends"), "kind = 'depot'", _marker("square", _EDGE, 3.4))
    legend.add(tr("Under way"), "kind = 'under_way'", _marker("circle", _EDGE, 3.4))
    legend.apply(layer)
    _label(layer, "concat(wordwrap(label, if(kind = 'obstacle', 36, 16)), if(kind = 'depot', '\\n' || phone, ''))")


def portals(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    legend.add(tr("Used"), "used", _marker("pentagon", _GREEN, 4.4))
    legend.add(tr("Not used"), "allowed AND NOT used", _marker("pentagon", _GREY, 3.6))
    legend.add(tr("Not allowed"), "NOT allowed", _marker("pentagon", _RED, 3.6))
    legend.apply(layer)
    _label(layer, "name")


def districts(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    legend.add(tr("District"), "", QgsFillSymbol.createSimple({"style": "no", "outline_color": _EDGE}))
    legend.apply(layer)
    _label(layer, "district")


def changed_places(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    for change, (label, colour, shape) in _CHANGES.items():
        legend.add(label, f"change = '{change}'", _marker(shape, colour, 2.4 if change == "same" else 4))
    legend.apply(layer)


def changed_roads(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    for change, (label, colour, _) in _CHANGES.items():
        legend.add(label, f"change = '{change}'", _line(colour, 0.4 if change == "same" else 0.9))
    legend.apply(layer)


def coverage_areas(layer: QgsVectorLayer, minutes: list[float]) -> None:
    legend = _Legend()
    for band, colour in _band_colours(minutes).items():
        fill = QgsFillSymbol.createSimple({"color": colour, "outline_style": "no"})
        legend.add(tr("Within {:g} min", band), f"minutes = {band}", fill)
    legend.apply(layer)
    layer.setOpacity(0.55)


def coverage_roads(layer: QgsVectorLayer, minutes: list[float]) -> None:
    legend = _Legend()
    for band, colour in _band_colours(minutes).items():
        legend.add(tr("Within {:g} min", band), f"minutes = {band}", _line(colour, 0.7))
    legend.add(tr("Later"), "minutes IS NULL AND time_min IS NOT NULL", _line(_GREY, 0.5))
    legend.add(tr("Not reached"), "time_min IS NULL", _line(_RED, 0.5))
    legend.apply(layer)


def coverage_places(layer: QgsVectorLayer, minutes: list[float]) -> None:
    legend = _Legend()
    for band, colour in _band_colours(minutes).items():
        legend.add(tr("Within {:g} min", band), f"minutes = {band}", _marker("circle", colour, 3))
    legend.add(tr("Later"), "minutes IS NULL AND time_min IS NOT NULL", _marker("diamond", _GREY, 4))
    legend.add(tr("Not reached"), "time_min IS NULL", _marker("triangle", _RED, 4))
    legend.apply(layer)


def readiness(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    likely = f"coalesce(on_time_pct, 100) >= {LIKELY_PCT}"
    for label, condition, shape, colour, size_mm in [
        (tr("No road"), "status = 'no_road'", "square", "black", 4),
        (tr("Shortfall"), "status = 'shortfall'", "triangle", _RED, 5.5),
        (tr("Late"), "status = 'late'", "diamond", _ORANGE, 5),
        (tr("On time, but may be late"), f"status = 'on_time' AND NOT {likely}", "circle", _ORANGE, 3.6),
        (tr("On time"), f"status = 'on_time' AND {likely}", "circle", _GREEN, 3.6),
    ]:
        legend.add(label, f"{condition} AND NOT coalesce(minor, false)", _marker(shape, colour, size_mm))
    legend.add(tr("Minor tunnel"), "minor", _marker("circle", _GREY, 2))
    legend.apply(layer)
    unit = tr("min")
    arrival = f"format_number(last_arrival_min, 1) || ' {unit}'"
    spread = "' (' || round(last_arrival_p10_min) || '–' || round(last_arrival_p90_min) || ')'"
    _label(layer, f"if(minor, NULL, trim(concat(coalesce(name, description), '\\n', {arrival}, {spread})))")


def new_depots(layer: QgsVectorLayer) -> None:
    legend = _Legend()
    legend.add(tr("New depot"), "", _marker("star", _GREEN, 7))
    legend.apply(layer)
    _label(layer, "rank || '. ' || coalesce(name, id)")
